#include "host/io/root/root_stats.hpp"

#include <algorithm>
#include <cmath>

#include <sidis/constants.hpp>

#include "host/base/results/event_types.hpp"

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
    entries_ = std::max(entries_, other.entries_);
    return *this;
}

RootStats RootStats::from(root::Objects const& objects) {
    auto const element = [&](char const* name, std::size_t i) {
        return zero_unless_finite(
            std::get<std::vector<double>>(objects.at(std::string("stats/") + name)).at(i));
    };
    RootStats stats;
    stats.entries_ = std::clamp(std::get<std::vector<double>>(objects.at("stats/norm")).size(),
                                SIDISGEN_ENTRIES, stats.types_.size());
    for (std::size_t t = 0; t < stats.entries_; ++t) {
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
    for (Sums const& sums : std::span(types_).first(entries_)) {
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
    types_[0] = {};
    for (EventType const& type : EVENT_TYPES) {
        types_.at(type.code).trials = static_cast<double>((statistics.*type.tally).trials);
        types_[0] += types_.at(type.code);
        if (type.is_known_to(statistics)) entries_ = type.code + 1;
    }
    for (Sums& sums : types_) sums.norm = statistics.norm;
}

RunStatistics RootStats::counts(bool corrected) const {
    RunStatistics run{.corrected = corrected, .norm = types_[0].norm};
    for (EventType const& type : EVENT_TYPES) {
        (run.*type.tally).trials = static_cast<std::uint64_t>(types_.at(type.code).trials);
        run.events += static_cast<std::uint64_t>(types_.at(type.code).events);
    }
    return run;
}

CrossSections RootStats::cross_sections(bool corrected) const {
    CrossSections result;
    Estimate total;
    for (EventType const& type : EVENT_TYPES) {
        Sums const& sums = types_.at(type.code);
        if (sums.trials == 0 || sums.norm == 0) continue;
        double const variance = std::max(sums.powers[1] - sums.powers[0] * sums.powers[0] / sums.trials, 0.0);
        Estimate const part{sums.powers[0] / sums.norm * GEV_M2_TO_NB,
                            std::sqrt(variance) / sums.norm * GEV_M2_TO_NB};
        result.*type.place_of_sum(corrected) = part;
        total = {total.value + part.value, std::hypot(total.error, part.error)};
        result.total = total;
    }
    return result;
}

}  // namespace sidis::host
