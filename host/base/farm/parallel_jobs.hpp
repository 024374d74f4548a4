#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include <sidis/options.hpp>

namespace sidis::host {

/// Calls `job` with each number below `count`, on the threads of `options`, and reports progress. The first
/// exception, or a request to stop, ends it and is thrown.
void run_jobs(std::size_t count, std::string_view phase, RunOptions const& options,
              std::function<void(std::size_t)> const& job);

}  // namespace sidis::host
