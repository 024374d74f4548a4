#pragma once

#include <fmt/format.h>

#include <cstdio>
#include <utility>

namespace sidis::simulator {

/// The figures that are printed at the exit.
struct Totals {
    std::size_t launches = 0, waits = 0, bytes_down = 0, pageable_copies = 0, bytes_up = 0;
    std::size_t device_allocations = 0, device_peak = 0, device_bytes = 0;
    std::size_t pinned_allocations = 0, pinned_sum = 0, pinned_peak = 0, pinned_bytes = 0;
    std::size_t skewed_values = 0;

    std::string closing_line() const;
};

/// The file of SIM_TRACE, or null.
std::FILE* trace_file();

template <class... Args>
void trace(fmt::format_string<Args...> format, Args&&... args) {
    if (trace_file()) fmt::print(trace_file(), "{}\n", fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace sidis::simulator
