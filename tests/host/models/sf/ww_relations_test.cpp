#include <gtest/gtest.h>

#include "host/models/prokudin/shapes.hpp"
#include "tests/host/models/sf/numbered_sets.hpp"

namespace sidis::sf {
namespace {

using test::gaussian_at;
using test::numbered_ff;
using test::numbered_tmd;

struct NumberedWw : WwTmdSet {
    NumberedWw() : WwTmdSet(part::Nucleus::P, {1}) {}
    Real f1(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(1), k_sq); }
    Real f1Tperp(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(2), k_sq); }
    Real g1(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(7), k_sq); }
    Real g1Tperp(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(8), k_sq); }
    Real h1(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(13), k_sq); }
    Real h1perp(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(14), k_sq); }
    Real h1Lperp(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(15), k_sq); }
    Real h1Tperp(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(16), k_sq); }
    Real D1(part::Hadron, int, Real, Real, Real p_sq) const override {
        return gaussian_at(numbered_ff(1), p_sq);
    }
    Real H1perp(part::Hadron, int, Real, Real, Real p_sq) const override {
        return gaussian_at(numbered_ff(2), p_sq);
    }
};

struct NumberedGaussianWw : GaussianWwTmdSet {
    WwWidths widths{0.11, 0.12, 0.13, 0.14, 0.15, 0.16};

    NumberedGaussianWw() : GaussianWwTmdSet(part::Nucleus::P, {1}) {}
    WwWidths derived_widths(int, Real, Real) const override { return widths; }
    Gaussian f1(int, Real, Real) const override { return numbered_tmd(1); }
    Gaussian f1Tperp(int, Real, Real) const override { return numbered_tmd(2); }
    Gaussian g1(int, Real, Real) const override { return numbered_tmd(7); }
    Gaussian g1Tperp(int, Real, Real) const override { return numbered_tmd(8); }
    Gaussian h1(int, Real, Real) const override { return numbered_tmd(13); }
    Gaussian h1perp(int, Real, Real) const override { return numbered_tmd(14); }
    Gaussian h1Lperp(int, Real, Real) const override { return numbered_tmd(15); }
    Gaussian h1Tperp(int, Real, Real) const override { return numbered_tmd(16); }
    Gaussian D1(part::Hadron, int, Real, Real) const override { return numbered_ff(1); }
    Gaussian H1perp(part::Hadron, int, Real, Real) const override { return numbered_ff(2); }
};

TEST(WwRelations, HoldAtEachKAndAfterIntegration) {
    NumberedWw const ww;
    NumberedGaussianWw const gaussian;
    Real const x = 0.3, two_M_sq = 2 * MASS_P * MASS_P;
    struct Relation {
        Real (WwTmdSet::*at_k)(int, Real, Real, Real) const;
        Gaussian (GaussianWwTmdSet::*integrated)(int, Real, Real) const;
        Gaussian x_times;
    };
    auto const moment = [&](Real n) { return numbered_tmd(n).integral * numbered_tmd(n).width / two_M_sq; };
    using W = WwTmdSet;
    using G = GaussianWwTmdSet;
    for (auto const& [at_k, integrated, x_times] :
         std::vector<Relation>{{&W::fperp, &G::fperp, numbered_tmd(1)},
                               {&W::fTperp, &G::fTperp, numbered_tmd(2)},
                               {&W::gLperp, &G::gLperp, numbered_tmd(7)},
                               {&W::gTperp, &G::gTperp, numbered_tmd(8)},
                               {&W::fT, &G::fT, {-moment(2), 0.11}},
                               {&W::gT, &G::gT, {moment(8), 0.12}},
                               {&W::h, &G::h, {-2 * moment(14), 0.13}},
                               {&W::hL, &G::hL, {-2 * moment(15), 0.14}},
                               {&W::hT, &G::hT, {-13 - moment(16), 0.15}},
                               {&W::hTperp, &G::hTperp, {13 - moment(16), 0.16}}}) {
        EXPECT_NEAR(x * (gaussian.*integrated)(0, x, 4).integral, x_times.integral, 1e-13);
        EXPECT_EQ((gaussian.*integrated)(0, x, 4).width, x_times.width);
        Real integral = 0;
        for (int i = 0; i < 5000; ++i) integral += PI * 0.002 * (ww.*at_k)(0, x, 4, 0.002 * (i + 0.5));
        EXPECT_NEAR(x * integral / x_times.integral, 1, 1e-4);
    }
}

TEST(WwRelations, BothKindsAgreeWhereNoMomentEnters) {
    NumberedWw const ww;
    NumberedGaussianWw const gaussian;
    Values const numerical = WwTmdSfSet(ww).values(part::Hadron::PI_P, 0.2, 0.5, 4, 0.25);
    Values const closed = GaussianWwTmdSfSet(gaussian).values(part::Hadron::PI_P, 0.2, 0.5, 4, 0.25);
    for (Index const f : {F_UUT, F_UT_sin_3phih_m_phis, F_LL_cos_phih, F_LT_cos_2phih_m_phis}) {
        EXPECT_NEAR(numerical[f] / closed[f], 1, 1e-6) << NAMES[f];
    }
    EXPECT_EQ(numerical[F_LU_sin_phih], 0);
}

/// The built-in model's kernel is written apart from the general formulas, so each checks the other.
TEST(WwRelations, GiveTheBuiltInModel) {
    Real const x = 0.2, z = 0.5, M_sq = MASS_P * MASS_P;
    struct BuiltIn : NumberedGaussianWw {
        Gaussian g1Tperp(int, Real, Real) const override { return {8, numbered_tmd(7).width}; }
        Gaussian h1Lperp(int, Real, Real) const override { return {15, numbered_tmd(13).width}; }
    } tmds;
    kernels::GaussianWidths const w{0.21, 0.27, 0.33, 0.12, 0.22, 0.34, 0.36, 0.14, 0.33};
    kernels::Collinear<Real> c{};
    c.f1[0] = 1;
    c.g1[0] = 7;
    c.gT[0] = 8 * w.g1 / (2 * M_sq * x);
    c.f1[kernels::bm_pair] = 14 * w.bm / (2 * M_sq);
    c.transverse[kernels::siv_pair] = 2 * w.siv / (2 * M_sq);
    c.transverse[kernels::h1_pair] = 13;
    c.transverse[kernels::h1L_pair] = 15 * w.h1 / (2 * M_sq);
    c.transverse[kernels::pre_pair] = 16 * w.pre * w.pre / (2 * M_sq * M_sq);
    c.D1[0] = 9.0 / 4;
    c.D1[kernels::col_pair] = 9.0 / 4 * 2 * w.col / (2 * z * z * MASS_PI);
    kernels::Sf<Real> F{};
    kernels::gaussian_functions<Real>(w, c, false, {true, true}, {x, z, 4, 0.25}, F);

    for (std::size_t f = 0; f < COUNT; ++f) {
        Real const hT_width = f == F_UT_sin_phis ? w.h1 : w.pre;
        tmds.widths = {.gT = w.g1, .hL = w.h1, .hT = hT_width, .hTperp = hT_width};
        EXPECT_NEAR(GaussianWwTmdSfSet(tmds).values(part::Hadron::PI_P, x, z, 4, 0.25)[f], F.value[f], 1e-12)
            << NAMES[f];
    }
}

}  // namespace
}  // namespace sidis::sf
