#pragma once

#include "host/sampling/sampler.hpp"

namespace sidis::host {

/// Loads the card's `file.gen` into the sampler. Without one it trains, and saves the grid if the card names
/// a file.
void load_or_train(Sampler& sampler, RunOptions const& options);

}  // namespace sidis::host
