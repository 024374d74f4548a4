#include <sidis/sf_set/prokudin.hpp>

#include "tests/host/tasks/library/toy_setups.hpp"
#include "tests/support/comparison.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

static_assert(std::is_convertible_v<had::HadXX, had::HadLT> && std::is_convertible_v<had::HadUP, had::HadUL>);
static_assert(!std::is_invocable_v<decltype(xs::born_ul_base), xs::Born, lep::LepBornUU, had::HadUL>);
static_assert(!std::is_invocable_v<decltype(xs::born_uu_base), xs::Born, lep::LepAmmUU, had::HadUU>);
static_assert(!std::is_invocable_v<decltype(xs::rad_ut2_base), xs::Rad, lep::LepRadUU, had::HadRadUP>);

#define SIDIS_EIGHT_PARTS(term, ...)                                                                         \
    std::array {                                                                                             \
        xs::term##_uu_base(__VA_ARGS__), xs::term##_ut1_base(__VA_ARGS__), xs::term##_ut2_base(__VA_ARGS__), \
            xs::term##_ul_base(__VA_ARGS__), xs::term##_lu_base(__VA_ARGS__),                                \
            xs::term##_lt1_base(__VA_ARGS__), xs::term##_lt2_base(__VA_ARGS__),                              \
            xs::term##_ll_base(__VA_ARGS__)                                                                  \
    }

/// The largest difference of a part, relative to that part or to `scale` if that is larger.
Real worst_part(std::array<Real, 8> const& flexible, xs::Parts const& streamlined, Real scale = 0) {
    return worst_relative_difference(flexible, listed(streamlined), scale);
}

/// Relative to each part itself, or to the unpolarised one.
void expect_modes_agree(kin::KinematicsRad const& kin, sf::SfSet const& sf, xs::Options const& options,
                        bool each_part) {
    had::HadXX const had(kin, sf);
    lep::LepRadXX const lep_rad(kin);
    xs::Rad const rad(kin, options);
    Real const born_uu = each_part ? 0 : xs::born_parts(kin, sf).uu,
               amm_uu = each_part ? 0 : xs::amm_parts(kin, sf).uu;
    Real const rad_uu = each_part ? 0 : xs::rad_parts(kin, sf, options).uu;
    Real const rad_f_uu = each_part ? 0 : std::max(rad_uu, std::abs(xs::rad_f_parts(kin, sf, options).uu));
    EXPECT_LT(worst_part(SIDIS_EIGHT_PARTS(born, xs::Born(kin), lep::LepBornXX(kin), had),
                         xs::born_parts(kin, sf), born_uu),
              1e-10);
    EXPECT_LT(worst_part(SIDIS_EIGHT_PARTS(amm, xs::Amm(kin), lep::LepAmmXX(kin), had),
                         xs::amm_parts(kin, sf), amm_uu),
              1e-10);
    EXPECT_LT(worst_part(SIDIS_EIGHT_PARTS(nrad, xs::Nrad(kin, options), lep::LepNradXX(kin), had),
                         xs::nrad_parts(kin, sf, options), born_uu),
              1e-10);
    EXPECT_LT(worst_part(SIDIS_EIGHT_PARTS(rad, rad, lep_rad, had::HadRadXX(kin, sf)),
                         xs::rad_parts(kin, sf, options), rad_uu),
              1e-10);
    EXPECT_LT(worst_part(SIDIS_EIGHT_PARTS(rad_f, rad, lep_rad, had::HadRadFXX(kin, sf)),
                         xs::rad_f_parts(kin, sf, options), rad_f_uu),
              1e-10);
}
#undef SIDIS_EIGHT_PARTS

TEST(Flexible, AgreesWithStreamlinedInEachOfTheEightParts) {
    kin::KinematicsRad const kin(pion_on_proton, jlab_S, {0.25, 0.6, 0.4, 0.2, 1, 2, 0.1, 0.3, 1.5});
    sf::set::ToySfSet const toy;
    for (Real const part : listed(xs::born_parts(kin, toy))) ASSERT_GT(std::abs(part), 0);
    expect_modes_agree(kin, toy, {}, true);
    expect_modes_agree(kin, toy, {0.05, true}, true);
    expect_modes_agree(kin, sf::set::ProkudinSfSet(), {}, true);
}

