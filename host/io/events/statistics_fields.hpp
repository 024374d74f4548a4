#pragma once

#include <string>

#include "host/base/results/event_types.hpp"

namespace sidis::host {

/// Calls `visit(name, member)` for each member of a RunStatistics. Files store them by these names, so the
/// names cannot change.
template <class Statistics, class Visit>
void for_each_field(Statistics& statistics, Visit const& visit) {
    visit("events", statistics.events);
    visit("corrected", statistics.corrected);
    visit("norm", statistics.norm);
    visit("w_max", statistics.w_max);
    auto const visit_tally = [&](std::string const& type, auto& tally) {
        visit(type + "_trials", tally.trials);
        visit(type + "_cut", tally.cut);
        visit(type + "_outside_model", tally.outside_model);
        visit(type + "_non_finite", tally.non_finite);
        visit(type + "_negative", tally.negative);
        visit(type + "_overweight", tally.overweight);
        visit(type + "_sum_w", tally.sum_w);
        visit(type + "_sum_w_sq", tally.sum_w_sq);
        visit(type + "_sum_negative", tally.sum_negative);
        visit(type + "_sum_excess", tally.sum_excess);
        visit(type + "_max_w", tally.max_w);
    };
    for (EventType const& type : EVENT_TYPES) {
        if (type.is_known_to(statistics)) visit_tally(std::string(type.name), statistics.*type.tally);
    }
}

/// Empty statistics with the fields of a file, of which `has_field(name)` tells.
template <class HasField>
RunStatistics statistics_with(HasField const& has_field) {
    RunStatistics statistics;
    for (EventType const& type : EVENT_TYPES) {
        if (type.only_with != nullptr)
            statistics.*type.only_with = has_field(std::string(type.name) + "_trials");
    }
    return statistics;
}

}  // namespace sidis::host
