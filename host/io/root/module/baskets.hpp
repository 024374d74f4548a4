#pragma once

#include "host/io/root/module/module.hpp"

class TFile;
class TTree;

namespace sidis::host::root {

/// Gives an empty tree the baskets that were written behind ROOT's back, from where `file` ended. ROOT must
/// have written nothing since.
void adopt_baskets(TFile& file, TTree& tree, Baskets const& baskets);

}  // namespace sidis::host::root
