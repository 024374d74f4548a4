#pragma once

#include <cstddef>

namespace sidis {

/// The most that RunOptions::threads and RunOptions::batch_size may be.
inline constexpr int MOST_THREADS = 4096;
inline constexpr std::size_t LARGEST_BATCH = std::size_t{1} << 26U;

}  // namespace sidis
