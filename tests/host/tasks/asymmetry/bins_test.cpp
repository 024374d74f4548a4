#include "host/base/card/variables.hpp"
#include "host/tasks/asymmetry/extract.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

// Bins in every variable.
namespace sidis::test {
namespace {

using host::Variable;

asym::Table fit_of(Generator& generator, Card const& card, std::vector<asym::Axis> const& axes,
                   std::uint64_t events) {
    return host::fit_events(host::resolve(card, host::Task::sample), axes,
                            [&](auto const& consume) { return generator.generate(events, consume); });
}

TEST(Bins, OfEveryVariableHoldTheEventsThatItsColumnPutsThere) {
    std::string names;
    for (Variable const& variable : host::variable_table()) names += std::string(variable.name) + " ";
    Card const card =
        example("paper", {{"phys.sf_set", "toy"}, {"mc.nrad.enable", "off"}, {"file.columns", names}});
    Generator generator(card, {.batch_size = 2048});
    Sample const events(generator, 400);
    for (Variable const& variable : host::variable_table()) {
        std::vector<double> values = events[std::string(variable.name)];
        std::ranges::sort(values);
        auto const before = [&](std::size_t i) {
            return variable.to_typed(0.5 * (values[i - 1] + values[i]));
        };
        asym::Table const table = fit_of(
            generator, card, {{std::string(variable.name), {before(50), before(120), before(330)}}}, 400);
        EXPECT_EQ(table.bins[0].events, 70) << variable.name;
        EXPECT_EQ(table.bins[1].events, 210) << variable.name;
    }
}

TEST(Bins, FromACardAgreeWithThoseOfItsEvents) {
    Card const card = example("paper", {{"cut.lab.phi_k2", "-100 120"}, {"mc.negative_weights", "keep"}});
    Generator generator(card, on_cpu());
    for (std::vector<asym::Axis> const& axes :
         {std::vector{asym::Axis::parse("W=2.5,3,inf"), asym::Axis::parse("xF=-1,0.4,0.6"),
                      asym::Axis::parse("phi_h=0:360:2")},
          std::vector{asym::Axis::parse("lab.eta_h=1.5,2,3"), asym::Axis::parse("phi=90,180,380"),
                      asym::Axis::parse("t=-inf,-1.5,-1")}}) {
        asym::Table const direct = asym::integrate(card, axes, 400'000),
                          counted = fit_of(generator, card, axes, 30'000);
        for (std::size_t i = 0; i < direct.bins.size(); ++i) {
            EXPECT_GT(counted.bins[i].events, 20) << axes[0].variable << " " << i;
            EXPECT_TRUE(
                agree(direct.bins[i].cross_section.rc.value(), counted.bins[i].cross_section.rc.value()))
                << axes[0].variable << " " << i;
        }
        EXPECT_TRUE(mentions(testing::PrintToString(direct.warnings), "--bin phi"));
    }
}

TEST(Bins, OfALabAngleAreFittedAsACutOnItIs) {
    Card card =
        example("paper", {{"phys.sf_set", "toy"}, {"phys.rc_method", "none"}, {"cut.lab.theta_h", "8 16"}});
    Generator generator(card, on_cpu());
    asym::Table const cut = fit_of(generator, card, {}, 3000);
    asym::Table const binned = fit_of(generator, card.set("cut.lab.theta_h", "0 180"),
                                      {asym::Axis::parse("lab.theta_h=8,16,40")}, 3000);
    for (char const* name : {"UU:cos(phi_h)", "UU:cos(2phi_h)"})
        EXPECT_NEAR(binned.moment(0, name).born.value().value, cut.moment(0, name).born.value().value, 1e-3)
            << name;
}

TEST(Bins, ThatTheFitCannotUndoLeaveTheMomentsOut) {
    Card const card = example("transverse", {{"phys.sf_set", "toy"}, {"phys.rc_method", "none"}});
    Generator generator(card, on_cpu());
    for (auto const& [axis, reason] :
         {std::pair{"phi_h=0:360:2", "bins in phi_h"}, {"phi_S=0:360:2", "--bin phi_S hides"}}) {
        asym::Table const table = fit_of(generator, card, {asym::Axis::parse(axis)}, 1000);
        EXPECT_TRUE(table.modulations.empty());
        EXPECT_TRUE(mentions(table.warnings.at(0), reason));
        EXPECT_EQ(table.bins[0].events.value_or(0) + table.bins[1].events.value_or(0), 1000);
    }
}

TEST(Bins, OfThePhotonHoldOnlyRadiativeEvents) {
    Card const card = example("paper", {{"phys.sf_set", "toy"}});
    Generator generator(card, on_cpu());
    std::vector const axes{asym::Axis::parse("phi_k=-180:180:1")};
    asym::Table const table = fit_of(generator, card, axes, 1000);
    EXPECT_EQ(table.bins[0].events, std::ranges::count(Sample(generator, 1000)["type"], 2));
    EXPECT_TRUE(mentions(table.warnings.at(0), "are in no bin"));
    EXPECT_TRUE(
        mentions(refusal_of([&] { asym::integrate(card, axes, 1000); }), "--bin phi_k: only radiative"));
}

TEST(Bins, ThatLookLikeRadiansAreDoubtedUnlessTheyNameAUnit) {
    for (char const* text : {"phi_h=0,3.14,6.28", "lab.theta_h=0,0.1,0.2,inf", "phi=-3:3:6"})
        EXPECT_TRUE(mentions(asym::Axis::doubts(text).at(0), "looks like radians")) << text;
    for (char const* text :
         {"phi_h=0,3,6 deg", "lab.theta_h=10:50mrad:4", "phi=0:360:6", "lab.theta_h=0,inf", "x=0,1"})
        EXPECT_EQ(asym::Axis::doubts(text), Warnings{}) << text;
}

TEST(Bins, OutsideACutOnAnotherFormAreRefused) {
    auto const refusal = [](Keys const& cuts, char const* axis) {
        return refusal_of([&] { asym::integrate(example("paper", cuts), {asym::Axis::parse(axis)}, 1000); });
    };
    EXPECT_TRUE(mentions(refusal({}, "W=1,2"), "cut.W_sq 5.29 1e10: every bin of W lies outside"));
    EXPECT_TRUE(
        mentions(refusal({{"cut.lab.eta_h", "1 2"}}, "lab.theta_h=50,60"), "cut.lab.eta_h 1 2: every bin"));
    EXPECT_TRUE(mentions(refusal({{"cut.phi_h", "-30 30"}}, "phi_h=40,320"), "cut.phi_h -30 30: every bin"));
}

}  // namespace
}  // namespace sidis::test
