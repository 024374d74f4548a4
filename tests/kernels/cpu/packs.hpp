#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "kernels/cpu/cpu.hpp"
#include "tests/kernels/cpu/pack_probe.hpp"

namespace sidis::kernels {

using Numbers = std::vector<double>;
using DoubleLimits = std::numeric_limits<double>;

inline constexpr double infinite = DoubleLimits::infinity(), not_a_number = DoubleLimits::quiet_NaN();

inline Numbers operator+(Numbers first, Numbers const& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// The same number with the same sign, or NaN twice.
inline bool identical(double a, double b) {
    return (std::isnan(a) && std::isnan(b)) || (a == b && std::signbit(a) == std::signbit(b));
}

/// Its tests run on each SIMD level that was built and that this processor has.
class Packs : public testing::TestWithParam<Simd> {
protected:
    static PackProbe const& probe() {
        static std::map<Simd, PackProbe const*> const probes{
#ifdef SIDIS_HAS_BASELINE
            {Simd::baseline, &baseline::probe},
#endif
#ifdef SIDIS_HAS_AVX2
            {Simd::avx2, &avx2::probe},
#endif
#ifdef SIDIS_HAS_AVX512
            {Simd::avx512, &avx512::probe},
#endif
        };
        return *probes.at(GetParam());
    }
    static std::size_t width() { return probe().width; }

    /// Of any number of arguments, a pack at a time.
    static Numbers apply(PackFunction function, Numbers a, Numbers b = {}) {
        std::size_t const count = a.size();
        Numbers results(padded(count));
        a.resize(results.size());
        b.resize(results.size());
        for (std::size_t i = 0; i < count; i += width()) probe().apply(function, &a[i], &b[i], &results[i]);
        results.resize(count);
        return results;
    }
    static double value_of(PackFunction function, double a, double b = 0) {
        return apply(function, Numbers{a}, Numbers{b}).front();
    }

    Numbers evenly(double lo, double hi, std::size_t count) {
        Numbers numbers(count);
        for (double& number : numbers) number = std::uniform_real_distribution(lo, hi)(random_);
        return numbers;
    }
    /// Whole numbers from 0 to `end` - 1.
    Numbers indices(double end, std::size_t count) {
        Numbers numbers = evenly(0, end, count);
        for (double& number : numbers) number = std::floor(number);
        return numbers;
    }
    /// Even in the logarithm.
    Numbers sizes(double lo, double hi, std::size_t count) {
        Numbers numbers = evenly(std::log(lo), std::log(hi), count);
        for (double& number : numbers) number = std::exp(number);
        return numbers;
    }
    Numbers with_either_sign(Numbers numbers) {
        for (double& number : numbers) number *= random_() % 2 == 0 ? 1 : -1;
        return numbers;
    }

private:
    std::mt19937_64 random_{1};
};

}  // namespace sidis::kernels
