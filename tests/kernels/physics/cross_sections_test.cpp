#include <sidis/batch.hpp>
#include <sidis/constants.hpp>

#include "tests/support/reference_table.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

struct Evaluated {
    std::vector<double> born, amm, nrad, rad, rad_f;
    batch::Counts counts;

    Evaluated(Card const& card, ReferenceTable const& table, RunOptions const& options)
        : born(table.rows()), amm(born), nrad(born), rad(born), rad_f(born) {
        auto const c = [&](char const* name) { return table.column(name); };
        counts = batch::Evaluator(card, options)
                     .cross_sections({c("x"), c("y"), c("z"), c("ph_t_sq"), c("phi_h"), c("phi"), c("tau"),
                                      c("phi_k"), c("R")},
                                     {born, amm, nrad, rad, rad_f});
    }
};

Card toy_card(std::string const& name) { return Card::load(data_path("toy/" + name + ".params")); }
ReferenceTable toy_table(std::string const& name) {
    return ReferenceTable(data_path("toy/" + name + ".csv"));
}

// The tables come from explicit Dirac traces at 60 digits.
TEST(CrossSections, MeetTheReferenceTablesAtEverySimdLevel) {
    std::map<std::string, double> const energy_over_mass{
        {"e_6_unpolarised", 6 / MASS_E},        {"e_10p6_transverse", 10.6 / MASS_E},
        {"e_27p6_longitudinal", 27.6 / MASS_E}, {"e_10000_mixed", 1e4 / MASS_E},
        {"mu_160_mixed", 160 / MASS_MU},        {"tau_20_mixed", 20 / MASS_TAU}};
    for (auto const& [setup, gamma] : energy_over_mass) {
        ReferenceTable const table = toy_table(setup);
        ASSERT_EQ(table.rows(), 60U);
        for (Simd const simd : simd_levels()) {
            Evaluated const found(toy_card(setup), table, on_cpu(simd));
            EXPECT_EQ(found.counts.unphysical, 0U);
            for (std::size_t row = 0; row < table.rows(); ++row) {
                SCOPED_TRACE(setup + ", " + std::string(name(simd)) + ", row " + std::to_string(row + 1));
                double const born = table.number("born", row), amm = table.number("amm", row);
                double const rad = table.number("rad", row), rad_f = table.number("rad_f", row);
                double const peak_tolerance = 1e-11 + 2e-14 * gamma;
                EXPECT_NEAR(found.born[row], born, 1e-13 * born);
                EXPECT_NEAR(found.amm[row], amm, 1e-12 * std::abs(amm));
                EXPECT_NEAR(found.nrad[row], table.number("nrad", row), 1e-11 * born);
                EXPECT_NEAR(found.rad[row], rad, peak_tolerance * rad);
                EXPECT_NEAR(found.rad_f[row], rad_f, peak_tolerance * std::max(rad, std::abs(rad_f)));
            }
        }
    }
}

double born_at(Card const& card, std::array<double, 6> const& p) {
    double born = 0;
    batch::Evaluator(card, on_cpu())
        .cross_sections({{&p[0], 1}, {&p[1], 1}, {&p[2], 1}, {&p[3], 1}, {&p[4], 1}, {&p[5], 1}},
                        {{&born, 1}});
    return born;
}

TEST(CrossSections, SpinAlongXIsSpinAlongYTurnedByAQuarter) {
    Card card = toy_card("e_10p6_transverse");
    double const along_y = born_at(card.set("setup.target_pol", "0 0.7 0.3"), {0.3, 0.6, 0.4, 0.2, 1, 0.4});
    double const along_x =
        born_at(card.set("setup.target_pol", "0.7 0 0.3"), {0.3, 0.6, 0.4, 0.2, 1, 0.4 + PI / 2});
    EXPECT_NEAR(along_x / along_y, 1, 1e-14);
}

TEST(CrossSections, AntiparallelSpinsAreFavouredUnlessTheLegacySignIsAskedFor) {
    auto const asymmetry = [](Card card) {
        std::array<double, 6> const point{0.3, 0.6, 0.4, 0.1, PI / 2, 0};
        card.set("setup.target_pol", "0 0 1");
        double const parallel = born_at(card.set("setup.beam_pol", "1"), point);
        double const antiparallel = born_at(card.set("setup.beam_pol", "-1"), point);
        return (antiparallel - parallel) / (antiparallel + parallel);
    };
    EXPECT_NEAR(asymmetry(example("paper")), 0.39, 0.04);
    EXPECT_NEAR(asymmetry(example("paper", {{"phys.legacy", "longitudinal_sign"}})), -0.39, 0.04);
}

TEST(CrossSections, LegacyRunningCouplingRaisesBornAsInSidisgen) {
    Card const fixed = toy_card("e_10000_mixed"), running = Card(fixed).set("phys.legacy", "running_alpha");
    for (auto const& [Q_sq, rise] : {std::pair{1.0, 0.024}, {10.0, 0.028}, {1000.0, 0.035}}) {
        std::array<double, 6> const point{Q_sq / (0.5 * 2 * MASS_P * 1e4), 0.5, 0.4, 0.2, 1, 0};
        EXPECT_NEAR(born_at(running, point) / born_at(fixed, point) - 1, rise, 6e-4);
    }
}

TEST(CrossSections, PointsOutsideThePhaseSpaceAreNanAndCounted) {
    double const nan = std::nan(""), inf = HUGE_VAL;
    std::vector<double> const x{0.3, 1.2, -0.3, 0.3, 0.3, 0.3, nan, 0.3, 0.3, 0},
        y{0.6, 0.6, -0.6, 1.1, 0.6, 0.6, 0.6, inf, 0.6, 0};
    std::vector<double> const z{0.4, 0.4, 0.4, 0.4, -0.4, 0.4, 0.4, 0.4, 0.4, 0},
        ph_t_sq{0.1, 0.1, 0.1, 0.1, 0.1, 50, 0.1, 0.1, -1, 0};
    std::vector<double> const angle(x.size(), 1);
    for (Simd const simd : simd_levels()) {
        std::vector<double> nrad(x.size());
        batch::Counts const counts = batch::Evaluator(example("transverse"), on_cpu(simd))
                                         .cross_sections({x, y, z, ph_t_sq, angle, angle}, {.nrad = nrad});
        EXPECT_EQ(counts.unphysical, x.size() - 1);
        EXPECT_GT(nrad[0], 0);
        EXPECT_TRUE(
            std::all_of(nrad.begin() + 1, nrad.end(), [](double value) { return std::isnan(value); }));
    }
}

}  // namespace
}  // namespace sidis::test
