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
             {"cut.ph_t", "Use cut.ph_t_sq, which takes the square of ph_t"},
             {"cut.pT", "Use cut.ph_t_sq, which takes the square"},
             {"cut.W", "Use cut.W_sq, which takes the square"},
             {"cut.Q", "Use cut.Q_sq, which takes the square"},
             {"cut.Mx", "Use cut.mx_sq, which takes the square"},
             {"cut.Q2", "Did you mean cut.Q_sq?"},
             {"Q2_min", "Did you mean cut.Q_sq?"},
             {"cut.xB", "Did you mean cut.x?"},
             {"cut.lab.theta_e", "Did you mean cut.lab.theta_k2?"},
             {"cut.lab.eta_h", "cut.lab.theta_h, which takes theta = 2 atan(exp(-eta)) in degrees"},
             {"cut.eta_e", "pseudorapidity for cut.lab.theta_k2"},
             {"cut.xF", "There is no cut on x_F."},
             {"cut.phi_S", "There is no cut on phi_S."},
             {"cut.lab.phi_h", "There is no cut on lab.phi_h."},
             {"cut.lab.theat_h", "Did you mean cut.lab.theta_h?"},
             {"setup.beam-energy", "Did you mean setup.beam_energy?"},
             {"phys.seed", "Did you mean mc.seed?"},
         }) {
        EXPECT_TRUE(mentions(refusal_of_line(key + " 0 1"), advice));
    }
}

TEST(Advice, IsNotGivenForAnotherThingOfALikeName) {
    for (std::string const key :
         {"cut.nu", "cut.u", "cut.xE", "cut.phi_q", "cut.qt_sq", "cut.lab.pT", "cut.lab.beta_h",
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
    EXPECT_TRUE(mentions(refusal("Q=1,2"), "Q_sq takes the square of Q."));
    EXPECT_TRUE(mentions(refusal("ph_tsq=1,2"), "Did you mean ph_t_sq?"));
    EXPECT_TRUE(refusal("xF=0,1").ends_with("ph_t or ph_t_sq."));
    EXPECT_TRUE(mentions(refusal("Q2=1,2GeV"), "GeV^2"));
    EXPECT_EQ(asym::Axis::parse("p_T=0,300,600 MeV").edges, (std::vector{0.0, 0.3, 0.6}));
    EXPECT_EQ(asym::Axis::parse("pT=200:600MeV:2").edges, (std::vector{0.2, 0.4, 0.6}));
}

}  // namespace
}  // namespace sidis::host
