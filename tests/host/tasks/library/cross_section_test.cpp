#include <sidis/sf_set/prokudin.hpp>

#include "tests/host/tasks/library/toy_setups.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

TEST(Streamlined, MeetsTheReferenceTables) {
    for (std::string const name : toy_setups) {
        ToySetup const s(name);
        for (std::size_t row = 0; row < s.table.rows(); ++row) {
            SCOPED_TRACE(name + ", row " + std::to_string(row + 1));
            kin::KinematicsRad const kin = s.with_photon(row);
            math::Vec3 const eta = s.eta(kin);
            auto const n = [&](char const* column) { return s.table.number(column, row); };
            Real const in_peaks = 1e-11 + 2e-14 * s.settings.beams.beam_energy / kin.m;
            EXPECT_NEAR(xs::born(kin, s.sf, s.beam_pol, eta), n("born"), 1e-13 * n("born"));
            EXPECT_NEAR(xs::amm(kin, s.sf, s.beam_pol, eta), n("amm"), 1e-12 * std::abs(n("amm")));
            EXPECT_NEAR(xs::nrad(kin, s.sf, s.beam_pol, eta, s.options), n("nrad"), 1e-11 * n("born"));
            EXPECT_NEAR(xs::rad(kin, s.sf, s.beam_pol, eta), n("rad"), in_peaks * n("rad"));
            EXPECT_NEAR(xs::rad_f(kin, s.sf, s.beam_pol, eta), n("rad_f"),
                        in_peaks * std::max(n("rad"), std::abs(n("rad_f"))));

            Real const deltas =
                xs::delta_VS(kin, s.options.soft_threshold) + xs::delta_vac_lep(kin) + xs::delta_vac_had(kin);
            EXPECT_NEAR(n("born") * (1 + ALPHA / PI * deltas) + n("amm"), n("nrad"), 1e-11 * n("born"));
            EXPECT_EQ(xs::delta_VR(kin), xs::delta_VS(kin, kin.k_0_bar_max));
        }
    }
}

TEST(Streamlined, IntegralsMeetTheReferenceTables) {
    for (std::string const name : {"e_10p6_transverse", "e_10000_mixed"}) {
        ToySetup const s(name, ".integrated");
        for (std::size_t row = 0; row < s.table.rows(); ++row) {
            SCOPED_TRACE(name + ", row " + std::to_string(row + 1));
            kin::Kinematics const kin = s.point(row);
            for (auto const& [column, found] :
                 {std::pair{"rad_integ", xs::rad_integ(kin, s.sf, s.beam_pol, s.eta(kin), s.options)},
                  {"rad_f_integ", xs::rad_f_integ(kin, s.sf, s.beam_pol, s.eta(kin), s.options)}}) {
                Real const expected = s.table.number(column, row);
                EXPECT_NEAR(found.value, expected, 1e-4 * std::abs(expected)) << column;
                EXPECT_LT(found.error, 3e-4 * std::abs(expected)) << column;
            }
        }
    }
}

TEST(Streamlined, EveryPartOfTheTotalIsIndependentOfTheSoftThreshold) {
    sf::set::ToySfSet const sf;
    kin::Kinematics const kin(pion_on_proton, jlab_S, {0.25, 0.6, 0.4, 0.2, 1, 2});
    for (bool const exponentiate : {false, true}) {
        auto const total = [&](Real threshold) {
            return listed(xs::total_parts(kin, sf, {threshold, exponentiate}).value);
        };
        std::array<Real, 8> const expected = total(1e-3);
        for (Real const threshold : {0.1, HUGE_VAL}) {
            std::array<Real, 8> const found = total(threshold);
            for (std::size_t part = 0; part < 8; ++part)
                EXPECT_NEAR(found[part], expected[part], 1e-5 * expected[0]) << part << ", " << threshold;
        }
    }
    math::Vec3 const eta(0.3, -0.5, 0.6);
    EXPECT_NEAR((xs::nrad_integ(kin, sf, 1, eta).value + xs::rad_integ(kin, sf, 1, eta).value) /
                    xs::total(kin, sf, 1, eta).value,
                1, 1e-5);
}

TEST(Streamlined, AgreesWithTheBatchOnTheBuiltInModel) {
    // Q^2 is 1.19 GeV^2, so radiation crosses the model's edge.
    std::array<Real, 6> const p{0.12, 0.5, 0.4, 0.2, 1, 2};
    kin::Kinematics const kin(pion_on_proton, jlab_S, {p[0], p[1], p[2], p[3], p[4], p[5]});
    sf::set::ProkudinSfSet const sf;
    math::Vec3 const eta = kin::hadron_frame_spin(kin, {0.3, 0.5, -0.6});
    Card const card = example("paper", {{"setup.beam_energy", "10.6"},
                                        {"setup.beam_pol", "0.8"},
                                        {"setup.target_pol", "0.3 0.5 -0.6"},
                                        {"phys.mass_threshold", "1.0732490813"},
                                        {"phys.exponentiate", "on"}});
    Real factor = 0;
    batch::Evaluator(card, on_cpu())
        .integrate_photon({{&p[0], 1}, {&p[1], 1}, {&p[2], 1}, {&p[3], 1}, {&p[4], 1}, {&p[5], 1}},
                          {.rc_factor = {&factor, 1}}, {.rel_error = 1e-4});
    EXPECT_NEAR(xs::total(kin, sf, 0.8, eta, {.exponentiate = true}).value / xs::born(kin, sf, 0.8, eta),
                factor, 2e-4);
}

TEST(Streamlined, RefusesWhatMakesNoSense) {
    kin::Kinematics kin(pion_on_proton, jlab_S, {0.25, 0.6, 0.4, 0.2, 1, 2});
    sf::set::ToySfSet const proton, neutron(part::Nucleus::N);
    EXPECT_TRUE(mentions(refusal_of([&] { xs::born_parts(kin, neutron); }), "another target"));
    EXPECT_TRUE(mentions(refusal_of([&] { xs::nrad_parts(kin, proton, {0}); }), "soft_threshold 0"));
    EXPECT_TRUE(mentions(refusal_of([&] { xs::total_parts(kin, proton, {.rel_error = 0}); }), "rel_error 0"));
    kin.z = 1.5;
    EXPECT_TRUE(mentions(refusal_of([&] { xs::born_parts(kin, proton); }), "z = 1.5"));
}

}  // namespace
}  // namespace sidis::test
