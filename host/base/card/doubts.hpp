#pragma once

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// Of values that are valid but probably not what their author meant, among those that `task` uses.
Warnings doubts_about(Settings const& settings, Task task);

/// Of the edges of bins in an angle, typed without a unit. Empty if there is none.
std::string doubt_about_edges(Variable const& variable, std::span<double const> degrees);
/// Of any use of this variable on these beams. Empty if there is none.
std::string doubt_about_use(Variable const& variable, BeamSettings const& beams);

}  // namespace sidis::host
