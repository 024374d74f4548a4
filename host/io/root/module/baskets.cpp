#include "host/io/root/module/baskets.hpp"

#include <TBasket.h>
#include <TBranch.h>
#include <TFile.h>
#include <TFree.h>
#include <TLeaf.h>
#include <TTree.h>

#include <stdexcept>

namespace sidis::host::root {
namespace {

/// All that a branch asks of a basket on disk.
class WrittenBasket final : public TBasket {
public:
    explicit WrittenBasket(Basket const& basket) {
        fSeekKey = basket.offset;
        fNbytes = basket.bytes;
        fKeylen = static_cast<Short_t>(basket.key_bytes);
        fObjlen = basket.data_bytes;
        fNevBuf = basket.entries;
    }
};

/// The last free segment of a file is the room after its end, which ROOT extends by a gigabyte at a time.
void move_end(TFile& file, Long64_t end) {
    constexpr Long64_t step = 1'000'000'000;
    auto& rest = dynamic_cast<TFree&>(*file.GetListOfFree()->Last());
    rest.SetFirst(end);
    while (rest.GetLast() <= end) rest.SetLast(rest.GetLast() + step);
    file.SetEND(end);
}

/// The name alone will not do, since two split objects may have members of one name.
TBranch& next_branch(TIter& leaves, std::string const& name) {
    while (auto const* const leaf = dynamic_cast<TLeaf const*>(leaves())) {
        if (name == leaf->GetBranch()->GetName()) return *leaf->GetBranch();
    }
    throw std::runtime_error("there is no branch " + name);
}

/// For the branches that have no baskets, but only other branches.
void count_entries(TObjArray const& branches, Long64_t entries) {
    for (TObject* const item : branches) {
        auto& branch = dynamic_cast<TBranch&>(*item);
        branch.SetEntries(entries);
        count_entries(*branch.GetListOfBranches(), entries);
    }
}

}  // namespace

void adopt_baskets(TFile& file, TTree& tree, Baskets const& baskets) {
    constexpr Long64_t baskets_in_cluster = 16;
    move_end(file, baskets.end);
    if (baskets.branches.empty()) return;
    // Readers share a tree among their threads by clusters, which must end where all baskets do.
    tree.SetAutoFlush(baskets_in_cluster * baskets.branches.front().second.front().entries);
    Long64_t entries = 0;
    TIter leaves(tree.GetListOfLeaves());
    for (auto const& [name, list] : baskets.branches) {
        TBranch& branch = next_branch(leaves, name);
        entries = 0;
        for (Basket const& basket : list) {
            WrittenBasket written(basket);
            branch.AddBasket(written, true, entries);
            entries += basket.entries;
        }
        branch.AddLastBasket(entries);
    }
    count_entries(*tree.GetListOfBranches(), entries);
    tree.SetEntries(entries);
}

}  // namespace sidis::host::root
