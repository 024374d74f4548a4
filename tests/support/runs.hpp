#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include <sidis/devices.hpp>
#include <sidis/generator.hpp>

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
inline std::vector<Simd> simd_levels() { return list_devices().cpu.simd; }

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

/// Within four standard deviations, plus a relative `allowance`.
inline testing::AssertionResult agree(Estimate const& a, Estimate const& b, double allowance = 0) {
    double const limit = 4 * std::hypot(a.error, b.error) + allowance * std::abs(b.value);
    if (std::abs(a.value - b.value) <= limit) return testing::AssertionSuccess();
    return testing::AssertionFailure()
           << a.value << " +- " << a.error << " against " << b.value << " +- " << b.error;
}

/// The same events, to a tolerance relative to the larger of the value and its column's typical size.
inline void expect_same_events(Sample const& a, Sample const& b, double tolerance) {
    ASSERT_EQ(a.size(), b.size());
    ASSERT_EQ(a.columns.size(), b.columns.size());
    EXPECT_EQ(a.statistics.trials(), b.statistics.trials());
    for (auto const& [name, values] : a.columns) {
        std::vector<double> const& others = b[name];
        double typical = 0, worst = 0;
        for (double const value : values) typical += std::abs(value) / static_cast<double>(values.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            double const difference =
                std::abs(values[i] - others[i]) / std::max({std::abs(values[i]), typical, 1e-300});
            if (!(difference <= worst)) worst = difference;
        }
        EXPECT_LE(worst, tolerance) << name;
    }
}

}  // namespace sidis::test
