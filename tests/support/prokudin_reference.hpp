#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include <sidis/batch.hpp>

#include "tests/support/comparison.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/reference_table.hpp"

// The reference values of the set `prokudin`, for anything that evaluates a card's structure functions.
namespace sidis::test {

using SfColumns = std::array<std::vector<double>, sf::COUNT>;
/// Takes the text of a card.
using EvaluateSf = std::function<SfColumns(std::string const&, batch::SfPoints const&)>;

/// Rows of SIDIS-RC EvGen's output, counted from 0, and how closely to meet them. An error is a share of
/// F_UUT times the largest |F/F_UUT| in the file, since several functions cross zero.
struct EvGenRows {
    std::size_t first, end;
    double F_UUT_tolerance, other_tolerance;
};

inline void expect_evgen_values(EvaluateSf const& evaluate, std::string const& keys, bool legacy,
                                std::vector<EvGenRows> const& groups) {
    for (std::string const hadron : {"pi+", "pi-"}) {
        std::string card = "phys.sf_set prokudin\nsetup.target p\nsetup.hadron ";
        card.append(hadron).append(legacy ? "\nphys.legacy tables\n" : "\n").append(keys);
        SCOPED_TRACE(card);
        ReferenceTable const table(data_path("prokudin/sf_" + hadron + ".csv"));
        std::vector<double> const F_UUT = table.column("F_UUT");
        SfColumns const found = evaluate(
            card, {table.column("x"), table.column("z"), table.column("Q_sq"), table.column("ph_t_sq")});

        for (std::size_t f = 0; f < sf::COUNT; ++f) {
            if (f == sf::F_UT_sin_phis && !legacy) continue;  // SIDIS-RC EvGen gives it another width
            std::vector<double> const wanted = table.column(std::string(sf::NAMES[f]));
            Largest scale;
            for (std::size_t row = 0; row < wanted.size(); ++row) scale.add(wanted[row] / F_UUT[row]);
            for (EvGenRows const& rows : groups) {
                double const tolerance =
                    scale.value() * (f == sf::F_UUT ? rows.F_UUT_tolerance : rows.other_tolerance);
                for (std::size_t row = rows.first; row < rows.end; ++row) {
                    EXPECT_NEAR(found[f].at(row), wanted[row], tolerance * std::abs(F_UUT[row]))
                        << sf::NAMES[f] << ", row " << row;
                }
            }
        }
    }
}

inline void expect_prokudin_by_evolution(EvaluateSf const& evaluate) {
    expect_evgen_values(evaluate, "", true, {{0, 150, 0.006, 0.04}});
    // Between the DSS nodes in z, and at the edges, the reference carries its own interpolation errors.
    expect_evgen_values(evaluate, "", false, {{0, 40, 0.005, 0.03}, {40, 110, 0.08, 0.08}});
}

/// `folder` is external_path("data/ww-sidis").
inline void expect_prokudin_from_grids(EvaluateSf const& evaluate, std::filesystem::path const& folder) {
    std::string const keys = "phys.sf_data " + folder.string() + "\n";
    expect_evgen_values(evaluate, keys, true, {{0, 150, 1e-9, 1e-9}});
    expect_evgen_values(evaluate, keys, false, {{0, 110, 1e-9, 1e-9}});
}

/// At x = 0.2, z = 0.5, Q^2 = 3 and ph_t_sq = 0.2, from an independent implementation of the evolution.
inline void expect_prokudin_targets(EvaluateSf const& evaluate, double tolerance = 2e-3) {
    struct Case {
        std::string target, hadron;
        std::array<double, 5> values;
    };
    std::array<sf::Index, 5> const functions = {sf::F_UUT, sf::F_UTT_sin_phih_m_phis,
                                                sf::F_UT_sin_phih_p_phis, sf::F_UT_sin_phis, sf::F_LL};
    std::vector<Case> const cases = {
        {"p", "pi+", {0.0871142, 0.00642616, 0.00440023, 0.000231596, 0.0400822}},
        {"p", "pi0", {0.0675294, 0.00321054, 0.000406855, 2.14139e-05, 0.0253136}},
        {"p", "K+", {0.0213136, 0.00187829, 0, 0, 0.0113349}},
        {"p", "K-", {0.00409078, 8.34599e-05, 0, 0, 0.000815829}},
        {"n", "pi+", {0.0549488, -0.00896469, -0.00278635, -0.000146653, -0.0118839}},
        {"d", "pi+", {0.0710315, -0.00117407, 0.000746419, 3.92862e-05, 0.0130417}},
        {"He3", "pi+", {0.0763924, -0.00268983, -0.000880891, -4.63638e-05, -0.00415491}},
    };
    std::array<double, 1> const x = {0.2}, z = {0.5}, Q_sq = {3}, ph_t_sq = {0.2};
    for (Case const& c : cases) {
        SfColumns const found =
            evaluate("phys.sf_set prokudin\nsetup.target " + c.target + "\nsetup.hadron " + c.hadron + "\n",
                     {x, z, Q_sq, ph_t_sq});
        for (std::size_t i = 0; i < functions.size(); ++i) {
            EXPECT_NEAR(found[functions[i]].at(0), c.values[i], tolerance * std::abs(c.values[i]))
                << sf::NAMES[functions[i]] << " of " << c.hadron << " on " << c.target;
        }
    }
}

}  // namespace sidis::test
