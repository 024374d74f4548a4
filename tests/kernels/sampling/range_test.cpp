#include "kernels/sampling/range.hpp"

#include <gtest/gtest.h>

#include <functional>

namespace sidis::kernels {
namespace {

using RangeMap = std::function<Mapped<double>(Range<double> const&, double)>;

std::vector<RangeMap> range_maps() {
    return {[](auto const& range, double u) { return range.flat(u); },
            [](auto const& range, double u) { return range.logarithmic(u); },
            [](auto const& range, double u) { return range.inverse_square(u, 0.3); },
            [](auto const& range, double u) { return range.exponential(u, 0.7); }};
}

TEST(Range, MapsCoverItAndGiveTheirOwnDerivative) {
    Range<double> const range{0.4, 3};
    for (RangeMap const& map : range_maps()) {
        EXPECT_NEAR(map(range, 0).value, range.lo, 1e-14);
        EXPECT_NEAR(map(range, 1).value, range.hi, 1e-14);
        for (double const u : {0.1, 0.5, 0.93}) {
            double const slope = (map(range, u + 1e-6).value - map(range, u - 1e-6).value) / 2e-6;
            EXPECT_NEAR(map(range, u).jacobian / slope, 1, 1e-8);
        }
    }
}

TEST(Range, WhenEmptyHasNoWeight) {
    for (RangeMap const& map : range_maps()) EXPECT_EQ(map({2, 1}, 0.5).jacobian, 0);
}

}  // namespace
}  // namespace sidis::kernels
