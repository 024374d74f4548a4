#include <sidis/asymmetry.hpp>
#include <sidis/event_file.hpp>
#include <sidis/production.hpp>

#include "host/tasks/sampling/sampler.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

TEST(PseudoData, EachSpinStateHasItsLuminosityTimesItsCrossSection) {
    ScratchFolder const folder;
    Keys keys{{"phys.sf_set", "toy"}, {"setup.beam_pol", "0.9"}, {"setup.target_pol", "0 0 -0.8"}};
    asym::Table const direct = asym::integrate(example("paper", keys), {}, 2'000'000, on_cpu());
    double const sigma_fb = direct.bins[0].cross_section.rc.value_or(Estimate{}).value * 1e6;
    double const asymmetry = 0.9 * 0.8 * direct.moment(0, "LL:1").rc.value_or(Estimate{}).value;
    ASSERT_GT(asymmetry, 0.05);

    keys.insert(keys.end(), {{"mc.flip_beam", "on"},
                             {"mc.flip_target", "0.2"},
                             {"mc.luminosity", "0.2"},
                             {"file.event", folder / "events.h5"}});
    generate_file(example("paper", keys), on_cpu());
    std::map<std::pair<int, int>, double> counts;
    EventReader reader(folder / "events.h5");
    while (EventBatch const* batch = reader.next()) {
        auto const beam = batch->integers("beam_spin"), target = batch->integers("target_spin");
        for (std::size_t i = 0; i < batch->size; ++i) ++counts[{beam[i], target[i]}];
    }
    ASSERT_EQ(counts.size(), 4);
    for (auto const& [spins, count] : counts) {
        double const luminosity = 0.2 * 0.5 * (spins.second < 0 ? 0.2 : 0.8);
        double const expected = luminosity * sigma_fb * (1 + spins.first * spins.second * asymmetry);
        EXPECT_TRUE(agree({count, std::sqrt(count)}, {expected}));
    }

    asym::Table const fit = asym::extract(folder / "events.h5", {});
    EXPECT_TRUE(agree(fit.bins[0].cross_section.rc.value_or(Estimate{}), {sigma_fb * 1e-6}));
    EXPECT_TRUE(agree(fit.moment(0, "LL:1").rc.value_or(Estimate{}), {asymmetry / (0.9 * 0.8)}));
    EXPECT_FALSE(fit.moment(0, "LL:1").born);
}

TEST(PseudoData, ALuminosityGivesAPoissonCount) {
    host::Sampler sampler(
        host::resolve(example("paper", {{"phys.sf_set", "toy"}, {"phys.rc_method", "none"}}),
                      host::Task::sample),
        on_cpu());
    double const sigma_fb = sampler.integrate(1e-3).cross_sections.total.value_or(Estimate{}).value * 1e6;
    constexpr int runs = 800;
    constexpr double expected = 50;
    double mean = 0, variance = 0;
    for (std::uint32_t run = 0; run < runs; ++run) {
        auto const count = static_cast<double>(
            sampler.generate({.luminosity = expected / sigma_fb, .stream = run}, [](auto const&...) {})
                .statistics.events);
        mean += count / runs;
        variance += (count - expected) * (count - expected) / runs;
    }
    EXPECT_TRUE(agree({mean, std::sqrt(expected / runs)}, {expected}));
    EXPECT_TRUE(agree({variance, expected * std::sqrt(2.0 / runs)}, {expected}));
}

}  // namespace
}  // namespace sidis::test
