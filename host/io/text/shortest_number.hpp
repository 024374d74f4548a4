#pragma once

#include <cstddef>

namespace sidis::host {

/// The bytes that `write_shortest` may change, which are more than it keeps.
inline constexpr std::size_t NUMBER_ROOM = 32;

/// Writes what std::to_chars does, the shortest text that reads back as `number`, and returns its end. It is
/// several times quicker for sizes from 0.002 to 65536, and writes both zeros as "0".
char* write_shortest(char* out, double number);

}  // namespace sidis::host
