#pragma once

#include "host/engine/trials/engine.hpp"

namespace sidis::host {

/// Tells of what a run leaves out of the exclusive tail: all of it if it is off, or else its softest photons.
/// It may leave the engine on an untrained grid. `largest_w` is from the probe.
void warn_of_exclusive_tail(Engine& engine, double largest_w);

}  // namespace sidis::host
