#pragma once

#include <vector>

#include "host/engine/trials/engine.hpp"

// A short pass of trials that looks for negative weights and for a radiative tail outside the model. It takes
// no trained grid, since training steers trials away from where the model is zero.
namespace sidis::host {

/// One bin's sums over the unpolarised weights, in any common unit.
struct Survey {
    double positive = 0, negative = 0;  ///< Both are sizes.
    double tail = 0;                    ///< The radiative part of their difference.
    double lost = 0;                    ///< The estimate of the tail outside the model.

    /// Of the sum of all weights' sizes.
    double negative_share() const;
    /// Of the whole tail, the lost part included.
    double lost_share_of_tail() const;
    /// Of the whole cross section, likewise.
    double lost_share() const;
};

/// The bins, where each site of the run can read them.
struct SurveyBins {
    std::size_t count = 1;
    std::vector<kernels::Binning> by_site{};  ///< Empty for one bin that holds everything.
};

/// Its random numbers are fixed. It leaves the engine on an untrained grid. `largest_w` is from the probe.
std::vector<Survey> run_survey(Engine& engine, double largest_w, std::uint64_t trials,
                               SurveyBins const& bins = {});

/// Warns if the tail outside the model matters for the total.
void warn_of_lost_tail(Engine& engine, double largest_w);

/// What the user can do about such a tail.
std::string remedy_for_lost_tail(Settings const& settings);

}  // namespace sidis::host
