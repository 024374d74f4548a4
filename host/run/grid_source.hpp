#pragma once

#include <functional>

#include "host/tasks/sampling/sampler.hpp"

namespace sidis::host {

/// Loads the card's `file.gen` into the sampler. Without one it trains, and saves the grid if the card names
/// a file. `check` may refuse the run once it has its grid, and then nothing is saved.
void load_or_train(Sampler& sampler, RunOptions const& options, std::function<void()> const& check);

}  // namespace sidis::host
