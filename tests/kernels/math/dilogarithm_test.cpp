#include "kernels/math/dilogarithm.hpp"

#include <gtest/gtest.h>

namespace sidis::kernels {
namespace {

TEST(Dilogarithm, HasItsKnownValuesOnEveryBranch) {
    auto const Li2 = [](double x) { return dilog_of_complement(1 - x, std::log(1 - x)); };
    double const golden = (1 + std::sqrt(5.0)) / 2, log_sq = square(std::log(golden));
    EXPECT_EQ(Li2(0), 0);
    EXPECT_NEAR(Li2(0.5), PI * PI / 12 - square(std::log(2.0)) / 2, 1e-15);
    EXPECT_NEAR(Li2(-1), -PI * PI / 12, 1e-15);
    EXPECT_NEAR(Li2(1 / golden), PI * PI / 10 - log_sq, 1e-15);
    EXPECT_NEAR(Li2(-golden), -PI * PI / 10 - log_sq, 1e-15);
    double const small = 0x1p-20;
    EXPECT_NEAR(Li2(1 - small),
                PI * PI / 6 - std::log(small) * std::log1p(-small) - small - small * small / 4, 1e-15);
}

}  // namespace
}  // namespace sidis::kernels
