#include <numeric>

#include <sidis/constants.hpp>

#include "host/engine/trials/cells.hpp"
#include "host/tasks/sampling/sampler.hpp"
#include "tests/support/comparison.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

double sum_of_weights(Sample const& events) {
    return std::accumulate(events["weight"].begin(), events["weight"].end(), 0.0);
}

Estimate from_weights(Sample const& events) {
    double const to_nb = GEV_M2_TO_NB / events.statistics.norm;
    auto const& w = events["weight"];
    return {sum_of_weights(events) * to_nb,
            std::sqrt(std::inner_product(w.begin(), w.end(), w.begin(), 0.0)) * to_nb};
}

TEST(Unweighting, IsEfficientOnTheExampleCards) {
    for (auto const& [name, least] : {std::pair{"paper", 0.85},
                                      {"transverse", 0.85},
                                      {"clas12", 0.85},
                                      {"compass", 0.85},
                                      {"eic", 0.6},
                                      {"uncut", 0.6},
                                      {"spectrometer", 0.6},
                                      {"solid", 0.6}}) {
        RunStatistics const run =
            Generator(example(name), on_cpu()).generate(400000, [](EventBatch const&) {});
        EXPECT_GE(run.unweighting_efficiency(), least) << name;
        EXPECT_LE(run.overweight_share(), 1e-3) << name;
        EXPECT_EQ(run.nrad.non_finite + run.rad.non_finite, 0U) << name;
    }
}

TEST(Unweighting, EveryModeGivesTheIntegralAndItsMoments) {
    Card const card = example("paper", {{"mc.negative_weights", "keep"}});
    Generator plain(card, on_cpu());
    ScratchFolder const folder;
    plain.save_grid(folder / "grid");
    CrossSections const integral = plain.integrate(2e-4).cross_sections;
    Sample const unweighted(plain, 200000);
    EXPECT_TRUE(holds_for_all(unweighted["weight"], [](double w) { return std::abs(w) == 1; }));

    for (Keys const& mode : {Keys{}, Keys{{"mc.unweight", "off"}},
                             Keys{{"mc.nrad.gen.rej_scale", "1.5"}, {"mc.rad.gen.rej_scale", "0.9"}}}) {
        Card changed = Card(card).set("mc.seed", "5");
        for (auto const& [key, value] : mode) changed.set(key, value);
        Generator generator(changed, on_cpu());
        generator.load_grid(folder / "grid");
        Sample const events(generator, 200000);
        EXPECT_TRUE(agree(from_weights(events), *integral.total));
        EXPECT_TRUE(agree(*events.statistics.cross_sections().rad, *integral.rad));
        EXPECT_TRUE(agree(events.mean([&, &type = events["type"]](std::size_t i) { return type[i] - 1; }),
                          {integral.rad->value / integral.total->value, 0}));
        for (char const* name : {"ph_t_sq", "R"}) {
            auto const mean = [&](Sample const& of) {
                return of.mean([&, &values = of[name]](std::size_t i) { return values[i]; });
            };
            EXPECT_TRUE(agree(mean(events), mean(unweighted))) << name;
        }
    }
}

TEST(Unweighting, StaysUnbiasedWhenWMaxIsFarTooLow) {
    host::Sampler sampler(host::resolve(example("paper", {{"phys.sf_set", "toy"}}), host::Task::sample),
                          on_cpu());
    Estimate const integral = *sampler.integrate(3e-4).cross_sections.total;
    host::Grid grid = sampler.grid();
    grid.w_max /= 5;
    sampler.use(grid, "a test");
    RunStatistics const run = sampler.generate({.events = 1000000}, [](auto const&...) {}).statistics;
    double const counted =
        static_cast<double>(run.events) / static_cast<double>(run.trials()) * grid.w_max * GEV_M2_TO_NB;
    EXPECT_GT(run.overweight_share(), 0.5);
    EXPECT_TRUE(agree({counted, 2 * run.cross_sections().total->error}, integral));
}

