#pragma once

#include <span>
#include <utility>

#include "host/engine/setup/cuts.hpp"
#include "host/models/sets/model.hpp"
#include "kernels/sampling/point_maps.hpp"

namespace sidis::host {

kernels::Polarised polarised_in(BeamSettings const& beams);
kernels::Setup make_setup(Settings const& settings);

/// The cuts of the card and their limits. Throws InputError if they leave no phase space.
kernels::PhaseSpace make_phase_space(Settings const& settings);
bool has_phase_space(Settings const& settings);

/// Draws some cuts in. Returns false if nothing is left; unless `thorough`, also if only a sliver is.
bool narrow_cuts(kernels::PhaseSpace& space,
                 std::span<std::pair<kernels::VariableId, kernels::Bound> const> ranges, bool thorough);

/// Narrows the measured x, z and Q^2 to a model's domain. Throws InputError if nothing is left.
void narrow_to_domain(kernels::PhaseSpace& space, SfRegion const& domain, Settings const& settings);

/// A box around the measured variables.
SfRegion measured_region(kernels::PhaseSpace const& space);

/// Adds what radiation can reach from there.
SfReach reach_from(SfRegion const& measured, kernels::Setup const& setup, bool radiative);

}  // namespace sidis::host
