#pragma once

#include "host/engine/trials/engine.hpp"

namespace sidis::host {

/// Runs one small batch that has events through every worker of `device` and through `host`: weights, sums,
/// histograms and events. Throws std::runtime_error if they differ by more than rounding. `typical_w` scales
/// the weights.
void check_device(Engine& device, Engine& host, Grid const& grid, double typical_w);

/// Throws likewise unless the two agree at every index.
void require_same_values(std::span<double const> device, std::span<double const> host,
                         std::string const& what);

}  // namespace sidis::host