TEST(Unweighting, NegativeWeightsAreClippedOrKeptAndAlwaysReported) {
    // The Cahn term makes the model negative here, near phi_h = 0.
    Keys const corner{
        {"phys.rc_method", "none"}, {"cut.ph_t_sq", "1 2"}, {"cut.z", "0.5 0.7"}, {"cut.phi_h", "-70 70"}};
    Generator clipping(example("paper", corner), on_cpu()),
        keeping(example("paper", corner).set("mc.negative_weights", "keep"), on_cpu());
    Sample const clipped(clipping, 50000), kept(keeping, 50000);
    double const share = kept.statistics.negative_share();
    EXPECT_GT(share, 0.05);
    EXPECT_NEAR(clipped.statistics.negative_share(), share, 0.01);
    EXPECT_EQ(sum_of_weights(clipped), 50000);
    EXPECT_NEAR(sum_of_weights(kept) / 50000, 1 - 2 * share, 0.02);
    double const total = kept.statistics.cross_sections().total->value;
    EXPECT_TRUE(agree(from_weights(kept), {total, 0}));
    EXPECT_TRUE(agree(from_weights(clipped), {total / (1 - 2 * share) * (1 - share), 0}, 0.01));
}

TEST(Unweighting, EachNucleonIsStruckByItsShareOfTheCrossSection) {
    auto const born_card = [](char const* target) {
        return example("paper",
                       {{"phys.rc_method", "none"}, {"setup.target", target}, {"setup.hadron", "K+"}});
    };
    double const proton = Generator(born_card("p"), on_cpu()).integrate(1e-3).cross_sections.born->value;
    Generator helium(born_card("He3"), on_cpu());
    Sample const events(helium, 100000);
    EXPECT_TRUE(agree(
        events.mean([&, &nucleon = events["nucleon"]](std::size_t i) { return nucleon[i] == 2212 ? 1 : 0; }),
        {2 * proton / 3 / events.statistics.cross_sections().born->value, 0}, 1e-3));
}

TEST(Cells, OfAVeryRareTypeStillGetTrials) {
    // So slow a tau radiates in one event of 10^5.
    Card card = Card::parse(
        "phys.sf_set prokudin\n phys.rc_method approx\n phys.mass_threshold 0.96922\n mc.seed 1\n"
        "phys.soft_threshold 0.0614\n setup.beam tau\n setup.target p\n setup.hadron pi0\n"
        "setup.beam_energy 3.16\n setup.beam_pol 0\n setup.target_pol 0 0 0\n");
    CrossSections const both = Generator(card, on_cpu()).integrate(1e-2).cross_sections;
    Estimate const alone =
        *Generator(card.set("mc.nrad.enable", "off"), on_cpu()).integrate(1e-2).cross_sections.rad;
    EXPECT_LT(alone.value, 1e-4 * both.total->value);
    EXPECT_TRUE(agree(*both.rad, alone));
    EXPECT_NEAR(both.rad->error / alone.value, 0.06, 0.05);
}

TEST(Cells, ArePickedWithExactlyTheirShares) {
    host::Grid grid = host::untrained_grid(host::resolve(example("paper"), host::Task::sample), {});
    grid.cell_shares.clear();
    grid.slices[0] = 2;
    std::vector<double> const counts{300, 0, 1, 23, 600, 100};
    for (double const count : counts) grid.cell_shares.push_back(count / 1024 * host::all_shares);
    host::ResidentGrid const resident(grid, kernels::host_memory());
    std::vector<double> picked(counts.size());
    for (int i = 0; i < 1024; ++i)
        ++picked.at(static_cast<std::size_t>(resident.table().pick((i + 0.5) / 1024)));
    EXPECT_EQ(picked, counts);
}

}  // namespace
}  // namespace sidis::test
