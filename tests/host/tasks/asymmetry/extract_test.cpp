#include "host/engine/setup/phase_space.hpp"
#include "host/tasks/asymmetry/acceptance.hpp"
#include "tests/host/tasks/asymmetry/closure.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

Card toy_born(std::string const& target_pol, Keys changes = {}) {
    changes.insert(changes.end(),
                   {{"phys.sf_set", "toy"}, {"phys.rc_method", "none"}, {"setup.target_pol", target_pol}});
    return example("transverse", changes);
}

void expect_closure(Closure const& closure, Keys const& changes, std::uint64_t events = 10'000) {
    constexpr int runs = 24;
    auto const all = closure.pulls(changes, runs, events);
    ASSERT_EQ(all.size(), closure.direct().modulations.size());
    double mean_square = 0;
    for (auto const& [name, pulls] : all) {
        EXPECT_LT(std::abs(pulls.mean()), 4 / std::sqrt(runs))
            << name << " " << testing::PrintToString(changes);
        mean_square += pulls.sum_sq / runs / static_cast<double>(all.size());
    }
    // The moments are correlated, so this counts only half of them.
    EXPECT_NEAR(std::sqrt(mean_square), 1, 4 / std::sqrt(runs * all.size()))
        << testing::PrintToString(changes);
}

TEST(Fit, ClosesForATransverseSpin) {
    Closure const closure(toy_born("0.6 0.7 0"), 2'000'000);
    expect_closure(closure, {{"cut.phi_h", "0 180"}});
    expect_closure(closure, {{"mc.flip_beam", "0.3"},
                             {"mc.flip_target", "0.8"},
                             {"cut.phi", "20 200"},
                             {"cut.phi_h", "40 330"},
                             {"mc.unweight", "off"}});
}

TEST(Fit, ClosesForATiltedSpin) {
    Closure const closure(toy_born("0 0.6 -0.7"), 2'000'000);
    expect_closure(closure, {{"mc.flip_beam", "on"}, {"cut.phi_h", "-30 200"}, {"cut.phi", "-100 150"}});
    expect_closure(closure, {{"mc.flip_target", "0.4"}});
}

TEST(Fit, ClosesUnderLabCuts) {
    Keys const narrow{
        {"cut.x", "0.25 0.26"}, {"cut.Q_sq", "2.5 2.6"}, {"cut.z", "0.4 0.41"}, {"cut.ph_t_sq", "0.1 0.11"}};
    expect_closure(Closure(toy_born("0 0 0.9", narrow), 2'000'000),
                   {{"mc.flip_target", "on"}, {"cut.lab.theta_h", "6 17"}});
}

TEST(Fit, ClosesUnderCutsOnLabAzimuths) {
    Closure const closure(toy_born("0 0 0", {{"cut.x", "0.25 0.26"},
                                             {"cut.Q_sq", "2.5 2.6"},
                                             {"cut.z", "0.4 0.41"},
                                             {"cut.ph_t", "0.3 0.31"}}),
                          2'000'000);
    expect_closure(closure, {{"cut.lab.phi_h", "10 20"}});
    expect_closure(closure, {{"cut.lab.phi_h", "160 260"}, {"cut.lab.phi_k2", "-20 30"}}, 2000);
}

TEST(Fit, HasTheProjectedErrors) {
    Card const card =
        toy_born("0 0.8 0", {{"mc.luminosity", "0.01"}, {"mc.flip_beam", "on"}, {"mc.flip_target", "0.25"}});
    Closure const closure(card, 1'000'000);
    auto const events = static_cast<std::uint64_t>(closure.direct().bins[0].events.value_or(0));
    ASSERT_GT(events, 5000);
    auto const all = closure.pulls({}, 4, events);
    ASSERT_FALSE(all.empty());
    for (auto const& [name, pulls] : all) {
        double const projected = closure.direct().moment(0, name).projected_error.value_or(0);
        EXPECT_NEAR(pulls.sum_errors / pulls.count / projected, 1, 0.02) << name;
    }
}

TEST(Fit, LeavesBinsWithTooFewEventsWithoutMoments) {
    Card const card = toy_born("0 0.8 4.9e-17");  // not a tilted spin, which would give no moments at all
    Generator generator(card, on_cpu());
    for (std::uint64_t const events : {0, 1, 1000}) {
        asym::Table const table =
            host::fit_events(host::resolve(card, host::Task::sample), {asym::Axis::parse("x=0,0.7,1")},
                             [&](auto const& consume) { return generator.generate(events, consume); });
        EXPECT_EQ(table.bins[0].events, events);
        EXPECT_EQ(table.moment(0, asym::SIVERS.name).born.has_value(), events == 1000);
        EXPECT_FALSE(table.bins[1].mean || table.moment(1, asym::SIVERS.name).born);
        EXPECT_TRUE(mentions(table.notes.back(), events == 1000 ? "in 1 of 2 bins" : "in 2 of 2 bins"));
    }
}

TEST(Fit, SaysWhatOneSpinStateCannotGive) {
    Card const card = toy_born("0 0 0.9");
    Generator generator(card, on_cpu());
    asym::Table const table =
        host::fit_events(host::resolve(card, host::Task::sample), {},
                         [&](auto const& consume) { return generator.generate(1000, consume); });
    EXPECT_TRUE(table.modulations.empty());
    EXPECT_TRUE(mentions(table.left_out.back().reason, "mc.flip_target"));
    EXPECT_EQ(table.bins[0].events, 1000);
}

TEST(Acceptance, IsWhatPassesTheCuts) {
    for (Card const& card :
         {example("clas12"), example("clas12", {{"cut.phi_h", "100 400"}, {"cut.r", "0.1 0.9"}}),
          example("eic", {{"cut.lab.theta_h", "10 60"}}), example("eic", {{"cut.lab.eta_h", "0.5 2"}}),
          example("clas12", {{"cut.phi", "-30 30"}, {"cut.lab.phi_h", "160 230"}})}) {
        host::Settings const settings = host::resolve(card, host::Task::sample);
        kernels::PhaseSpace space = host::make_phase_space(settings);
        host::HadronAcceptance const acceptance(settings, space);
        Generator generator(Card(card).set("phys.rc_method", "none").set("phys.sf_set", "toy"), on_cpu());
        Sample const events(generator, 60);
        int partial = 0;
        for (std::size_t i = 0; i < events.size(); ++i) {
            kernels::Variables<double> v{events["x"][i],       events["y"][i],     events["z"][i],
                                         events["ph_t_sq"][i], events["phi_h"][i], events["phi"][i]};
            host::Harmonics const means = acceptance.at(v);
            host::Harmonics scanned;
            constexpr int nodes = 2000;
            for (int node = 0; node < nodes; ++node) {
                v.phi_h = space.cuts[kernels::var_phi_h].lo + 2 * PI * (node + 0.5) / nodes;
                if (passes_cuts(space.setup, space.cuts, v, kinematics(space.setup, v)))
                    scanned.add(1, host::Harmonics(kernels::sin_cos(v.phi_h)));
            }
            partial += scanned.measure() < nodes ? 1 : 0;
            for (host::Harmonic const harmonic : {host::Harmonic{1, false}, {2, true}, {3, false}})
                EXPECT_NEAR(means[harmonic], scanned.means()[harmonic], 4 / scanned.measure()) << card.name();
        }
        EXPECT_GT(partial, 5) << card.name();
    }
}

}  // namespace
}  // namespace sidis::test
