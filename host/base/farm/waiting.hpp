#pragma once

#include <chrono>
#include <stdexcept>
#include <string>
#include <thread>

#include <sidis/options.hpp>

namespace sidis::host {

/// Sleeps between two looks at what another process has done. Throws if the run is stopped.
inline void pause_while_waiting(std::string const& for_whom, RunOptions const& options) {
    if (options.stopped()) throw std::runtime_error("stopped while waiting for " + for_whom);
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
}

}  // namespace sidis::host