TEST(Flexible, AgreesWithStreamlinedAtTheReferencePoints) {
    for (std::string const name : toy_setups) {
        ToySetup const s(name);
        for (std::size_t row = 0; row < s.table.rows(); ++row) {
            kin::KinematicsRad const kin = s.with_photon(row);
            SCOPED_TRACE(name + ", row " + std::to_string(row + 1));
            expect_modes_agree(kin, s.sf, s.options, false);
        }
    }
}

TEST(Flexible, RefusesAHadronAlongTheVirtualPhoton) {
    kin::Kinematics const kin(pion_on_proton, jlab_S, {0.25, 0.6, 0.4, 0, 1, 2});
    sf::set::ToySfSet const sf;
    EXPECT_TRUE(mentions(refusal_of([&] { return had::HadUU(kin, sf); }), "xs::born"));
    EXPECT_GT(xs::born_parts(kin, sf).uu, 0);
}

// The expected values contract the Born tensor with -g, P P, ph ph and P ph + ph P directly.
TEST(Flexible, BornThetaIsTheCovariantOne) {
    kin::Kinematics const kin(pion_on_proton, jlab_S, {0.25, 0.6, 0.4, 0.2, 1, 2});
    kin::Momenta const p = kin::momenta(kin);
    Real const V1 = 2 * dot(p.k1, p.ph), V2 = 2 * dot(p.k2, p.ph);
    lep::Theta const theta = lep::LepBornUU(kin).theta;
    EXPECT_NEAR(theta[0], kin.Q_sq - 2 * kin.m * kin.m, 1e-11);
    EXPECT_NEAR(theta[1], (kin.S * kin.X - kin.M * kin.M * kin.Q_sq) / 2, 1e-11);
    EXPECT_NEAR(theta[2], (V1 * V2 - kin.mh * kin.mh * kin.Q_sq) / 2, 1e-11);
    EXPECT_NEAR(theta[3], (kin.S * V2 + kin.X * V1 - kin.z * kin.Q_sq * kin.S_x) / 2, 1e-11);
}

TEST(Flexible, BatchedCoefficientsAreTheSame) {
    using Term = batch::CoefficientColumns::Term;
    ToySetup const s("mu_160_mixed");
    auto const c = [&](char const* name) { return s.table.column(name); };
    for (Simd const simd : simd_levels()) {
        batch::Evaluator evaluator(Card(s.card).set("setup.beam_pol", "0"), on_cpu(simd));
        for (Term const term : {Term::born, Term::amm, Term::rad}) {
            std::vector<std::vector<double>> theta(9, std::vector<double>(s.table.rows())), H(theta);
            batch::CoefficientColumns out{term};
            for (std::size_t i = 0; i < 9; ++i) out.theta[i] = theta[i], out.H[i] = H[i];
            evaluator.coefficients(
                {c("x"), c("y"), c("z"), c("ph_t_sq"), c("phi_h"), c("phi"), c("tau"), c("phi_k"), c("R")},
                out);
            for (std::size_t row = 0; row < 20; ++row) {  // wide-angle photons
                kin::KinematicsRad const kin = s.with_photon(row);
                lep::Theta const lep = term == Term::born  ? lep::LepBornXX(kin).theta
                                       : term == Term::amm ? lep::LepAmmXX(kin).theta
                                                           : lep::LepRadXX(kin).theta;
                had::Linear const had =
                    term == Term::rad ? had::HadRadXX(kin, s.sf).H : had::HadXX(kin, s.sf).H;
                for (std::size_t i = 0; i < 9; ++i) {
                    Real const expected_H = had.unpolarised[i] + dot(had.polarised[i], s.eta(kin));
                    EXPECT_NEAR(theta[i][row], lep[i], 1e-10 * std::abs(lep[i])) << i << ", row " << row;
                    EXPECT_NEAR(H[i][row], expected_H, 1e-10 * std::abs(expected_H)) << i << ", row " << row;
                }
            }
        }
    }
}

}  // namespace
}  // namespace sidis::test
