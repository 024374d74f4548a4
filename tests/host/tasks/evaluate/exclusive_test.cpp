#include "tests/support/exclusive_reference.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

TEST(ExclusivePoints, AreThoseOfTheDiracTraces) {
    for (Simd const level : simd_levels()) {
        SCOPED_TRACE(name(level));
        for (char const* tail : CLOSED_FORM_TAILS) {
            expect_reference_excl(tail, on_cpu(level));
            expect_reference_excl_integ(tail, on_cpu(level));
        }
    }
}

TEST(ExclusivePoints, AreThoseOfTheMaidTablesAndOfHaprad) {
    if (!external_path(MAID_FOLDER)) GTEST_SKIP() << NEEDS_MAID;
    for (Simd const level : simd_levels()) {
        SCOPED_TRACE(name(level));
        for (char const* tail : TABULATED_TAILS) {
            expect_reference_excl(tail, on_cpu(level));
            expect_reference_excl_integ(tail, on_cpu(level));
        }
        for (char const* energy : {"e_5p75", "e_10p6"}) expect_haprad(energy, on_cpu(level));
    }
}

/// The toy tail is the same on both nucleons, so a nucleus differs from a proton only by its shares.
TEST(ExclusivePoints, SumTheNucleonsOfANucleus) {
    ReferenceTable const table(data_path("exclusive/toy_mu_160_mixed.csv"));
    Card const proton = exclusive_card("toy_mu_160_mixed");
    struct Case {
        char const *target, *hadron, *set;
        double abundance, polarisation;
    };
    double const helium = 2 * -0.028 / 3 + 0.86 / 3;
    for (auto const& [target, hadron, set, abundance, polarisation] :
         {Case{"d", "pi0", "prokudin", 1, 0.925}, Case{"d", "pi+", "prokudin", 0.5, 0.925},
          Case{"He3", "pi0", "prokudin", 1, helium}, Case{"He3", "pi0", "toy", 1, helium},
          Case{"He3", "pi+", "toy", 2.0 / 3, -0.028}}) {
        Card card = Card(proton).set("setup.hadron", hadron).set("phys.mass_threshold", "1");
        std::vector<double> const polarised = excl_at(table, card);
        std::vector<double> expected = excl_at(table, Card(card).set("setup.target_pol", "0 0 0"));
        for (std::size_t i = 0; i < expected.size(); ++i)
            expected[i] = abundance * (expected[i] + polarisation * (polarised[i] - expected[i]));
        EXPECT_LE(worst_relative_difference(
                      excl_at(table, card.set("setup.target", target).set("phys.sf_set", set)), expected),
                  1e-12)
            << target << " " << hadron << " " << set;
    }
}

struct OnePoint {
    std::array<double, 1> x{0.3}, y{0.5}, z{0.8}, ph_t_sq{0.1}, phi_h{3}, phi{0}, tau{0.1}, phi_k{1};
    std::array<double, 1> excl{}, integral{}, flags{};

    batch::Counts evaluate(Card const& card) {
        batch::Evaluator evaluator(card, on_cpu());
        batch::Points const points{x, y, z, ph_t_sq, phi_h, phi, tau, phi_k};
        evaluator.integrate_photon(points, {.excl_integ = integral});
        return evaluator.cross_sections(points, {.flags = flags, .excl = excl});
    }
};

TEST(ExclusivePoints, AreZeroWithoutAChannelOrAHardPhoton) {
    Card const card = exclusive_card("builtin_p_pi+");
    OnePoint point;
    point.evaluate(card);
    EXPECT_GT(point.excl[0] * point.integral[0], 0);
    for (auto const& [key, value] : Keys{{"setup.hadron", "pi-"},
                                         {"setup.hadron", "K-"},
                                         {"setup.target", "n"},
                                         {"phys.soft_threshold", "1"}}) {
        point.evaluate(Card(card).set(key, value));
        EXPECT_EQ((std::array{point.excl[0], point.integral[0], point.flags[0]}), (std::array<double, 3>{}))
            << value;
    }
}

TEST(ExclusivePoints, AreFlaggedOutsideThePhaseSpaceAndRefusedWhenOff) {
    Card card = exclusive_card("builtin_p_pi+");
    for (auto const variable : {&OnePoint::tau, &OnePoint::ph_t_sq}) {
        OnePoint point;
        point.*variable = {50};
        EXPECT_EQ(point.evaluate(card).unphysical, 1U);
        EXPECT_TRUE(std::isnan(point.excl[0]));
        EXPECT_EQ(point.flags[0], FLAG_UNPHYSICAL);
    }
    EXPECT_TRUE(
        mentions(refusal_of([&] { OnePoint().evaluate(card.set("phys.exclusive", "off")); }), "it is off"));
}

TEST(ExclusivePoints, GetANoteAtALowMissingMassWhenOff) {
    std::string notes;
    batch::Evaluator evaluator(
        exclusive_card("builtin_p_pi+").set("phys.exclusive", "off"),
        {.backend = Backend::cpu, .on_note = [&](std::string const& text) { notes += text; }});
    std::array<double, 1> factor{};
    for (double const z : {0.3, 0.8}) {
        evaluator.integrate_photon(PointColumns(Rows{{0.3, 0.5, z, 0.1, 3, 0}}).view(),
                                   {.rc_factor = factor});
        EXPECT_EQ(static_cast<bool>(mentions(notes, "tail is off")), z > 0.5);
    }
}

}  // namespace
}  // namespace sidis::test
