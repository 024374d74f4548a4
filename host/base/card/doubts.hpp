#pragma once

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// Of values that are valid but probably not what their author meant, among those that `task` uses.
Warnings doubts_about(Settings const& settings, Task task);

}  // namespace sidis::host
