#include "host/models/grids/ww_sidis.hpp"

#include <gtest/gtest.h>

#include "tests/host/models/grids/made_up_ww.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

std::string made_up_ww_rows(WwFile file, std::size_t rows) {
    std::string const text = test::made_up_ww_file(file);
    std::size_t end = 0;
    for (; rows > 0; --rows) end = text.find('\n', end) + 1;
    return text.substr(0, end);
}

std::string ww_refusal(std::string const& text, WwFile file) {
    return test::refusal_of([&] { parse_ww_grid(text, "w", file, EndSlope::parabola); });
}

TEST(WwSidis, ReordersTheColumnsOfGT) {
    FlavourGrid const grid =
        parse_ww_grid(made_up_ww_rows(WwFile::gT, 10000), "w", WwFile::gT, EndSlope::parabola);
    EXPECT_TRUE(grid.holds_x_times_value);
    EXPECT_EQ(grid.table.row({99, 99})[kernels::quark_ubar], 3);
    EXPECT_EQ(grid.table.row({99, 99})[kernels::quark_s], 5);
}

TEST(WwSidis, OnlyG1MayLackItsLastFourRows) {
    std::string const text = made_up_ww_rows(WwFile::g1, 9896);
    EXPECT_EQ(parse_ww_grid(text, "w", WwFile::g1, EndSlope::parabola).table.row({98, 95})[0], 1);
    EXPECT_TRUE(test::mentions(ww_refusal(text, WwFile::soffer), "w:9896: the file ends"));
    EXPECT_TRUE(test::mentions(ww_refusal(made_up_ww_rows(WwFile::g1, 9897), WwFile::g1), "the file ends"));
}

TEST(WwSidis, RefusesAFileCutInsideItsLastNumber) {
    std::string const text = made_up_ww_rows(WwFile::h1L, 9999) + "0.9406 49.51 1 2.5E-1";
    EXPECT_TRUE(test::mentions(ww_refusal(text, WwFile::h1L), "w:10000: the last number may be cut short"));
    EXPECT_EQ(parse_ww_grid(text + "2", "w", WwFile::h1L, EndSlope::parabola).table.row({99, 99})[1],
              2.5e-12);
}

TEST(WwSidis, NamesEachFault) {
    EXPECT_TRUE(
        test::mentions(ww_refusal(made_up_ww_rows(WwFile::gT, 3), WwFile::g1), "w:1: the row is for 0.01"));
    EXPECT_TRUE(
        test::mentions(ww_refusal(made_up_ww_rows(WwFile::gT, 3), WwFile::h1L), "w:1: the row has 8"));
    EXPECT_TRUE(test::mentions(ww_refusal(made_up_ww_rows(WwFile::g1, 9900) + "1", WwFile::g1),
                               "w:9901: the grid is complete"));
    EXPECT_TRUE(test::mentions(ww_refusal("# title\n # mCharm = 1.50\n", WwFile::f1),
                               "w:2: the nodes are known only"));
    EXPECT_TRUE(test::mentions(ww_refusal("1 2 3\n", WwFile::f1), "w:1: an MSTW grid starts"));
}

}  // namespace
}  // namespace sidis::host
