#include <cmath>
#include <fstream>

#include <sidis/constants.hpp>
#include <sidis/point_set.hpp>

#include "tests/support/comparison.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

class Points : public testing::Test {
protected:
    PointSet read(std::string const& text, PointUse use = PointUse::cross_sections) const {
        std::ofstream(folder_ / "p.csv") << text;
        return read_point_set(folder_ / "p.csv", card, use);
    }
    std::string refusal(std::string const& text, PointUse use = PointUse::cross_sections) const {
        return refusal_of([&] { read(text, use); });
    }

    Card card = Card::load(card_path("paper"));

private:
    ScratchFolder folder_;
};

std::vector<double> first_row(PointSet const& points, std::vector<std::string> const& names) {
    std::vector<double> row(names.size());
    std::ranges::transform(names, row.begin(),
                           [&](auto const& name) { return points.variables.columns.at(name).at(0); });
    return row;
}

/// "name=first cell" of each.
std::vector<std::string> other_columns(PointSet const& points) {
    std::vector<std::string> cells(points.others.size());
    std::ranges::transform(points.others, cells.begin(),
                           [](auto const& c) { return c.name + "=" + std::string(c[0]); });
    return cells;
}

// With M = 0.9382720813 GeV and E = 10.6 GeV, x = 0.2 and y = 0.5 are Q^2 = 2 M E x y = 1.989136812 GeV^2 and
// W^2 = M^2 + 4 Q^2 = 8.836901748 GeV^2.
TEST_F(Points, AreTheSameByAnyNamesUnitsAndPair) {
    for (char const* text : {
             "x,y,z,ph_t_sq,phi_h,phi\n0.2,0.5,0.4,0.09,0.5,0\n",
             "xB,Q2,z_h,pT,phi_h\n0.2,1.989136812,0.4,0.3,0.5\n",
             "y,Q^2 (GeV^2),z,P_hT [MeV],phi_h_deg,phi_deg\n0.5,1.989136812,0.4,300,28.64788976,0\n",
             "x W2 z pT2 phi_h_rad\n0.2 8.836901748 0.4 0.09 0.5\n",
             "Q_sq;W;z;ph_t;phih\n1,989136812;2,972692676;0,4;0,3;0,5\n",
             "Y,W Sq,Z,Ph T,Phi H Rad\n0.5,8.836901748,0.4,0.3,0.5\n",
             "Bins of x Q2 z pT phi_h\nx,y,z,ph_t_sq,phi_h,phi,Q_sq\n0.2,0.5,0.4,0.09,0.5,0,1.989136812\n",
         }) {
        SCOPED_TRACE(text);
        PointSet const points = read(text);
        EXPECT_LT(worst_difference(first_row(points, {"x", "y", "z", "ph_t_sq", "phi_h", "phi"}),
                                   std::vector{0.2, 0.5, 0.4, 0.09, 0.5, 0.0}),
                  2e-9);
        EXPECT_EQ(points.variables.columns.size(), 6U);
        EXPECT_EQ(points.warnings, Warnings{});
        EXPECT_LT(worst_difference(
                      first_row(read(text, PointUse::structure_functions), {"x", "z", "Q_sq", "ph_t_sq"}),
                      std::vector{0.2, 0.4, 1.989136812, 0.09}),
                  1e-8);
    }
}

TEST_F(Points, OfAColliderUseBothBeams) {
    card = Card::load(card_path("eic"));
    PointSet const points = read("x,Q2,z,pT,phi_h,phi,tau,phi_k_deg,R\n0.01,99,0.4,0.3,0,0,1,90,2\n");
    EXPECT_NEAR(first_row(points, {"y"})[0], 99 / (0.01 * 4 * 18 * 275), 1e-5);
    EXPECT_DOUBLE_EQ(first_row(points, {"phi_k"})[0], PI / 2);
}

