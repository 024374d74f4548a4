#pragma once

#include "host/sampling/engine.hpp"
#include "host/sampling/sampler.hpp"

namespace sidis::host {

/// The engine must be using `grid`.
Generated generate_events(Engine& engine, Grid const& grid, GenerationRequest const& request,
                          Consumer const& consume);

}  // namespace sidis::host
