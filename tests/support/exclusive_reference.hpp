#pragma once

#include <sidis/batch.hpp>
#include <sidis/constants.hpp>

#include "tests/support/point_rows.hpp"
#include "tests/support/runs.hpp"

// The tables of tests/data/exclusive, against a batch::Evaluator on any backend. Those named after a model
// come from explicit Dirac traces, and those in haprad/ from HAPRAD 2.
namespace sidis::test {

inline constexpr char const* MAID_FOLDER = "reference/exclusive/maid";
inline constexpr char const* NEEDS_MAID = "needs the MAID tables of HAPRAD and SIMC";

inline constexpr std::array CLOSED_FORM_TAILS{"toy_e_6_unpolarised", "toy_e_10p6_mixed", "toy_mu_160_mixed",
                                              "builtin_p_pi+",       "builtin_n_pi-",    "builtin_p_pi0",
                                              "builtin_n_pi0"};
inline constexpr std::array TABULATED_TAILS{"table_haprad", "table_simc"};

inline Card exclusive_card(std::string const& name) {
    Card card = Card::load(data_path("exclusive/" + name + ".params"));
    if (auto const table = card.get("phys.exclusive_table"))
        card.set("phys.exclusive_table",
                 (external_path(MAID_FOLDER).value() / std::filesystem::path(*table).filename()).string());
    return card;
}

/// Rounding tau costs digits in the collinear peaks.
inline double excl_tolerance(Card const& card) {
    double const m = card.get("setup.beam") == "e" ? MASS_E : MASS_MU;
    return 1e-11 + 2e-14 * std::stod(card.get("setup.beam_energy").value()) / m;
}

inline std::vector<double> excl_at(ReferenceTable const& table, Card const& card,
                                   RunOptions const& options = on_cpu()) {
    PointColumns const columns(rows_of(table));
    std::vector<double> const tau = table.column("tau"), phi_k = table.column("phi_k");
    batch::Points points = columns.view();
    points.tau = tau;
    points.phi_k = phi_k;
    std::vector<double> excl(table.rows());
    EXPECT_EQ(batch::Evaluator(card, options).cross_sections(points, {.excl = excl}).unphysical, 0U);
    return excl;
}

inline void expect_reference_excl(std::string const& name, RunOptions const& options) {
    ReferenceTable const table(data_path("exclusive/" + name + ".csv"));
    Card const card = exclusive_card(name);
    EXPECT_LE(worst_relative_difference(excl_at(table, card, options), table.column("excl")),
              excl_tolerance(card))
        << name;
}

/// Some set-ups have no integrals.
inline void expect_reference_excl_integ(std::string const& name, RunOptions const& options) {
    std::filesystem::path const path = data_path("exclusive/" + name + ".integrated.csv");
    if (!exists(path)) return;
    ReferenceTable const table(path);
    std::vector<double> values(table.rows()), errors(table.rows());
    batch::Counts const counts =
        batch::Evaluator(exclusive_card(name), options)
            .integrate_photon(PointColumns(rows_of(table)).view(),
                              {.excl_integ = values, .excl_integ_err = errors}, {.rel_error = 1e-3});
    EXPECT_EQ(counts.unconverged, 0U);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        double const expected = table.number("excl_integ", row),
                     own_error = table.number("excl_integ_err", row);
        EXPECT_NEAR(values[row], expected, (name.starts_with("toy") ? 1e-4 : 1e-3) * expected + own_error)
            << name << " " << row;
        EXPECT_NEAR(values[row], expected, errors[row] + own_error) << name << " " << row;
    }
}

inline void expect_haprad(std::string const& name, RunOptions const& options) {
    SCOPED_TRACE(name);
    ReferenceTable const table(data_path("exclusive/haprad/" + name + ".csv"));
    PointColumns const points(rows_of(table));
    std::vector<double> born(table.rows()), tail(born), factor(born);
    batch::Evaluator evaluator(exclusive_card("haprad/" + name), options);
    evaluator.cross_sections(points.view(), {.born = born});
    evaluator.integrate_photon(points.view(), {.rc_factor = factor, .excl_integ = tail},
                               {batch::PhotonIntegration::Rule::deterministic, 1e-3});
    for (std::size_t row = 0; row < table.rows(); ++row) factor[row] -= tail[row] / born[row];
    EXPECT_LE(worst_relative_difference(born, table.column("born")), 1e-5);
    EXPECT_LE(worst_relative_difference(tail, table.column("excl_integ")), 1e-3);
    EXPECT_LE(worst_relative_difference(factor, table.column("rc_factor_without_excl")), 2e-4);
}

}  // namespace sidis::test
