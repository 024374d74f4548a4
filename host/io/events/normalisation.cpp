#include "host/io/events/normalisation.hpp"

#include <algorithm>
#include <cmath>

#include <sidis/constants.hpp>

#include "host/base/results/tallies.hpp"

namespace sidis::host {

Weighting Weighting::of(KeyValues const& params) {
    auto const is = [&](char const* key, char const* value) {
        auto const found = params.find(key);
        return found != params.end() && found->second == value;
    };
    return {.unweighted = !is("mc.unweight", "off"), .keep_negative = is("mc.negative_weights", "keep")};
}

Estimate Weighting::mean_size(RunStatistics const& trials) const {
    Tally sizes = trials.all_types();
    sizes.sum_w = sum_of_magnitudes(sizes);
    if (!keep_negative && sizes.negative > 0) {
        sizes.sum_w -= sizes.sum_negative;
        // The squares are not tallied by sign. Both are upper bounds on those of the positive weights.
        double const least_negative =
            sizes.sum_negative * sizes.sum_negative / static_cast<double>(sizes.negative);
        sizes.sum_w_sq = std::min(sizes.sum_w_sq - least_negative, sizes.max_w * sizes.sum_w);
    }
    return RunStatistics{.nrad = sizes}.cross_sections().total.value_or(Estimate{});
}

Estimate Weighting::cross_section(RunStatistics const& trials) const {
    return keep_negative ? trials.cross_sections().total.value_or(Estimate{}) : mean_size(trials);
}

void WeightSums::add(std::span<double const> weights) {
    for (double const weight : weights) {
        sum_ += weight;
        sum_sq_ += weight * weight;
    }
}

Estimate WeightSums::cross_section(RunStatistics const& run, Weighting weighting) const {
    if (run.events == 0 || !(run.norm > 0)) return {};
    double const to_nb = GEV_M2_TO_NB / run.norm, value = sum_ * to_nb;
    // Weighted events are a sample of the trials, the others having weight zero. Unweighted ones are a sample
    // of signs, whose norm comes from the trials' mean size.
    auto const draws = static_cast<double>(weighting.unweighted ? run.events : run.trials());
    double const spread = std::sqrt(std::max(sum_sq_ - sum_ * sum_ / draws, 0.0)) * to_nb;
    if (!weighting.unweighted) return {value, spread};
    Estimate const size = weighting.mean_size(run);
    return {value, std::hypot(spread, value * size.error / size.value)};
}

}  // namespace sidis::host
