#include "tests/host/tasks/evaluate/photon_integrals.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

struct IntegratedTable {
    Card card;
    ReferenceTable table;
    Rows rows;

    explicit IntegratedTable(std::string const& name)
        : card(Card::load(data_path("toy/" + name + ".params"))),
          table(data_path("toy/" + name + ".integrated.csv")),
          rows(rows_of(table)) {}
};

TEST(PhotonIntegrals, MeetTheReferenceTablesByEveryRuleAtEverySimdLevel) {
    for (std::string const name : {"e_10p6_transverse", "e_10000_mixed"}) {
        IntegratedTable const reference(name);
        ASSERT_EQ(reference.rows.size(), 5U);
        for (Simd const simd : simd_levels()) {
            for (batch::PhotonIntegration const method :
                 {batch::PhotonIntegration{}, {Rule::monte_carlo, 5e-3}, {Rule::deterministic, 1e-4}}) {
                PhotonIntegrals const found(reference.card, reference.rows, method, on_cpu(simd));
                EXPECT_EQ(found.counts.unconverged, 0U);
                auto const check = [&](char const* column, std::size_t row, double value, double error) {
                    double const expected = reference.table.number(column, row);
                    double const own = method.rule == Rule::deterministic ? 0 : 4 * error;
                    EXPECT_NEAR(value, expected, std::max(1e-4 * std::abs(expected), own))
                        << name << ", " << column << ", row " << row + 1;
                    EXPECT_LE(error, method.rel_error * std::abs(value));
                };
                for (std::size_t row = 0; row < reference.rows.size(); ++row) {
                    check("rad_integ", row, found.hard[row], found.hard_error[row]);
                    check("rad_f_integ", row, found.soft[row], found.soft_error[row]);
                }
            }
        }
    }
}

TEST(PhotonIntegrals, MonteCarloFindsPhotonsThatCancelTheHadronsTransverseMomentum) {
    // At this point they are 4% of rad_integ, in a few parts in 10^5 of the leptons' map.
    IntegratedTable const reference("e_10000_mixed");
    PhotonIntegrals const found(reference.card, Rows(20, reference.rows[1]), {});
    double const expected = reference.table.number("rad_integ", 1);
    ASSERT_GT(largest(found.hard) * largest(found.hard_error), 0);
    int far_off = 0;
    for (std::size_t i = 0; i < found.hard.size(); ++i) {
        if (std::abs(found.hard[i] - expected) > 4 * found.hard_error[i]) ++far_off;
    }
    EXPECT_LE(far_off, 1);
}

TEST(PhotonIntegrals, DeterministicErrorsCoverThePeakAlongTheTarget) {
    // Boxes that ignore the peak leave errors of 4 to 9 times the estimate here.
    Card const card = example("transverse", {{"setup.beam_energy", "1000"}, {"phys.sf_set", "toy"}});
    Rows const rows{{0.001392874, 0.9321057, 0.6492505, 1.269454, 0.4358067, 3.337558},
                    {0.002639011, 0.4576959, 0.7116741, 0.3276839, 1.689327, 5.223029},
                    {0.01160483, 0.1099998, 0.2170598, 0.2584663, 3.296197, 1.771192}};
    PhotonIntegrals const best(card, rows, {Rule::deterministic, 1e-5});
    for (double const rel_error : {3e-3, 1e-4}) {
        PhotonIntegrals const found(card, rows, {Rule::deterministic, rel_error});
        for (std::size_t i = 0; i < rows.size(); ++i)
            EXPECT_NEAR(found.soft[i], best.soft[i], found.soft_error[i]) << rel_error << ", " << i;
    }
}

TEST(PhotonIntegrals, TheTotalIsIndependentOfTheSoftThreshold) {
    // The second point is just inside the built-in model's edge at Q^2 = 1, and the third hadron is slow.
    Rows const rows{{0.25, 0.6, 0.4, 0.2, 1, 2}, {0.102, 0.5, 0.4, 0.2, 1, 2}, {0.3, 0.4, 0.2, 0.5, 3, 1}};
    for (char const* set : {"toy", "prokudin"}) {
        std::map<std::string, double> by_setting;
        for (char const* exponentiate : {"off", "on"}) {
            auto const factors = [&](char const* threshold) {
                Card const card = example("transverse", {{"setup.beam_energy", "10.6"},
                                                         {"phys.sf_set", set},
                                                         {"phys.exponentiate", exponentiate},
                                                         {"phys.soft_threshold", threshold}});
                PhotonIntegrals const found(card, rows, {Rule::deterministic, 3e-5});
                EXPECT_EQ(found.counts.unconverged + found.counts.unphysical + found.counts.outside_model,
                          0U);
                return found.factor;
            };
            std::vector<double> const low = factors("1e-4"), high = factors("0.3");
            for (std::size_t i = 0; i < rows.size(); ++i)
                EXPECT_NEAR(high[i] / low[i], 1, 1e-5) << set << ", " << exponentiate << ", " << i;
            by_setting[exponentiate] = low[0];
        }
        EXPECT_GT(std::abs(by_setting["on"] - by_setting["off"]), 1e-4);
    }
}

TEST(PhotonIntegrals, DependOnTheSeedButNotOnThreadsOrBatches) {
    IntegratedTable const reference("e_10p6_transverse");
    Rows rows;
    for (std::size_t i = 0; i < 77; ++i) rows.push_back(reference.rows[i % 5]);
    PhotonIntegrals const expected(reference.card, rows, {}, {.backend = Backend::cpu, .threads = 1});
    for (std::size_t const batch_size : {0, 7, 100}) {
        PhotonIntegrals const found(reference.card, rows, {},
                                    {.backend = Backend::cpu, .threads = 2, .batch_size = batch_size});
        EXPECT_EQ(found.factor, expected.factor);
        EXPECT_EQ(found.hard_error, expected.hard_error);
    }
    EXPECT_NE(PhotonIntegrals(Card(reference.card).set("mc.seed", "5"), rows, {}).hard[0], expected.hard[0]);
}

TEST(PhotonIntegrals, CountWhatGaveNoOrdinaryValue) {
    Card const card = example("transverse", {{"setup.beam_energy", "10.6"}});
    PhotonIntegrals const found(
        card, {{0.25, 0.6, 0.4, 0.2, 1, 2}, {1.2, 0.6, 0.4, 0.2, 1, 2}, {0.09, 0.5, 0.4, 0.2, 1, 2}},
        {Rule::monte_carlo, 1e-8});
    EXPECT_EQ(found.counts.unphysical, 1U);
    EXPECT_EQ(found.counts.outside_model, 1U);
    EXPECT_EQ(found.counts.unconverged, 2U);
    EXPECT_TRUE(std::isnan(found.hard[1]) && std::isnan(found.soft_error[1]) && std::isnan(found.factor[1]));
    // Below Q^2 = 1 there is no Born term, but a photon along the scattered lepton raises Q^2.
    EXPECT_GT(found.hard[2], 0);
    EXPECT_TRUE(std::isnan(found.factor[2]));
    EXPECT_EQ(PhotonIntegrals(card, {}, {}).counts.unconverged, 0U);
    EXPECT_TRUE(
        mentions(refusal_of([&] { return PhotonIntegrals(card, {}, {.rel_error = -1}); }), "rel_error -1"));
}

}  // namespace
}  // namespace sidis::test
