#pragma once

#include <atomic>

namespace sidis::app {

/// Makes a closed pipe or a file-size limit an ordinary write error, and catches SIGINT and SIGTERM: the
/// first turns the returned flag true, and a second ends the process.
std::atomic<bool> const& handle_signals();

/// Fills closed standard descriptors. Otherwise an event file could be opened as stdout, and printed into.
void reserve_standard_descriptors();

}  // namespace sidis::app
