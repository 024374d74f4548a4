#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include <sidis/devices.hpp>
#include <sidis/generator.hpp>

#include "tests/support/comparison.hpp"
#include "tests/support/paths.hpp"

namespace sidis::test {

using Keys = std::vector<std::pair<std::string, std::string>>;

/// An example card with a fixed seed and some keys changed.
inline Card example(std::string const& name, Keys const& changes = {}) {
    Card card = Card::load(card_path(name)).set("mc.seed", "1");
    for (auto const& [key, value] : changes) card.set(key, value);
    return card;
}

inline RunOptions on_cpu(Simd simd = Simd::automatic) { return {.backend = Backend::cpu, .simd = simd}; }

/// The scalar code and every SIMD level that this machine has.
inline std::vector<Simd> simd_levels() {
    std::vector<Simd> levels = list_devices().cpu.simd;
    if (levels.empty()) throw std::logic_error("there is no SIMD level to test");
    return levels;
}

/// All events of a run, by column.
struct Sample {
    std::map<std::string, std::vector<double>> columns;
    RunStatistics statistics;

    Sample(Generator& generator, std::uint64_t count, std::uint32_t stream = 0) {
        auto const keep = [&](EventBatch const& batch) {
            for (Column const& column : batch.columns) {
                std::vector<double>& all = columns[column.name];
                std::visit([&](auto values) { all.insert(all.end(), values.begin(), values.end()); },
                           column.values);
            }
        };
        statistics = generator.generate(count, keep, stream);
    }

    std::vector<double> const& operator[](std::string const& name) const { return columns.at(name); }
    std::size_t size() const { return (*this)["weight"].size(); }

    /// The weighted mean of `value(event)`.
    template <class Value>
    Estimate mean(Value const& value) const {
        std::vector<double> const& weights = (*this)["weight"];
        double w = 0, wv = 0, ww = 0, wwv = 0, wwvv = 0;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            double const v = value(i), weight = weights[i];
            w += weight, wv += weight * v;
            ww += weight * weight, wwv += weight * weight * v, wwvv += weight * weight * v * v;
        }
        double const average = wv / w;
        return {average, std::sqrt(wwvv - 2 * average * wwv + average * average * ww) / std::abs(w)};
    }
};

/// How far two estimates lie beyond four standard deviations plus a relative `allowance`. It is NaN unless
/// all is finite.
inline double excess_distance(Estimate const& a, Estimate const& b, double allowance) {
    double const limit = 4 * std::hypot(a.error, b.error) + allowance * std::abs(b.value);
    return largest(std::array{a.value - b.value}) - largest(std::array{limit});
}

inline testing::AssertionResult verdict_on(Estimate const& a, Estimate const& b, bool passed) {
    return testing::AssertionResult(passed)
           << a.value << " +- " << a.error << " against " << b.value << " +- " << b.error;
}

/// Within four standard deviations, plus a relative `allowance`.
inline testing::AssertionResult agree(Estimate const& a, Estimate const& b, double allowance = 0) {
    return verdict_on(a, b, excess_distance(a, b, allowance) <= 0);
}

/// Not the same as `!agree`, which a NaN would pass.
inline testing::AssertionResult disagree(Estimate const& a, Estimate const& b, double allowance = 0) {
    return verdict_on(a, b, excess_distance(a, b, allowance) > 0);
}

/// The same events, to a tolerance relative to the larger of the value and its column's typical size.
inline void expect_same_events(Sample const& a, Sample const& b, double tolerance) {
    ASSERT_EQ(a.size(), b.size());
    ASSERT_EQ(a.columns.size(), b.columns.size());
    EXPECT_EQ(a.statistics.trials(), b.statistics.trials());
    for (auto const& [name, values] : a.columns) {
        double typical = 0;
        for (double const value : values) typical += std::abs(value) / static_cast<double>(values.size());
        EXPECT_LE(worst_relative_difference(b[name], values, typical), tolerance) << name;
    }
}

}  // namespace sidis::test
