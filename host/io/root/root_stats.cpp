#include "host/io/root/root_stats.hpp"

#include <algorithm>
#include <cmath>

#include <sidis/constants.hpp>

namespace sidis::host {
namespace {

/// sidisgen writes NaN for a type that is turned off.
double zero_unless_finite(double value) { return std::isfinite(value) ? value : 0; }

}  // namespace

RootStats::Sums& RootStats::Sums::operator+=(Sums const& other) {
    trials += other.trials;
    events += other.events;
    norm += other.norm;
    max = std::max(max, other.max);
    for (std::size_t n = 0; n < powers.size(); ++n) powers[n] += other.powers[n];
    return *this;
}

RootStats& RootStats::operator+=(RootStats const& other) {
    for (std::size_t t = 0; t < types_.size(); ++t) types_[t] += other.types_[t];
    return *this;
}

RootStats RootStats::from(root::Objects const& objects) {
    auto const element = [&](char const* name, std::size_t i) {
        return zero_unless_finite(
            std::get<std::vector<double>>(objects.at(std::string("stats/") + name)).at(i));
    };
    RootStats stats;
    for (std::size_t t = 0; t < stats.types_.size(); ++t) {
        Sums& sums = stats.types_[t];
        sums = {element("num_events", t), element("num_events_acc", t), element("norm", t),
                element("weight_max", t)};
        for (std::size_t n = 0; n < sums.powers.size(); ++n) {
            sums.powers[n] = element("weight_mom", 4 * t + n) * sums.trials * std::pow(sums.max, n + 1);
        }
    }
    return stats;
}

void RootStats::store(root::Objects& objects) const {
    std::map<std::string, std::vector<double>> arrays;
    for (Sums const& sums : types_) {
        arrays["prime"].push_back(zero_unless_finite(sums.trials / sums.norm));
        arrays["norm"].push_back(sums.norm);
        arrays["weight_max"].push_back(sums.max);
        arrays["num_events"].push_back(sums.trials);
        arrays["num_events_acc"].push_back(sums.events);
        for (std::size_t n = 0; n < sums.powers.size(); ++n) {
            arrays["weight_mom"].push_back(
                zero_unless_finite(sums.powers[n] / sums.trials / std::pow(sums.max, n + 1)));
        }
    }
    for (auto const& [name, values] : arrays) objects["stats/" + name] = values;
}

void RootStats::add_events(EventBatch const& batch) {
    auto const type = batch.integers("type");
    auto const weight = batch.reals("weight");
    for (std::size_t i = 0; i < batch.size; ++i) {
        double const w = weight[i], w_sq = w * w;
        types_.at(type[i]) += {0, 1, 0, std::abs(w), {w, w_sq, w * w_sq, w_sq * w_sq}};
    }
}

void RootStats::normalise(RunStatistics const& statistics) {
    types_[1].trials = static_cast<double>(statistics.nrad.trials);
    types_[2].trials = static_cast<double>(statistics.rad.trials);
    types_[0] = types_[1];
    types_[0] += types_[2];
    for (Sums& sums : types_) sums.norm = statistics.norm;
}

RunStatistics RootStats::counts(bool corrected) const {
    return {.nrad = {.trials = static_cast<std::uint64_t>(types_[1].trials)},
            .rad = {.trials = static_cast<std::uint64_t>(types_[2].trials)},
            .events = static_cast<std::uint64_t>(types_[1].events + types_[2].events),
            .corrected = corrected,
            .norm = types_[0].norm};
}

CrossSections RootStats::cross_sections(bool corrected) const {
    CrossSections result;
    Estimate total;
    for (std::size_t t = 1; t < types_.size(); ++t) {
        Sums const& sums = types_[t];
        if (sums.trials == 0 || sums.norm == 0) continue;
        double const variance = std::max(sums.powers[1] - sums.powers[0] * sums.powers[0] / sums.trials, 0.0);
        Estimate const part{sums.powers[0] / sums.norm * GEV_M2_TO_NB,
                            std::sqrt(variance) / sums.norm * GEV_M2_TO_NB};
        (t == 2 ? result.rad : corrected ? result.nrad : result.born) = part;
        total = {total.value + part.value, std::hypot(total.error, part.error)};
        result.total = total;
    }
    return result;
}

}  // namespace sidis::host
