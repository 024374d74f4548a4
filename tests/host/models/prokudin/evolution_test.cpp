#include "host/models/prokudin/evolution.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "host/models/prokudin/evolved_grids.hpp"
#include "host/models/prokudin/shapes.hpp"
#include "tests/support/comparison.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/reference_table.hpp"

namespace sidis::host {
namespace {

using FlavourRow = kernels::Row<double>;

FlavourRow times_h1_shape(FlavourRow soffer, double x) {
    for (int q = 0; q < 2; ++q) soffer[q] *= parton_shapes({}).h1[q](std::log(x), std::log1p(-x));
    return soffer;
}

FlavourRow by_inversion(std::string const& function, double x, double Q_sq) {
    auto const evolved = [&](Fit const& fit) { return evolve(fit, {&x, 1}, {&Q_sq, 1}); };
    if (function == "gT") return evolved(G1_FIT).integral[0][0];
    if (function == "h1") return times_h1_shape(evolved(SOFFER_FIT).value[0][0], x);
    if (function == "h1Lperp_m1") return evolve_h1L(parton_shapes({}), {&x, 1}, {&Q_sq, 1})[0][0];
    std::map<std::string, Fit> const fits = {
        {"f1", F1_FIT}, {"g1", G1_FIT}, {"D1_pi+", PION_FIT}, {"D1_K+", KAON_FIT}};
    return evolved(fits.at(function)).value[0][0];
}

/// The tolerance is a share of the largest flavour.
template <class Evaluate>
void expect_collinear_reference(Evaluate const& evaluate, double tolerance) {
    test::ReferenceTable const table(test::data_path("prokudin/collinear.csv"));
    ASSERT_EQ(table.rows(), 7U * 36);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        FlavourRow const found =
            evaluate(table.text("function", row), table.number("x", row), table.number("Q_sq", row));
        test::Largest largest, miss;
        for (int q = 0; char const* name : {"u", "d", "s", "ubar", "dbar", "sbar"}) {
            largest.add(table.number(name, row));
            miss.add(found[q++] - table.number(name, row));
        }
        EXPECT_LE(miss.value() / largest.value(), tolerance)
            << table.text("function", row) << ", row " << row;
    }
}

TEST(Evolution, DirectInversionMeetsTheReference) { expect_collinear_reference(by_inversion, 1e-5); }

TEST(Evolution, TablesMeetTheReference) {
    SpinGrids const spin = evolved_spin(parton_shapes({}));
    std::map<std::string, FlavourGrid> const grids = {{"f1", evolved_f1()},
                                                      {"g1", spin.g1},
                                                      {"gT", spin.gT},
                                                      {"h1", spin.soffer},
                                                      {"h1Lperp_m1", spin.h1L},
                                                      {"D1_pi+", evolved_D1(part::Hadron::PI_P)},
                                                      {"D1_K+", evolved_D1(part::Hadron::K_P)}};
    auto const interpolate = [&](std::string const& function, double x, double Q_sq) {
        std::vector<kernels::Buffer<double>> buffers;
        bool inside = true;
        FlavourRow const row = kernels::read_flavours(
            grids.at(function).upload(kernels::host_memory(), buffers), x, Q_sq, inside);
        return function == "h1" ? times_h1_shape(row, x) : row;
    };
    expect_collinear_reference(interpolate, 1e-2);
}

TEST(Evolution, CumulativeH1LEqualsTheDirectIntegral) {
    HostTable<2> const table = evolved_spin(parton_shapes({})).h1L.table;
    for (std::size_t const i : {0, 40, 90, 120, 150, 159}) {
        double const direct =
            by_inversion("h1Lperp_m1", table.axis(0).nodes()[i], table.axis(1).nodes()[9])[0];
        EXPECT_NEAR(table.row({i, 9})[0] / direct, 1, 1e-4) << i;
    }
}

}  // namespace
}  // namespace sidis::host
