#pragma once

#include <vector>

#include <sidis/particles.hpp>
#include <sidis/sf_set/prokudin_parameters.hpp>

#include "kernels/model/gaussian.hpp"

// The model's parameters in the form that the kernels take.
namespace sidis::host {

inline constexpr char const* PROKUDIN_HADRONS =
    "the set prokudin has fragmentation functions for pi+, pi-, pi0, K+ and K- only.";

/// Throws InputError if they would give functions that are not finite.
void check_parameters(sf::set::ProkudinParameters const& parameters);

kernels::GaussianWidths gaussian_widths(sf::set::ProkudinParameters const& parameters);
kernels::PartonShapes parton_shapes(sf::set::ProkudinParameters const& parameters);
/// With an empty D1 table. The shapes are zero for a kaon.
kernels::Fragmentation collins_shapes(sf::set::ProkudinParameters const& parameters, part::Hadron charged);

constexpr bool is_pion(part::Hadron hadron) {
    return hadron == part::Hadron::PI_P || hadron == part::Hadron::PI_M || hadron == part::Hadron::PI_0;
}

/// The charged hadrons whose mean gives a hadron's structure functions.
inline std::vector<part::Hadron> charged_parts(part::Hadron hadron) {
    if (hadron == part::Hadron::PI_0) return {part::Hadron::PI_P, part::Hadron::PI_M};
    return {hadron};
}

}  // namespace sidis::host
