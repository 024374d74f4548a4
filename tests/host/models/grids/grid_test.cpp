#include <gtest/gtest.h>

#include <cmath>
#include <fstream>
#include <numeric>

#include <sidis/sf_set/grid.hpp>

#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::sf {
namespace {

TEST(Grid, ReproducesAQuadraticInFourDimensions) {
    std::vector<Grid::Axis> const axes = {
        {{0.01, 0.1, 0.2, 0.5, 0.9}, Scale::log}, {{-1, 0, 3}}, {{1, 2}}, {{0, 0.1, 0.5, 2}}};
    auto const exact = [](Real a, Real b, Real c, Real d) {
        return std::pow(std::log(a) + b, 2) * c * (1 + d * d);
    };
    std::size_t const columns = 10;
    std::vector<Real> values;
    for (Real const a : axes[0].nodes) {
        for (Real const b : axes[1].nodes) {
            for (Real const c : axes[2].nodes) {
                for (Real const d : axes[3].nodes) {
                    for (std::size_t i = 0; i < columns; ++i)
                        values.push_back(exact(a, b, c, d) + static_cast<Real>(i));
                }
            }
        }
    }
    Grid const grid(axes, columns, values);
    EXPECT_NEAR(grid({0.02, -0.5, 1.3, 1.9}), exact(0.02, -0.5, 1.3, 1.9), 1e-11);
    EXPECT_NEAR(grid({0.3, 2, 2, 0.05}, 9), exact(0.3, 2, 2, 0.05) + 9, 1e-11);
    EXPECT_NEAR(grid({0.9, 3, 2, 2}), exact(0.9, 3, 2, 2), 1e-11);
    EXPECT_EQ(grid({0.91, 0, 1, 0}), 0);
    EXPECT_EQ(grid({-1, 0, 1, 0}), 0);
    EXPECT_EQ(grid({NAN, 0, 1, 0}), 0);
    EXPECT_THROW(grid({0.1, 0, 1}), InputError);
    EXPECT_THROW(grid({0.1, 0, 1, 0}, columns), InputError);
}

TEST(Grid, RefusesValuesThatDoNotFit) {
    std::vector<Real> const three = {1, 2, 3};
    EXPECT_THROW(Grid({{{1, 2}}}, 1, three), InputError);
    EXPECT_THROW(Grid({{{1, 3, 2}}}, 1, three), InputError);
    EXPECT_THROW(Grid({}, 3, three), InputError);
    EXPECT_THROW(Grid({{three}}, 1, std::vector<Real>{1, NAN, 3}), InputError);
    EXPECT_THROW(Grid({{three}}, 1, std::vector<Real>{1, 1e308, 3}), InputError);
}

TEST(Grid, CountsAShortAxisAsFourNodesTowardsItsLimit) {
    std::vector<Real> nodes(70'000);
    std::iota(nodes.begin(), nodes.end(), 0);
    std::vector<Real> const values(8 * nodes.size());
    EXPECT_TRUE(test::mentions(test::refusal_of([&] {
                                   Grid({{{0, 1}}, {{0, 1}}, {{0, 1}}, {nodes}}, 1, values).columns();
                               }),
                               "4000000 nodes"));
}

TEST(Grid, ReadsRowsInAnyOrder) {
    Grid const grid =
        Grid::parse("\xEF\xBB\xBF# x Q f g\r\n2 10 20 1\r\n\r\n1\t20 20 2\r\n1 10 1D1 3\r\n2 20 40. 4",
                    {Scale::linear, Scale::linear});
    EXPECT_EQ(grid.columns(), 2U);
    EXPECT_EQ(grid.range(1).hi, 20);
    EXPECT_NEAR(grid({1.5, 12}), 18, 1e-13);
    EXPECT_NEAR(grid({1, 20}, 1), 2, 1e-13);
}

TEST(Grid, ReadsNamedColumns) {
    test::ScratchFolder const folder;
    std::ofstream(folder / "d1.csv") << "note;D1;z\nhigh;0,5;1\nlow;2,5;0,01\n";
    EXPECT_NEAR(Grid::load_csv(folder / "d1.csv", {{"z", Scale::log}}, {"D1"})({0.1}), 1.5, 1e-13);
}

TEST(Grid, NamesEachFault) {
    for (auto const& fault : std::vector<std::pair<std::string, std::string>>{
             {"", "g:1: the file ends"},
             {"1 1\n", "g:1: a row needs 2 coordinates"},
             {"1 1 0\n1 2\n", "g:2: the row has 2 numbers"},
             {"1 1 0\n1 2 inf\n", "g:2: "},
             {"1 1 0\n1 2 0,5\n", "decimal points"},
             {"1 1 0\n1 2 1e308\n", "g:2: '1e308' is not a number from"},
             {"0 1 0\n1e-90 1 0\n1e90 1 0\n", "column 1 has steps too unequal"},
             {"1 1 0\n1 2 0\n", "column 1 must have at least two"},
             {"1 0 0\n2 1 0\n", "column 2 cannot be 0"},
             {"1 1 0\n1 2 0\n2 2 0\n", "no row is for column 1 = 2, column 2 = 1"},
             {"1 1 0\n1 2 0\n2 1 0\n", "no row is for column 1 = 2, column 2 = 2"},
             {"1 1 0\n2 2 0\n1 1 5\n2 1 0\n", "g:3: line 1 is for the same point"}}) {
        EXPECT_TRUE(test::mentions(test::refusal_of([&] {
                                       Grid::parse(fault.first, {Scale::linear, Scale::log}, "g");
                                   }),
                                   fault.second));
    }
}

}  // namespace
}  // namespace sidis::sf
