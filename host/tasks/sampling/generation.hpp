#pragma once

#include "host/engine/trials/engine.hpp"
#include "host/tasks/sampling/sampler.hpp"

namespace sidis::host {

/// Throws InputError if `generate_events` would.
void require_feasible(Settings const& settings, Grid const& grid, GenerationRequest const& request);
/// The same from a few trials, for a request that is far out of reach. It leaves the engine on an untrained
/// grid. `largest_w` is from the probe.
void require_feasible_untrained(Engine& engine, double largest_w, GenerationRequest const& request);

/// The engine must be using `grid`.
Generated generate_events(Engine& engine, Grid const& grid, GenerationRequest const& request,
                          SharingConsumer const& consumer);

}  // namespace sidis::host
