#include <gtest/gtest.h>

#include <sidis/error.hpp>

#include "tests/host/models/sf/numbered_sets.hpp"

namespace sidis::sf {
namespace {

constexpr part::Hadron PION = part::Hadron::PI_P;

/// SIDIS-RC EvGen's GaussianTmdSfSet at x = 0.2, z = 0.5, Q^2 = 4 and ph_t_sq = 0.25.
constexpr Values NUMBERED_REFERENCE = {
    0,          0.0866320778,  2.46576514,  4.68128807,  7.07252857,  5.05619494,
    0,          -0.0584046235, 1.82219294,  1.13289858,  -1.34949475, 10.9032551,
    4.50474441, 0.626494960,   -1.18977621, 0.282352766, 0.573422623, -2.12135778};

void expect_relative(Values const& found, Values const& wanted, Real tolerance) {
    for (std::size_t f = 0; f < COUNT; ++f)
        EXPECT_NEAR(found[f], wanted[f], tolerance * std::abs(wanted[f])) << NAMES[f];
}

TEST(Convolution, MeetsTheReference) {
    expect_relative(
        GaussianTmdSfSet(std::make_shared<test::NumberedGaussians>()).values(PION, 0.2, 0.5, 4, 0.25),
        NUMBERED_REFERENCE, 1e-8);
    expect_relative(TmdSfSet(std::make_shared<test::NumberedTmds>()).values(PION, 0.2, 0.5, 4, 0.25),
                    NUMBERED_REFERENCE, 1e-6);
}

TEST(Convolution, NumericalEqualsClosedFormOverASlice) {
    GaussianTmdSfSet const closed(std::make_shared<test::NumberedGaussians>());
    std::vector<Real> const x = {0.1, 0.6}, z = {0.05, 0.3, 0.7, 0.99}, ph_t_sq = {0.001, 0.1, 0.7, 1.5, 3};
    std::vector<Values> numerical(x.size() * z.size() * ph_t_sq.size());
    TmdSfSet(std::make_shared<test::NumberedTmds>())
        .slice_values(part::Hadron::K_P, {x, z, 3, ph_t_sq}, numerical);
    for (std::size_t n = 0; n < numerical.size(); ++n) {
        SCOPED_TRACE(n);
        expect_relative(numerical[n],
                        closed.values(part::Hadron::K_P, x[n / 20], z[n / 5 % 4], 3, ph_t_sq[n % 5]), 1e-6);
    }
}

/// 1/(k^2 + m^2)^power for f1 and D1, or Gaussians for a power of 0.
struct TailedTmds : TmdSet {
    int power;
    Real a, b;

    TailedTmds(int tail, Real f1_scale, Real D1_scale)
        : TmdSet(part::Nucleus::P, {1}), power(tail), a(f1_scale), b(D1_scale) {}
    Real shape(Real k_sq, Real scale) const {
        return power == 0 ? test::gaussian_at({1, scale}, k_sq) : std::pow(k_sq + scale, -power);
    }
    Real f1(int, Real, Real, Real k_sq) const override { return shape(k_sq, a); }
    Real D1(part::Hadron, int, Real, Real, Real p_sq) const override { return shape(p_sq, b); }
};

TEST(Convolution, FollowsPowerTailsToLargeMomenta) {
    for (int const power : {1, 2}) {
        TailedTmds const tmds(power, 0.2, 0.1);
        for (Real const z : {0.1, 0.8}) {
            for (Real const P : {0.0, 0.6, 3.0, 10.0}) {
                // Feynman's parameter t joins the two denominators. It is sin^2, which resolves both ends.
                Real exact = 0;
                int const steps = 20000;
                for (int i = 0; i < steps; ++i) {
                    Real const angle = PI / 2 * (i + 0.5) / steps, t = std::pow(std::sin(angle), 2);
                    Real const gap = t * (1 - t) * P * P + t * z * z * tmds.a + (1 - t) * tmds.b;
                    exact += std::sin(2 * angle) * PI / 2 / steps * PI *
                             (power == 1 ? 1 / gap : 2 * z * z * t * (1 - t) / std::pow(gap, 3));
                }
                EXPECT_NEAR(TmdSfSet(tmds).F_UUT(PION, 1, z, 4, P * P) / exact, 1, 2e-6)
                    << power << " " << z << " " << P;
            }
        }
    }
}

TEST(Convolution, ResolvesNarrowAndWideGaussians) {
    for (auto const& [a, b] : {std::pair{0.02, 0.02}, {0.02, 3.0}, {3.0, 0.02}, {5.0, 5.0}}) {
        TailedTmds const tmds(0, a, b);
        for (Real const z : {0.2, 0.9}) {
            Real const L = z * z * a + b;
            for (Real const ph_t_sq : {0.0, L, 4 * L}) {
                EXPECT_NEAR(TmdSfSet(tmds).F_UUT(PION, 1, z, 4, ph_t_sq) / test::gaussian_at({1, L}, ph_t_sq),
                            1, 1e-6)
                    << a << " " << b << " " << z << " " << ph_t_sq;
            }
        }
    }
}

TEST(Convolution, KeepsToTheDomainAndRefusesAMissingWidth) {
    struct Faulty : GaussianTmdSet {
        using GaussianTmdSet::GaussianTmdSet;
        Domain domain() const override { return {.x = {0.1, 0.5}}; }
        Gaussian f1(int, Real, Real) const override { return {1}; }
    } const tmds(part::Nucleus::N);
    GaussianTmdSfSet const set(tmds);
    EXPECT_EQ(set.target, part::Nucleus::N);
    EXPECT_EQ(set.values(PION, 0.6, 0.5, 4, 0.1), Values{});
    EXPECT_THROW(set.values(PION, 0.2, 0.5, 4, 0.1), InputError);
}

TEST(SfSet, CollectsTheFunctionsThatAreOverridden) {
    struct Direct : SfSet {
        using SfSet::SfSet;
        Domain domain() const override { return {.Q_sq = {1, 10}}; }
        Real F_UUT(part::Hadron, Real x, Real z, Real, Real) const override { return x + 10 * z; }
        Real F_LT_cos_phis(part::Hadron, Real, Real, Real Q_sq, Real ph_t_sq) const override {
            return Q_sq / ph_t_sq;
        }
    } const set(part::Nucleus::P);
    Values wanted{};
    wanted[F_UUT] = 5.25;
    wanted[F_LT_cos_phis] = 2;
    EXPECT_EQ(set.values(PION, 0.25, 0.5, 4, 2), wanted);
    EXPECT_EQ(set.values(PION, 0.25, 0.5, 11, 2), Values{});
}

}  // namespace
}  // namespace sidis::sf
