#include "kernels/math/chebyshev.hpp"

#include <gtest/gtest.h>

#include "kernels/physics/corrections.hpp"

namespace sidis::kernels {
namespace {

TEST(Chebyshev, ReproducesTheLeptonLoopsOverAColliderRange) {
    ChebyshevSeries const series = lepton_loop_series({1, 1e4});
    ASSERT_GT(series.terms, 0);
    for (double const Q_sq : {1.0, 2.7, 12.6, 300.0, 1e4})
        EXPECT_NEAR(series(std::log(Q_sq)), delta_leptons(Q_sq), 1e-10);
}

TEST(Chebyshev, GivesNoSeriesForAKink) {
    EXPECT_EQ(fit_chebyshev([](double x) { return std::abs(x); }, -1, 1, 1e-9).terms, 0);
}

}  // namespace
}  // namespace sidis::kernels
