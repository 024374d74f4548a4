#include "host/io/root/module/module.hpp"

#include <RZip.h>
#include <TBufferFile.h>
#include <TChain.h>
#include <TError.h>
#include <TFile.h>
#include <TInterpreter.h>
#include <TLorentzVector.h>
#include <TMemFile.h>
#include <TROOT.h>
#include <TTree.h>

#include <deque>
#include <limits>
#include <stdexcept>

#include "host/io/root/module/baskets.hpp"
#include "host/io/root/module/hepmc3_branches.hpp"
#include "host/io/root/module/objects.hpp"

namespace sidis::host::root {
namespace {

constexpr char const* TREE = EVENT_TREE;
constexpr int BASKET_BYTES = 1 << 18;
constexpr int LZ4_FASTEST = 401, ZLIB = 100;  // ROOT's settings are 100 * algorithm + level

/// ROOT prints its errors and goes on. While one of these lives, they are kept, to be thrown.
class ErrorTrap {
public:
    ErrorTrap() : previous_(SetErrorHandler(keep)) { first().clear(); }
    ErrorTrap(ErrorTrap const&) = delete;
    ErrorTrap& operator=(ErrorTrap const&) = delete;
    ~ErrorTrap() { SetErrorHandler(previous_); }

    void require(bool success, char const* otherwise) const {
        if (!first().empty()) throw std::runtime_error(first());
        if (!success) throw std::runtime_error(otherwise);
    }

private:
    static std::string& first() {
        thread_local std::string message;
        return message;
    }

    static void keep(int level, Bool_t /*abort*/, char const* /*location*/, char const* message) {
        if (level >= kError && first().empty()) first() = message;
    }

    ErrorHandlerFunc_t previous_;
    TDirectory::TContext restores_current_directory_;
};

std::unique_ptr<TFile> create_file(std::string const& path, int compression, ErrorTrap const& trap) {
    auto file = std::make_unique<TFile>(path.c_str(), "CREATE", "", compression);
    trap.require(!file->IsZombie(), "cannot create the file");
    return file;
}

std::unique_ptr<TFile> open_file(std::string const& path, ErrorTrap const& trap) {
    auto file = std::make_unique<TFile>(path.c_str(), "READ");
    trap.require(!file->IsZombie() && !file->TestBit(TFile::kRecovered), "it was not closed");
    return file;
}

TTree& events_of(TFile& file, ErrorTrap const& trap) {
    auto* const tree = file.Get<TTree>(TREE);
    trap.require(tree != nullptr, "it has no events");
    return *tree;
}

void close_file(TFile& file, TTree& tree, Objects const& objects, ErrorTrap const& trap) {
    // All classes are loaded by now, and searching for more would double the time.
    TInterpreter::SuspendAutoLoadingRAII const no_search(gInterpreter);
    file.cd();
    trap.require(tree.Write() > 0, "cannot write the events");
    write_objects(file, objects);
    file.Close();
    trap.require(!file.TestBit(TFile::kWriteError), "cannot finish writing");
}

class Writer final : public TreeWriter {
public:
    Writer(std::string const& path, char const* tree, int zlib_level) {
        ErrorTrap const trap;
        file_ = create_file(path, zlib_level > 0 ? ZLIB + zlib_level : LZ4_FASTEST, trap);
        tree_ = new TTree(tree, "", 99, file_.get());  // the file owns it
    }

    void add_branches(std::vector<Branch> const& branches) {
        ErrorTrap const trap;
        for (Branch const& branch : branches) add(branch);
        trap.require(true, "");
    }

    void add_hepmc3() {
        ErrorTrap const trap;
        add_hepmc3_branches(*file_, *tree_);
        trap.require(true, "");
    }

    ~Writer() override {
        ErrorTrap const silence;
        file_.reset();
    }

    std::int64_t end() const override { return file_->GetEND(); }

    std::string four_vector_head() const override {
        ErrorTrap const silence;
        TBufferFile buffer(TBuffer::kWrite);
        buffer.SetParent(file_.get());  // which then stores how these classes are streamed
        TLorentzVector().Streamer(buffer);
        return {buffer.Buffer(), buffer.Length() - 4 * sizeof(double)};
    }

    void finish(Baskets const& baskets, Objects const& objects) override {
        ErrorTrap const trap;
        adopt_baskets(*file_, *tree_, baskets);
        close_file(*file_, *tree_, objects, trap);
    }

private:
    /// A branch wants an address, though it is never filled.
    struct Slot {
        Int_t integer = 0;
        std::vector<double> reals;
        TLorentzVector vector;
    };

