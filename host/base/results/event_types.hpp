#pragma once

#include <array>

#include <sidis/statistics.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// What the channels whose events have one `type` share.
struct EventType {
    int code;               ///< The value of the column `type`.
    std::string_view name;  ///< Files store its tally under this.
    Tally RunStatistics::*tally;
    std::optional<Estimate> CrossSections::*cross_section;  ///< In a run with corrections.
    bool SamplingSettings::*enabled;
    double SamplingSettings::*rej_scale;
    bool has_photon;
    /// If set, only runs that have this on know of the type, in their results and their files.
    bool RunStatistics::*only_with = nullptr;

    bool is_known_to(RunStatistics const& run) const { return only_with == nullptr || run.*only_with; }

    /// Without corrections, events that have no photon hold the Born cross section.
    auto place_of_sum(bool corrected) const {
        return corrected || has_photon ? cross_section : &CrossSections::born;
    }
};

inline constexpr std::array EVENT_TYPES{
    EventType{1, "nrad", &RunStatistics::nrad, &CrossSections::nrad, &SamplingSettings::nrad_enabled,
              &SamplingSettings::nrad_rej_scale, false},
    EventType{2, "rad", &RunStatistics::rad, &CrossSections::rad, &SamplingSettings::rad_enabled,
              &SamplingSettings::rad_rej_scale, true},
    EventType{3, "excl", &RunStatistics::excl, &CrossSections::excl, &SamplingSettings::excl_enabled,
              &SamplingSettings::rad_rej_scale, true, &RunStatistics::exclusive},
};

}  // namespace sidis::host