TEST_F(Points, ANegativeMomentumIsNotSquaredAway) {
    EXPECT_EQ(first_row(read("x,y,z,pT,phi_h\n0.2,0.5,0.4,-0.5,0\n"), {"ph_t_sq"})[0], -0.25);
}

TEST_F(Points, SayWhatTheyLack) {
    EXPECT_TRUE(mentions(refusal("x,z,pT,phi_h\n"), "lacks y. Any two of x, y, Q2 and W"));
    EXPECT_TRUE(mentions(refusal("x,w,z,pT,phi_h\n"), "lacks y."));
    EXPECT_TRUE(mentions(refusal("x,y,z,pT (cm),phi_h\n"), "lacks ph_t_sq."));
    EXPECT_TRUE(mentions(refusal("x,Q2,z,pT,phi_h,Q2\n"), "both named Q2"));
    card.set("setup.target_pol", "0 0 1");
    EXPECT_EQ(refusal("x,y,z,pT,phi_h\n"), "(accepted)");
    card.set("setup.target_pol", "0 1 0");
    EXPECT_TRUE(mentions(refusal("x,y,z,pT,phi_h,phi_S\n"), "lacks phi. A transverse target spin"));
    card = Card::parse("phys.sf_set toy\nsetup.target p\nsetup.hadron pi+");
    EXPECT_TRUE(mentions(refusal("x,y,z,pT\n", PointUse::structure_functions), "if the card has setup.beam"));
    EXPECT_EQ(read("x,y,Q2,z,pT\n0.2,0.1,9,0.4,0.3\n", PointUse::structure_functions).warnings, Warnings{});
}

TEST_F(Points, WarnOfWhatContradictsThem) {
    std::string const names = "x,y,z,ph_t_sq,phi_h,phi,", row = "\n0.2,0.5,0.4,0.1,-0.5,0,";
    std::pair<std::string, char const*> const cases[] = {
        {names + "Q_sq" + row + "9" + row + "2" + row + "n/a" + row + "2.1",
         "Q_sq contradicts x and y, as in '9' where 1.989 follows: lines 2, 5."},
        {names + "W" + row + "2.97" + row + "8.84", "line 3."},
        {names + "pT" + row + "0.32" + row + "0.1",
         "pT contradicts ph_t_sq, as in '0.1' where 0.3162 follows: line 3."},
        {names + "phi_h_deg" + row + "331.35" + row + "28.65", "line 3."},
        {"x,y,z,pT,phi_h\n0.2,0.5,0.4,0.3,45", "name the column phi_h_deg"},
        {"x,y,z,pT,phi_h_deg\n0.2,0.5,0.4,0.3,1.57", "looks like radians"},
        {names + "tau" + row + "1", "need all of tau, phi_k and R"},
        {names + "note" + row + "caf\xE9", "'note' has characters of an unknown code page"},
    };
    for (auto const& [text, doubt] : cases) {
        Warnings const warnings = read(text).warnings;
        ASSERT_EQ(warnings.size(), 1U) << text;
        EXPECT_TRUE(mentions(warnings[0], doubt));
    }
    EXPECT_EQ(read(names + "Z,w,Q2,Q2" + row + "2,0.3,high,").warnings, Warnings{});
}

TEST_F(Points, KeepTheirOtherColumns) {
    using Cells = std::vector<std::string>;
    EXPECT_EQ(
        other_columns(read(
            "\"a \"\"b\"\"\",xB,Q2,z,pT2,phi_h,note,end\n\"c, \"\"d\"\"\ne\",0.2,2,0.4,0.1,0,5\"\" pipe\n")),
        (Cells{"a \"b\"=c, \"d\"\ne", "Q2=2", "note=5\"\" pipe", "end="}));
    EXPECT_EQ(other_columns(read("x;y;z;pT2;phi_h;sigma;note\n0,2;0,5;0,4;0,1;0;1,5;a,b\n")),
              (Cells{"sigma=1.5", "note=a,b"}));
}

}  // namespace
}  // namespace sidis::test
