#pragma once

#include <span>

#include <sidis/statistics.hpp>

#include "host/base/card/key_values.hpp"

/// What a file's events sum to. It is not the signed total of the trials if negative weights are clipped.
/// All estimates are in nb.
namespace sidis::host {

inline constexpr double NB_TO_PB = 1000;

/// How trials become events.
struct Weighting {
    bool unweighted = true;
    bool keep_negative = false;

    static Weighting of(KeyValues const& params);

    /// The mean size of the weights that give events. Unweighted events number this times the luminosity.
    Estimate mean_size(RunStatistics const& trials) const;
    /// What the trials say of sum(weight)/norm.
    Estimate cross_section(RunStatistics const& trials) const;
};

/// Of the weights of events.
class WeightSums {
public:
    void add(std::span<double const> weights);
    void add(WeightSums const& other) {
        sum_ += other.sum_;
        sum_sq_ += other.sum_sq_;
    }
    /// sum(weight)/norm, once all the events of `run` are added.
    Estimate cross_section(RunStatistics const& run, Weighting weighting) const;

private:
    double sum_ = 0, sum_sq_ = 0;
};

}  // namespace sidis::host
