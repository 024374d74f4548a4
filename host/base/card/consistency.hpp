#pragma once

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// Refuses keys that contradict each other, among those that `task` uses. Throws InputError.
void check_consistency(Settings const& settings, Task task);

}  // namespace sidis::host
