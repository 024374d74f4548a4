#pragma once

#include <vector>

#include "host/engine/trials/engine.hpp"

namespace sidis::host {

/// The maps that may suit a card's cuts, the safest first. Their version is the lowest that has what they
/// need, and at most `highest_version`.
std::vector<kernels::MapChoices> map_candidates(Engine const& engine,
                                                int highest_version = kernels::latest_map_version);

/// On the first of them.
Grid untrained_grid(Engine const& engine);

}  // namespace sidis::host