    void add(Branch const& branch) {
        Slot& slot = slots_.emplace_back();
        char const* const name = branch.name.c_str();
        if (branch.kind == Branch::Kind::integer) {
            tree_->Branch(name, &slot.integer, (branch.name + "/I").c_str(), BASKET_BYTES);
            return;
        }
        slot.reals.resize(branch.leaves.size());
        if (branch.kind == Branch::Kind::four_vector) {
            tree_->Branch(name, &slot.vector, BASKET_BYTES);
            return;
        }
        std::string list;
        for (std::string const& leaf : branch.leaves) list += (list.empty() ? "" : ":") + leaf + "/D";
        tree_->Branch(name, slot.reals.data(), list.c_str(), BASKET_BYTES);
    }

    std::deque<Slot> slots_;  // the tree holds their addresses
    std::unique_ptr<TFile> file_;
    TTree* tree_ = nullptr;
};

class RootModule final : public Module {
public:
    RootModule() {
        ErrorTrap const silence;
        ROOT::GetROOT();
        TTree::SetMaxTreeSize(std::numeric_limits<Long64_t>::max());  // else ROOT starts a new file at 100 GB
    }

    std::unique_ptr<TreeWriter> create(std::string const& path, std::vector<Branch> const& branches,
                                       int zlib_level) const override {
        auto writer = std::make_unique<Writer>(path, TREE, zlib_level);
        writer->add_branches(branches);
        return writer;
    }

    std::unique_ptr<TreeWriter> create_hepmc3(std::string const& path, int zlib_level) const override {
        auto writer = std::make_unique<Writer>(path, HEPMC3_TREE, zlib_level);
        writer->add_hepmc3();
        return writer;
    }

    std::size_t lz4_frame(char const* data, std::size_t size, char* frame) const override {
        int given = static_cast<int>(size), room = given, used = 0;
        R__zipMultipleAlgorithm(LZ4_FASTEST % 100, &given, const_cast<char*>(data), &room, frame, &used,
                                ROOT::RCompressionSetting::EAlgorithm::kLZ4);
        return used;
    }

    void rehearse() const override {
        ErrorTrap const trap;
        double number = 0;
        TMemFile file("rehearsal", "CREATE");
        auto* const tree = new TTree(TREE, "", 99, &file);  // the file owns it
        tree->Branch("number", &number, "number/D");
        close_file(file, *tree, {{"a/flag", true}, {"a/int", 0}, {"a/long", 0L}, {"a/real", number}}, trap);
    }

    Contents read(std::string const& path) const override {
        ErrorTrap const trap;
        std::unique_ptr<TFile> const file = open_file(path, trap);
        Contents contents;
        contents.objects = read_objects(*file);
        std::unique_ptr<TTree> const tree(file->Get<TTree>(TREE));
        trap.require(true, "");
        if (!tree) return contents;
        contents.has_events = true;
        contents.entries = tree->GetEntriesFast();
        if (auto const* const chain = dynamic_cast<TChain const*>(tree.get())) {
            for (TObject const* element : *chain->GetListOfFiles())
                contents.chain.emplace_back(element->GetTitle());
            return contents;
        }
        for (TObject const* branch : *tree->GetListOfBranches()) {
            bool const integer = std::string(branch->GetTitle()) == branch->GetName() + std::string("/I");
            contents.branches.push_back(
                {branch->GetName(), integer ? Branch::Kind::integer : Branch::Kind::reals, {}});
        }
        return contents;
    }

    void verify(std::string const& path) const override {
        ErrorTrap const trap;
        std::unique_ptr<TFile> const file = open_file(path, trap);
        TTree& tree = events_of(*file, trap);
        for (Long64_t i = 0; i < tree.GetEntries(); ++i)
            trap.require(tree.GetEntry(i) > 0, "cannot read an event");
    }

    void join(std::string const& path, std::vector<std::pair<std::string, std::int64_t>> const& inputs,
              bool soft, Objects const& objects, std::function<void()> const& once_created) const override {
        ErrorTrap const trap;
        std::unique_ptr<TFile> const file = create_file(path, LZ4_FASTEST, trap);
        once_created();
        if (soft) {
            TChain chain(TREE);
            // ROOT counts the entries itself: told that a file has none, it would drop it.
            for (auto const& input : inputs) chain.AddFile(input.first.c_str(), TTree::kMaxEntries, TREE);
            chain.GetEntries();  // so that the stored chain knows its length
            close_file(*file, chain, objects, trap);
            return;
        }
        TTree* copy = nullptr;  // the file owns it
        for (auto const& [input, entries] : inputs) {
            std::unique_ptr<TFile> const source = open_file(input, trap);
            TTree& tree = events_of(*source, trap);
            file->cd();
            if (copy == nullptr) copy = tree.CloneTree(0);
            trap.require(copy != nullptr, "cannot copy the branches");
            Long64_t const expected = copy->GetEntries() + entries;
            if (entries > 0) copy->CopyEntries(&tree, -1, "fast", true);
            trap.require(copy->GetEntries() == expected, "cannot copy the events");
        }
        close_file(*file, *copy, objects, trap);
    }
};

}  // namespace
}  // namespace sidis::host::root

sidis::host::root::Module const* sidis_root_module() {
    static sidis::host::root::RootModule const module;
    return &module;
}
