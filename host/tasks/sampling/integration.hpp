#pragma once

#include <sidis/generator.hpp>

#include "host/base/farm/ranks.hpp"
#include "host/engine/trials/engine.hpp"

namespace sidis::host {

/// Throws InputError for an error that cannot be asked for.
void require_reachable(double rel_error);

/// The engine must be using `grid`. `born` is left unset if the grid has no non-radiative channel.
Integral integrate_on(Engine& engine, Grid const& grid, double rel_error, Ranks& ranks);

}  // namespace sidis::host
