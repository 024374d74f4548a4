#pragma once

#include <sidis/generator.hpp>

#include "host/sampling/engine.hpp"

namespace sidis::host {

/// The engine must be using `grid`. `born` is left unset if the grid has no non-radiative channel.
Integral integrate_on(Engine& engine, Grid const& grid, double rel_error);

}  // namespace sidis::host
