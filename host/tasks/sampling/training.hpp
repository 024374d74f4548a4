#pragma once

#include "host/tasks/sampling/map_candidates.hpp"

namespace sidis::host {

/// Looks for any weight at all, and returns the largest that it found. Throws InputError if there is none.
double probe_phase_space(Engine& engine, int highest_map_version = kernels::latest_map_version);

/// It uses fixed random numbers, so the grid depends on the physics alone. `largest_w` is from the probe.
Grid train_grid(Engine& engine, double largest_w, int highest_map_version = kernels::latest_map_version);

}  // namespace sidis::host
