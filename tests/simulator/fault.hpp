#pragma once

#include <fmt/format.h>

#include <string>
#include <utility>

namespace sidis::simulator {

/// Prints the message after "SIM FAULT: " and aborts, so that no handler can hide it and a debugger stops
/// there.
[[noreturn]] void abort_with(std::string const& message);

template <class... Args>
[[noreturn]] void fault(fmt::format_string<Args...> format, Args&&... args) {
    abort_with(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace sidis::simulator
