#pragma once

#include <functional>

#include <sidis/asymmetry.hpp>
#include <sidis/events.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// Hands over all events of a run, the same each time, and returns its statistics.
using EventPass = std::function<RunStatistics(std::function<void(EventBatch const&)> const&)>;

/// For events generated with `settings`. It makes two passes.
asym::Table fit_events(Settings const& settings, std::vector<asym::Axis> const& axes, EventPass const& pass);

}  // namespace sidis::host
