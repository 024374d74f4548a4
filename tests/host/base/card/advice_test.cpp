#include <sidis/asymmetry.hpp>
#include <sidis/card.hpp>

#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

using test::mentions;
using test::refusal_of;
using Pairs = std::initializer_list<std::pair<std::string, char const*>>;

std::string refusal_of_line(std::string const& line) {
    return refusal_of([&] { Card::parse(line); });
}

TEST(Advice, PointsToTheKeyThatWasMeant) {
    for (auto const& [key, advice] : Pairs{
             {"Q2_min", "Did you mean cut.Q_sq?"},
             {"cut.W_max", "Did you mean cut.W?"},
             {"cut.theta_e", "Did you mean cut.lab.theta_k2?"},
             {"cut.eta_e", "Did you mean cut.lab.eta_k2?"},
             {"cut.lab.theat_h", "Did you mean cut.lab.theta_h?"},
             {"setup.beam-energy", "Did you mean setup.beam_energy?"},
             {"phys.seed", "Did you mean mc.seed?"},
         }) {
        EXPECT_TRUE(mentions(refusal_of_line(key + " 0 1"), advice));
    }
}

TEST(Advice, IsNotGivenForAnotherThingOfALikeName) {
    for (std::string const key :
         {"cut.nu", "cut.u", "cut.xE", "cut.phi_q", "cut.qt_sq", "cut.lab.pT", "cut.lab.mass_h",
          "cut.lab.theta_k1", "setup.vertex_x", "setup.x", "phys.ff.pi", "phys.model.sivers_s"}) {
        EXPECT_TRUE(
            mentions(refusal_of_line(key + " 0 1"), "unknown key '" + key + "'. `sidis-gpu help params`"));
    }
    EXPECT_TRUE(refusal_of_line("setup.target He4").ends_with("p, n, d, He3."));
    EXPECT_TRUE(refusal_of_line("setup.hadron pion").ends_with("K+, K-."));
}

TEST(Advice, NamesASlipInAValue) {
    for (auto const& [line, advice] : Pairs{{"phys.rc_method aprox", "Did you mean approx?"},
                                            {"setup.beam positon", "Did you mean positron?"},
                                            {"phys.sf_set prokudn", "Did you mean prokudin?"},
                                            {"phys.sf_set leadnig toy", "Did you mean leading?"},
                                            {"setup.beam_pol 85", "write % after it"},
                                            {"cut.lab.theta_h -3.5 -1", "pseudorapidity"}}) {
        EXPECT_TRUE(mentions(refusal_of_line(line), advice));
    }
}

TEST(Advice, BinsKnowTheSameNamesAndUnits) {
    auto const refusal = [](char const* text) { return refusal_of([&] { asym::Axis::parse(text); }); };
    EXPECT_TRUE(mentions(refusal("theta_h=1,2"), "Did you mean lab.theta_h?"));
    EXPECT_TRUE(mentions(refusal("ph_tsq=1,2"), "Did you mean ph_t_sq?"));
    EXPECT_TRUE(mentions(refusal("nu=0,1"), "`sidis-gpu help variables` lists them."));
    EXPECT_TRUE(mentions(refusal("W=-1,2"), "from 0 up"));
    EXPECT_TRUE(mentions(refusal("phi_h=-180,360"), "at most one turn"));
    EXPECT_EQ(asym::Axis::parse("xF=-1:1:2").edges, (std::vector{-1.0, 0.0, 1.0}));
    EXPECT_EQ(asym::Axis::parse("xF=0,1").variable, "x_F");
    EXPECT_TRUE(mentions(refusal("Q2=1,2GeV"), "GeV^2"));
    EXPECT_EQ(asym::Axis::parse("p_T=0,300,600 MeV").edges, (std::vector{0.0, 0.3, 0.6}));
    EXPECT_EQ(asym::Axis::parse("pT=200:600MeV:2").edges, (std::vector{0.2, 0.4, 0.6}));
}

}  // namespace
}  // namespace sidis::host
