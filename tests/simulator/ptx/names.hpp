#pragma once

#include <string>

namespace sidis::simulator {

/// A kernel's name in traces, statistics and faults: that of the stage which it runs, such as `Contract<1>`.
/// A kernel without a stage is named after its functor, or else after itself. The name has no blanks.
std::string short_name(std::string const& mangled);

}  // namespace sidis::simulator
