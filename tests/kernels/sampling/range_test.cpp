#include "kernels/sampling/range.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "kernels/math/bound.hpp"
#include "kernels/physics/kinematics.hpp"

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

TEST(Range, MapsAreUndoneByTheIntegralsOfTheirDensities) {
    std::function<double(double)> const integrals[] = {
        [](double v) { return v; }, [](double v) { return std::log(v); },
        [](double v) { return 1 / (v + 0.3); }, [](double v) { return std::exp(-v / 0.7); }};
    for (std::size_t i = 0; i < range_maps().size(); ++i) {
        auto const& integral = integrals[i];
        for (double const u : {1e-6, 0.3, 0.999}) {
            double const value = range_maps()[i]({0.4, 3}, u).value;
            EXPECT_NEAR((integral(value) - integral(0.4)) / (integral(3) - integral(0.4)), u, 1e-13) << i;
        }
    }
}

TEST(PeakedArc, CoversAnyArcWithTheDensityOfItsPeak) {
    for (Bound const arc : {Bound{-PI + 1e-9, PI}, {-0.3, 0.01}, {2, 5}, {-4, 1}, {1, 1.0001}}) {
        for (double const sharpness : {1.0, 30.0}) {
            auto const at = [&](double u) {
                return map_peaked_arc(sin_cos(arc.lo / 2), sin_cos(arc.hi / 2), sharpness, u);
            };
            auto const angle = [&](double u) {
                return in_turn_from(arc.lo - 1e-12, 2 * std::atan2(at(u).half.sin, at(u).half.cos));
            };
            auto const flattened = [&](double u) {
                return at(u).jacobian / (1 + (square(sharpness) - 1) * square(at(u).half.sin));
            };
            EXPECT_NEAR(angle(0), arc.lo, 1e-12);
            EXPECT_NEAR(angle(1), arc.hi, 1e-12);
            for (double const u : {0.1, 0.5, 0.93}) {
                EXPECT_NEAR(at(u).jacobian / ((angle(u + 1e-5) - angle(u - 1e-5)) / 2e-5), 1, 1e-6);
                EXPECT_NEAR(flattened(u) / flattened(0), 1, 1e-12);
            }
        }
    }
    EXPECT_EQ(map_peaked_arc(sin_cos(0.5), sin_cos(0.4), 3.0, 0.5).jacobian, 0);
}

TEST(Range, WhenEmptyHasNoWeight) {
    for (RangeMap const& map : range_maps()) EXPECT_EQ(map({2, 1}, 0.5).jacobian, 0);
}

}  // namespace
}  // namespace sidis::kernels
