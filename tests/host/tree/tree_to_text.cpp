// tree_to_text IN OUT reads HepMC3's tree with ROOT, and has the HepMC3 library build and write its events.
// It stands in for that library's ReaderRootTree, which Debian leaves out. It prints what else that reader
// depends on.

#include <HepMC3/Data/GenEventData.h>
#include <HepMC3/Data/GenRunInfoData.h>
#include <HepMC3/GenEvent.h>
#include <HepMC3/WriterAscii.h>
#include <TBranchElement.h>
#include <TFile.h>
#include <TTree.h>

#include <array>
#include <cstdio>
#include <stdexcept>

namespace {

constexpr std::size_t LONGEST_LIST = 32;

template <class T>
using Members = std::array<T, LONGEST_LIST>;

class Branches {
public:
    Branches(TTree& tree, char const* name) : top_(dynamic_cast<TBranchElement*>(tree.GetBranch(name))) {
        if (top_ == nullptr) throw std::runtime_error(std::string("no branch ") + name);
        std::printf("%s %s %x %lld\n", name, top_->GetClassName(), top_->GetCheckSum(), top_->GetEntries());
    }

    void read_into(std::string const& name, void* address) const {
        bool const unique = name.find('.') != std::string::npos;
        TBranch* const branch =
            unique ? top_->GetTree()->GetBranch(name.c_str()) : top_->FindBranch(name.c_str());
        if (branch == nullptr) throw std::runtime_error("no branch " + name);
        branch->SetAddress(address);
    }

private:
    TBranchElement* top_;
};

struct FourVectors {
    std::array<Members<double>, 4> parts{};

    void read_from(Branches const& branches, std::string const& name) {
        for (std::size_t i = 0; i < 4; ++i)
            branches.read_into(name + ".m_v" + std::to_string(i + 1), &parts.at(i));
    }
    HepMC3::FourVector at(std::size_t i) const {
        return {parts[0].at(i), parts[1].at(i), parts[2].at(i), parts[3].at(i)};
    }
};

class EventBranches {
public:
    explicit EventBranches(TTree& tree) {
        Branches const branches(tree, "hepmc3_event");
        for (auto const& [name, address] :
             std::map<std::string, void*>{{"event_number", &data_.event_number},
                                          {"momentum_unit", &data_.momentum_unit},
                                          {"length_unit", &data_.length_unit},
                                          {"particles", &particles_},
                                          {"particles.pid", &pid_},
                                          {"particles.status", &status_},
                                          {"particles.is_mass_set", &is_mass_set_},
                                          {"particles.mass", &mass_},
                                          {"vertices", &vertices_},
                                          {"vertices.status", &vertex_status_},
                                          {"weights", &data_.weights},
                                          {"links1", &data_.links1},
                                          {"links2", &data_.links2},
                                          {"attribute_id", &data_.attribute_id},
                                          {"attribute_name", &data_.attribute_name},
                                          {"attribute_string", &data_.attribute_string}})
            branches.read_into(name, address);
        momentum_.read_from(branches, "particles.momentum");
        position_.read_from(branches, "vertices.position");
        event_position_.read_from(branches, "event_pos");
    }

    HepMC3::GenEventData data() const {
        HepMC3::GenEventData data = data_;
        data.event_pos = event_position_.at(0);
        for (int i = 0; i < particles_; ++i)
            data.particles.push_back(
                {pid_.at(i), status_.at(i), is_mass_set_.at(i), mass_.at(i), momentum_.at(i)});
        for (int i = 0; i < vertices_; ++i) data.vertices.push_back({vertex_status_.at(i), position_.at(i)});
        return data;
    }

private:
    HepMC3::GenEventData data_{};
    int particles_ = 0, vertices_ = 0;
    Members<int> pid_{}, status_{}, vertex_status_{};
    Members<bool> is_mass_set_{};
    Members<double> mass_{};
    FourVectors momentum_, position_, event_position_;
};

void read_run_into(HepMC3::GenRunInfoData& run, TTree& tree) {
    Branches const branches(tree, "GenRunInfo");
    branches.read_into("weight_names", &run.weight_names);
    branches.read_into("tool_name", &run.tool_name);
    branches.read_into("tool_version", &run.tool_version);
    branches.read_into("tool_description", &run.tool_description);
    branches.read_into("attribute_name", &run.attribute_name);
    branches.read_into("attribute_string", &run.attribute_string);
}

void copy_events(char const* input, char const* output) {
    TFile file(input);
    auto* const tree = file.Get<TTree>("hepmc3_tree");
    if (tree == nullptr) throw std::runtime_error("no hepmc3_tree");
    tree->SetMakeClass(1);
    EventBranches events(*tree);
    HepMC3::GenRunInfoData run_data;
    read_run_into(run_data, *tree);

    auto const run = std::make_shared<HepMC3::GenRunInfo>();
    HepMC3::WriterAscii writer(output);
    for (Long64_t i = 0; i < tree->GetEntries(); ++i) {
        if (tree->GetEntry(i) <= 0) throw std::runtime_error("an entry cannot be read");
        HepMC3::GenEvent event;
        event.read_data(events.data());
        run->read_data(run_data);
        event.set_run_info(run);
        writer.write_event(event);
    }
}

}  // namespace

int main(int count, char** words) try {
    if (count != 3) throw std::runtime_error("usage: tree_to_text IN OUT");
    copy_events(words[1], words[2]);
} catch (std::exception const& fault) {
    std::puts(fault.what());
    return 1;
}
