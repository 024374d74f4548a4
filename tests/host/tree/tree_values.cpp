// tree_values IN reads every entry of the tree `events` with ROOT. It prints a line for each column that the
// tree stands for: its name in HDF5, and its values.

#include <TFile.h>
#include <TLeaf.h>
#include <TLorentzVector.h>
#include <TTree.h>

#include <cstdio>
#include <map>
#include <string>
#include <vector>

int main(int count, char** words) {
    if (count != 2) return 2;
    TFile file(words[1]);
    auto* const tree = file.Get<TTree>("events");
    if (tree == nullptr || file.TestBit(TFile::kRecovered)) return 1;
    std::map<std::string, TLorentzVector*> vectors;
    std::vector<TLeaf*> numbers;
    for (TObject* const item : *tree->GetListOfLeaves()) {
        auto& leaf = dynamic_cast<TLeaf&>(*item);
        if (std::string(leaf.GetTypeName()) == "TLorentzVector") {
            tree->SetBranchAddress(leaf.GetName(), &vectors[leaf.GetName()]);
        } else {
            numbers.push_back(&leaf);
        }
    }
    std::map<std::string, std::vector<double>> columns;
    for (Long64_t entry = 0; entry < tree->GetEntries(); ++entry) {
        if (tree->GetEntry(entry) <= 0) return 1;
        for (TLeaf const* leaf : numbers) columns[leaf->GetName()].push_back(leaf->GetValue());
        for (auto const& [name, p] : vectors) {
            for (auto const& [part, value] :
                 {std::pair{"_E", p->E()}, {"_px", p->Px()}, {"_py", p->Py()}, {"_pz", p->Pz()}})
                columns[name + part].push_back(value);
        }
    }
    for (auto const& [name, values] : columns) {
        std::printf("%s", name.c_str());
        for (double const value : values) std::printf(" %.17g", value);
        std::printf("\n");
    }
}
