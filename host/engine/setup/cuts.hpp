#pragma once

#include "host/base/card/settings.hpp"
#include "kernels/sampling/cuts.hpp"

// A card's cuts, as the kernels hold them.
namespace sidis::host {

using CardCuts = decltype(Settings::cuts);

kernels::Bound intersect(kernels::Bound const& a, kernels::Bound const& b);

kernels::Cuts make_cuts(CardCuts const& given);
/// Draws the cut on a variable in to a range. Where two arcs overlap in two pieces, the cut stays as it is.
void narrow_cut(kernels::Cuts& cuts, Variable const& variable, kernels::Bound const& range);
bool same_ranges(kernels::Cuts const& a, kernels::Cuts const& b);
/// Whether a cut on an azimuth leaves some of it out.
bool hides_part_of_turn(kernels::Cuts const& cuts, kernels::VariableId azimuth);

/// Names the card's cuts, to start the message that they leave nothing.
std::string cite_cuts(Settings const& settings);
/// Likewise those on one variable, in any of its forms. Empty if there are none.
std::string cite_cuts_on(Settings const& settings, Variable const& variable);

}  // namespace sidis::host
