#pragma once

#include "host/engine/trials/engine.hpp"

namespace sidis::host {

/// Runs a short tile through every stage of trials, on each worker of `device` and on `host`, with a grid
/// made for the purpose. Throws std::runtime_error if they differ by more than rounding. `typical_w` is near
/// the largest weights of an untrained grid.
void check_device(Engine& device, Engine& host, kernels::MapChoices const& maps, double typical_w);

}  // namespace sidis::host
