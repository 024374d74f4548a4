#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <sidis/constants.hpp>

#include "host/base/results/tallies.hpp"

namespace sidis {
namespace {

Estimate mean_in_nb(Tally const& tally, std::uint64_t trials) {
    auto const n = static_cast<double>(trials);
    double const mean = tally.sum_w / n;
    // One trial says nothing of the spread, so its error is its value.
    double const variance = trials > 1 ? (tally.sum_w_sq / n - mean * mean) / (n - 1) : mean * mean;
    return {mean * GEV_M2_TO_NB, std::sqrt(std::max(variance, 0.0)) * GEV_M2_TO_NB};
}

double ratio_or_zero(double part, double whole) { return whole > 0 ? part / whole : 0; }

}  // namespace

Tally& Tally::operator+=(Tally const& other) {
    trials += other.trials;
    cut += other.cut;
    outside_model += other.outside_model;
    non_finite += other.non_finite;
    negative += other.negative;
    overweight += other.overweight;
    sum_w += other.sum_w;
    sum_w_sq += other.sum_w_sq;
    sum_negative += other.sum_negative;
    sum_excess += other.sum_excess;
    max_w = std::max(max_w, other.max_w);
    return *this;
}

Tally RunStatistics::all_types() const {
    Tally all;
    for (host::EventType const& type : host::EVENT_TYPES) all += this->*type.tally;
    return all;
}

CrossSections RunStatistics::cross_sections() const {
    CrossSections result;
    if (trials() == 0) return result;
    for (host::EventType const& type : host::EVENT_TYPES) {
        Tally const& tally = this->*type.tally;
        if (type.only_with != nullptr ? this->*type.only_with : tally.trials > 0)
            result.*type.place_of_sum(corrected) = mean_in_nb(tally, trials());
    }
    result.total = mean_in_nb(all_types(), trials());
    return result;
}

double RunStatistics::negative_share() const {
    Tally const all = all_types();
    return ratio_or_zero(all.sum_negative, host::sum_of_magnitudes(all));
}

double RunStatistics::overweight_share() const {
    Tally const all = all_types();
    return ratio_or_zero(all.sum_excess, host::sum_of_magnitudes(all));
}

double RunStatistics::unweighting_efficiency() const {
    return ratio_or_zero(host::sum_of_magnitudes(all_types()), w_max * static_cast<double>(trials()));
}

Warnings RunStatistics::warnings() const {
    Warnings texts;
    if (negative_share() > NEGATIVE_THAT_MATTERS) {
        texts.push_back(
            fmt::format("{:.3g}% of the cross section is negative. The totals keep its sign, "
                        "but events leave it out unless mc.negative_weights is keep. "
                        "Usual causes: a tiny phys.soft_threshold, or large ph_t_sq at low Q_sq.",
                        100 * negative_share()));
    }
    if (std::uint64_t const count = all_types().non_finite; count > 0)
        texts.push_back(fmt::format("{} trials gave no finite cross section, and count as zero.", count));
    // Training aims at 8e-4. A short run can exceed that by the luck of one trial.
    if (events > 0 && overweight_share() > 0.01 && all_types().overweight >= 10) {
        texts.push_back(
            fmt::format("{:.3g}% of the cross section lies above the grid's largest weight, so about as many "
                        "unweighted events are copies. That biases nothing, but errors are larger than the "
                        "count suggests. Train a new grid for this card.",
                        100 * overweight_share()));
    }
    return texts;
}

RunStatistics combine(RunStatistics const& a, RunStatistics const& b) {
    RunStatistics sum = a;
    host::add_tallies(sum, b);
    sum.exclusive = a.exclusive || b.exclusive;
    sum.events += b.events;
    sum.norm += b.norm;
    // The mean over trials keeps the efficiency right for runs on different grids.
    if (sum.trials() > 0) {
        sum.w_max +=
            (b.w_max - a.w_max) * static_cast<double>(b.trials()) / static_cast<double>(sum.trials());
    }
    return sum;
}

}  // namespace sidis
