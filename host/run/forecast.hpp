#pragma once

#include "host/tasks/sampling/sampler.hpp"

namespace sidis::host {

inline constexpr double INVERSE_NB_PER_INVERSE_FB = 1e6;

/// What a run will give, for the formats that must say so before their first event.
struct Forecast {
    Estimate cross_section;  ///< nb; sum(weight)/norm.
    /// nb; what a weight of 1 stands for among all the events of the run, over all its shards and ranks.
    double unit_weight = 0;
};

/// Integrates with fixed random numbers, so that all jobs on one grid agree. The grid's own last pass will
/// not do: it is too short, and may have had another phys.continuation.
Forecast forecast_run(Sampler& sampler);

/// A warning if the forecast is not good to 0.2%.
Warnings forecast_warnings(Forecast const& forecast);

}  // namespace sidis::host
