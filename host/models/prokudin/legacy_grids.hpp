#pragma once

#include "host/models/prokudin/evolved_grids.hpp"

// The evolution on the nodes of the WW-SIDIS files, with the interpolation errors of SIDIS-RC EvGen.
namespace sidis::host {

SpinGrids legacy_spin(kernels::PartonShapes const& shapes);
/// Of pi+ for any pion, and of K+ for any kaon.
FlavourGrid legacy_D1(part::Hadron hadron);

}  // namespace sidis::host
