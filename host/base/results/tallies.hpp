#pragma once

#include "host/base/results/event_types.hpp"

namespace sidis::host {

inline void add_tallies(RunStatistics& run, RunStatistics const& more) {
    for (EventType const& type : EVENT_TYPES) run.*type.tally += more.*type.tally;
}

/// Says which parts the cross section of a run has.
inline void describe_physics(RunStatistics& run, PhysicsSettings const& physics) {
    run.corrected = physics.rc_method != RcMethod::none;
    run.exclusive = physics.adds_exclusive_tail();
}

inline double sum_of_magnitudes(Tally const& tally) { return tally.sum_w + 2 * tally.sum_negative; }

}  // namespace sidis::host
