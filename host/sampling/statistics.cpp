#include <algorithm>
#include <cmath>

#include <sidis/constants.hpp>

#include "host/sampling/tallies.hpp"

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

CrossSections RunStatistics::cross_sections() const {
    CrossSections result;
    if (trials() == 0) return result;
    if (nrad.trials > 0) (corrected ? result.nrad : result.born) = mean_in_nb(nrad, trials());
    if (rad.trials > 0) result.rad = mean_in_nb(rad, trials());
    result.total = mean_in_nb(host::both_types(*this), trials());
    return result;
}

double RunStatistics::negative_share() const {
    Tally const all = host::both_types(*this);
    return ratio_or_zero(all.sum_negative, host::sum_of_magnitudes(all));
}

double RunStatistics::overweight_share() const {
    Tally const all = host::both_types(*this);
    return ratio_or_zero(all.sum_excess, host::sum_of_magnitudes(all));
}

double RunStatistics::unweighting_efficiency() const {
    return ratio_or_zero(host::sum_of_magnitudes(host::both_types(*this)),
                         w_max * static_cast<double>(trials()));
}

RunStatistics combine(RunStatistics const& a, RunStatistics const& b) {
    RunStatistics sum = a;
    sum.nrad += b.nrad;
    sum.rad += b.rad;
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
