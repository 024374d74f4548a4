#pragma once

class TFile;
class TTree;

namespace sidis::host::root {

/// Gives an empty tree the branches of HepMC3's WriterRootTree, and its file the description of their
/// classes.
void add_hepmc3_branches(TFile& file, TTree& tree);

}  // namespace sidis::host::root
