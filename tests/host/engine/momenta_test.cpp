#include "tests/support/comparison.hpp"
#include "tests/support/lab_event.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

LabEvent event_of(Sample const& events, std::size_t i) {
    return lab_event([&](std::string const& name) { return events[name][i]; });
}

TEST(Momenta, GiveBackTheVariables) {
    // At the collider, rebuilding an invariant from lab components loses the digits of the boost.
    for (auto const& [name, tolerance] : {std::pair{"transverse", 1e-9}, {"compass", 1e-8}, {"eic", 1e-4}}) {
        Generator generator(example(name, {{"file.write_momenta", "on"}}), on_cpu());
        Sample const events(generator, 1000);
        std::map<std::string, Largest> worst;
        for (std::size_t i = 0; i < events.size(); ++i) {
            LabEvent const event = event_of(events, i);
            ASSERT_EQ(event.k.E > 0, events["type"][i] == 2);
            for (auto const& [label, value] : event.variables()) {
                std::string const variable(label);
                if (!events.columns.contains(variable)) continue;
                double const difference = std::abs(std::remainder(value - events[variable][i], 2 * PI));
                worst[variable].add(difference / std::max(1.0, std::abs(value)));
            }
        }
        EXPECT_EQ(worst.size(), 9U);
        for (auto const& [variable, difference] : worst)
            EXPECT_LT(difference.value(), tolerance) << name << " " << variable;
    }
}

TEST(Momenta, ShowTheSiversModulationAboutTheSpinOfTheCard) {
    // S.(q x ph), normalised, is -sin(phi_h - phi_S) up to the tilt of q.
    std::vector<Estimate> found;
    for (Momentum const spin : {Momentum{0, 0, 1, 0}, Momentum{0, 0, -1, 0}, Momentum{0, 1, 0, 0}}) {
        Generator generator(example("paper", {{"phys.rc_method", "none"},
                                              {"file.write_momenta", "on"},
                                              {"phys.sf_set", "leading toy"},
                                              {"setup.target_pol", std::to_string(spin.x) + " " +
                                                                       std::to_string(spin.y) + " 0"}}),
                            on_cpu());
        Sample const events(generator, 150000);
        auto const &qx = events["q_px"], &qy = events["q_py"], &qz = events["q_pz"];
        auto const &hx = events["ph_px"], &hy = events["ph_py"], &hz = events["ph_pz"];
        found.push_back(events.mean([&](std::size_t i) {
            Momentum const normal = Momentum{0, qx[i], qy[i], qz[i]}.cross({0, hx[i], hy[i], hz[i]});
            return static_cast<double>(-spin.dot3(normal) / normal.length());
        }));
        EXPECT_GT(found.back().value, 8 * found.back().error);
        EXPECT_TRUE(agree(found.back(), found.front()));
    }
}

TEST(Collider, HasTheCrossSectionOfTheFixedTargetOfEqualS) {
    Keys const invariants{{"cut.x", "0.01 0.5"}, {"cut.Q_sq", "4 100"}, {"cut.y", "0.05 0.9"}};
    double const S = 2 * (18 * 275 + std::sqrt((18 * 18 - MASS_E * MASS_E) * (275 * 275 - MASS_P * MASS_P)));
    Card const collider =
        example("transverse", invariants).set("setup.beam_energy", "18").set("setup.target_energy", "275");
    Card const fixed = example("transverse", invariants)
                           .set("setup.beam_energy", std::to_string(S / (2 * MASS_P)))
                           .set("mc.seed", "2");
    CrossSections const a = Generator(collider, on_cpu()).integrate(5e-4).cross_sections,
                        b = Generator(fixed, on_cpu()).integrate(5e-4).cross_sections;
    EXPECT_TRUE(agree(*a.nrad, *b.nrad));
    EXPECT_TRUE(agree(*a.rad, *b.rad));
}

}  // namespace
}  // namespace sidis::test
