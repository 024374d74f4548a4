#include "kernels/physics/corrections.hpp"

#include <gtest/gtest.h>

#include <random>

#include "tests/support/comparison.hpp"

namespace sidis::kernels {
namespace {

/// The largest difference of the quick factors from the exact ones, over random points.
double worst_quick_error(double lepton_mass, double beam_energy) {
    Setup s = make_setup(lepton_mass, MASS_P, MASS_PI, MASS_P + MASS_PI_0, 2 * MASS_P * beam_energy);
    s.k_soft = 0.01;
    std::mt19937_64 random(1);
    auto const uniform = [&] { return std::uniform_real_distribution<>()(random); };
    test::Largest worst;
    for (int found = 0; found < 20000;) {
        Kinematics<double> const kin = kinematics<double>(s, {std::pow(1e-5, uniform()), uniform(), uniform(),
                                                              3 * square(uniform()), 2 * PI * uniform(), 0});
        if (!is_physical(s, kin)) continue;
        ++found;
        NonRadiativeFactors<double> const exact = non_radiative_factors(s, kin),
                                          quick = quick_non_radiative_factors(s, kin, {});
        worst.add(std::abs(quick.born - exact.born) + std::abs(quick.pauli - exact.pauli));
    }
    return worst.value();
}

TEST(QuickCorrections, StayWithinAMillionthOfBorn) {
    for (double const energy : {2.0, 10.6, 160.0, 1e4}) {
        double const error = worst_quick_error(MASS_E, energy);
        EXPECT_LT(error, 1e-6) << energy;
        EXPECT_GT(error, 1e-9) << "the limit was not taken at " << energy;
    }
    EXPECT_LT(worst_quick_error(MASS_MU, 1e4), 1e-6);
    EXPECT_LT(worst_quick_error(MASS_MU, 160), 1e-15);
}

}  // namespace
}  // namespace sidis::kernels
