#pragma once

#include "host/engine/trials/engine.hpp"

namespace sidis::host {

/// See Grid::photon_split.
inline constexpr double usual_photon_split = 0.1, no_photon_split = 1;

/// The one of them that suits the cuts best, before any training.
double first_photon_split(Engine const& engine);

/// Even bins, and one cell for each channel that the settings use.
Grid untrained_grid(Settings const& settings, double photon_split);

/// Looks for any weight at all, and returns the largest that it found. Throws InputError if there is none.
double probe_phase_space(Engine& engine);

/// It uses fixed random numbers, so the grid depends on the physics alone. `largest_w` is from the probe.
Grid train_grid(Engine& engine, double largest_w);

}  // namespace sidis::host
