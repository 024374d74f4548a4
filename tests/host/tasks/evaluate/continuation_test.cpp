#include <sidis/asymmetry.hpp>
#include <sidis/sf_set/prokudin.hpp>
#include <sidis/sidis.hpp>

#include "tests/host/tasks/evaluate/photon_integrals.hpp"

namespace sidis::test {
namespace {

/// Correction factors just above the built-in model's lowest Q^2, with the continuation and without.
class ContinuedFactors : public testing::Test {
protected:
    void expect_met(std::vector<double> const& factors, bool continued) const {
        ASSERT_EQ(factors.size(), 8U);
        for (std::size_t row = 0; row < factors.size(); ++row) {
            EXPECT_NEAR(factors[row], table_.number(continued ? "rc_factor" : "rc_factor_off", row), 1e-3)
                << "row " << row + 1 << ", continued " << continued;
        }
    }

    void expect_met_by(Card card) const {
        expect_met(PhotonIntegrals(card, rows_, {.rel_error = 3e-4}).factor, true);
        expect_met(PhotonIntegrals(card.set("phys.continuation", "off"), rows_, {.rel_error = 3e-4}).factor,
                   false);
    }

    ReferenceTable table_{data_path("continuation/e_11.csv")};
    Rows rows_ = rows_of(table_);
    Card card_ = plain_card("11");
};

TEST_F(ContinuedFactors, OfTheBuiltInModel) { expect_met_by(card_); }

TEST_F(ContinuedFactors, OfAPlugIn) {
    expect_met_by(card_.set("phys.sf_set", "plugin")
                      .set("phys.sf_plugin", SIDIS_PLUGIN_FOLDER "/libplugin_prokudin.so"));
}

TEST_F(ContinuedFactors, OfATable) {
    ScratchFolder const folder;
    TableNodes nodes{{{0.06, 0.08, 0.11, 0.15, 0.2, 0.27, 0.35, 0.45, 0.55, 0.67, 0.8, 0.95},
                      {0.2, 0.24, 0.29, 0.35, 0.42, 0.5, 0.58, 0.66, 0.74, 0.82, 0.9, 0.99},
                      {1, 1.4, 2, 3, 5, 10, 20}}};
    for (int i = 0; i < 20; ++i) nodes[3].push_back(0.01 * i * i);
    expect_met_by(with_own_table(card_, nodes, folder / "table.csv"));
}

TEST_F(ContinuedFactors, OfTheOnePointLibrary) {
    part::Particles const particles(part::Nucleus::P, part::Lepton::E, part::Hadron::PI_P, 1.073249081);
    sf::set::ProkudinSfSet const model;
    for (bool const continued : {true, false}) {
        std::vector<double> factors;
        for (auto const& [x, y, z, ph_t_sq, phi_h, phi] : rows_) {
            kin::Kinematics const kin(particles, 2 * particles.M * 11, {x, y, z, ph_t_sq, phi_h, phi});
            factors.push_back(
                xs::total(kin, model, 0, {}, {.rel_error = 1e-3, .continuation = continued}).value /
                xs::born(kin, model, 0, {}));
        }
        expect_met(factors, continued);
    }
}

TEST(Continuation, LeavesAMeasuredPointBelowTheEdgeAlone) {
    Rows const rows{{0.09, 0.5, 0.4, 0.2, 1, 2}};
    PhotonIntegrals const on(plain_card("10.6"), rows);
    EXPECT_GT(on.hard[0], 0);
    EXPECT_EQ(on.hard, PhotonIntegrals(plain_card("10.6").set("phys.continuation", "off"), rows).hard);
}

TEST(Continuation, ReachesTheBatchedCoefficients) {
    // The photon runs close to the incoming lepton, and takes Q^2 from 1.19 to 0.89.
    std::vector<double> const x{0.1}, y{0.6}, z{0.3}, ph_t_sq{0.2}, angle{1}, tau{-0.06}, phi_k{0.1}, R{5};
    batch::Points const points{x, y, z, ph_t_sq, angle, angle, tau, phi_k, R};
    part::Particles const particles(part::Nucleus::P, part::Lepton::E, part::Hadron::PI_P, 1.073249081);
    kin::KinematicsRad const kin(particles, 2 * particles.M * 10.6,
                                 {0.1, 0.6, 0.3, 0.2, 1, 1, -0.06, 0.1, 5});
    for (Simd const simd : simd_levels()) {
        batch::Evaluator evaluator(
            plain_card("10.6").set("setup.beam_pol", "1").set("setup.target_pol", "0.3 0.5 -0.6"),
            on_cpu(simd));
        std::array<double, 9> theta{}, H{};
        batch::CoefficientColumns columns{batch::CoefficientColumns::Term::rad};
        for (std::size_t i = 0; i < 9; ++i) columns.theta[i] = {&theta[i], 1}, columns.H[i] = {&H[i], 1};
        EXPECT_EQ(evaluator.coefficients(points, columns).outside_model, 0U);
        double rad = 0, sum = 0;
        evaluator.cross_sections(points, {.rad = {&rad, 1}});
        for (std::size_t i = 0; i < 9; ++i) sum += theta[i] * H[i];
        EXPECT_NEAR(xs::Rad(kin).coeff * sum / rad, 1, 1e-10);
        EXPECT_NEAR(theta[0] / lep::LepRadXX(kin).theta[0], 1, 1e-10);
    }
}

TEST(Continuation, AnEvaluatorPassesOnTheCardsWarningsOnce) {
    Card const card = plain_card("11").set("phys.legacy", "tables").set("phys.continuation", "on");
    Card const toy = Card(card).set("phys.sf_set", "toy");
    Warnings seen;
    RunOptions options = on_cpu();
    options.on_warning = [&](std::string const& text) { seen.push_back(text); };
    batch::Evaluator const cross_sections(toy, options);
    batch::SfEvaluator const functions(toy, options);
    EXPECT_EQ(
        std::ranges::count_if(seen, [](auto const& text) { return text.find("turns it off") != text.npos; }),
        2);
}

}  // namespace
}  // namespace sidis::test
