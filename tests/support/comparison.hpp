#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <ranges>

// Checks of many numbers at once. std::max drops a NaN, and a loop over nothing finds no fault; these fail on
// both. They need no test framework, so the validation programs use them too.
namespace sidis::test {

/// The largest size among some numbers. It is NaN if there was none, or if any was not finite, so that it
/// passes no check of the form `value() < limit` or `value() > limit`.
class Largest {
public:
    void add(double number) {
        largest_ = std::max(largest_, std::abs(number));
        all_finite_ = all_finite_ && std::isfinite(number);
    }
    double value() const {
        return all_finite_ && largest_ >= 0 ? largest_ : std::numeric_limits<double>::quiet_NaN();
    }

private:
    double largest_ = -1;
    bool all_finite_ = true;
};

/// The Largest of a range.
template <class Numbers>
double largest(Numbers const& numbers) {
    Largest result;
    for (double const number : numbers) result.add(number);
    return result.value();
}

/// The Largest difference of two ranges, each divided by `scale(expected value)`. Equal numbers differ by 0
/// on any scale. It is NaN too if the lengths differ, or a scale is not finite.
template <class Found, class Expected, class Scale>
double worst_difference(Found const& found, Expected const& expected, Scale const& scale) {
    Largest worst;
    if (std::size(found) != std::size(expected)) return worst.value();
    for (std::size_t i = 0; i < std::size(found); ++i) {
        double const difference = found[i] - expected[i], unit = scale(expected[i]);
        worst.add(!std::isfinite(unit) ? unit : difference == 0 ? 0 : difference / unit);
    }
    return worst.value();
}

template <class Found, class Expected>
double worst_difference(Found const& found, Expected const& expected) {
    return worst_difference(found, expected, [](double) { return 1.0; });
}

/// Relative to each expected value, or to `least_scale` if that is larger.
template <class Found, class Expected>
double worst_relative_difference(Found const& found, Expected const& expected, double least_scale = 0) {
    return worst_difference(found, expected, [&](double value) {
        return largest(std::array{value, least_scale});
    });
}

/// As std::ranges::all_of, but false for an empty range.
template <class Range, class Claim>
bool holds_for_all(Range const& range, Claim const& claim) {
    return !std::ranges::empty(range) && std::ranges::all_of(range, claim);
}

}  // namespace sidis::test
