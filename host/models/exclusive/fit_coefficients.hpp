#pragma once

#include <vector>

#include <sidis/particles.hpp>

#include "kernels/model/response_fits.hpp"

// The numbers of the built-in model of exclusive pions. Reference E4.
namespace sidis::host {

kernels::ResonanceFit const& resonance_fit(bool on_neutron, part::Hadron pion);
/// Those of both charged pions for the neutral one.
std::vector<kernels::HallCFit> hall_c_fits(part::Hadron pion);

}  // namespace sidis::host
