#include <set>

#include "tests/support/comparison.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

TEST(Reproducibility, OneSeedGivesOneRunForAnyThreadsAndBatches) {
    Card const card = example("transverse", {{"mc.unweight", "off"}, {"file.write_momenta", "on"}});
    // Each trains a grid of its own.
    Generator one(card, {.backend = Backend::cpu, .threads = 1});
    Generator two(card, {.backend = Backend::cpu, .threads = 2, .batch_size = 777});
    Sample const expected(one, 50000), found(two, 50000);
    expect_same_events(expected, found, 0);
    EXPECT_EQ(expected.statistics.norm, found.statistics.norm);
    EXPECT_EQ(expected.statistics.rad.sum_w_sq, found.statistics.rad.sum_w_sq);
    EXPECT_EQ(one.integrate(1e-3).cross_sections.total->value,
              two.integrate(1e-3).cross_sections.total->value);
}

class SharedGrid : public testing::Test {
protected:
    static Card card() { return example("transverse"); }
    static void SetUpTestSuite() {
        folder.emplace();
        Generator(card(), on_cpu()).save_grid(*folder / "grid");
    }
    static void TearDownTestSuite() { folder.reset(); }

    static Sample run(RunOptions const& options, std::uint64_t events, Keys const& changes = {},
                      std::uint32_t stream = 0) {
        Generator generator(example("transverse", changes), options);
        generator.load_grid(*folder / "grid");
        return {generator, events, stream};
    }

    static inline std::optional<ScratchFolder> folder;
};

TEST_F(SharedGrid, TinyAndAwkwardBatchesGiveTheSameUnweightedEvents) {
    Sample const expected = run(on_cpu(), 3000);
    for (std::size_t const batch_size : {1, 17, 100000}) {
        Sample const found = run({.backend = Backend::cpu, .threads = 3, .batch_size = batch_size}, 3000);
        expect_same_events(expected, found, 0);
        EXPECT_EQ(expected.statistics.norm, found.statistics.norm);
    }
}

TEST_F(SharedGrid, EverySimdLevelGivesTheSameEventsUpToRounding) {
    Keys const all_columns{{"mc.unweight", "off"}, {"file.write_momenta", "on"}, {"file.write_sf_set", "on"}};
    Sample const expected = run(on_cpu(Simd::scalar), 20000, all_columns);
    for (Simd const simd : simd_levels())
        expect_same_events(expected, run(on_cpu(simd), 20000, all_columns), 1e-9);
}

TEST_F(SharedGrid, AShortRunIsThePrefixOfALongOne) {
    Sample const shorter = run(on_cpu(), 1234), longer = run(on_cpu(), 5000);
    ASSERT_EQ(longer.size(), 5000U);
    EXPECT_EQ(worst_difference(shorter["x"], std::span(longer["x"]).first(1234)), 0);
    EXPECT_EQ(run(on_cpu(), 1).size(), 1U);
}

TEST_F(SharedGrid, StreamsAndSeedsShareNoEvent) {
    std::set<double> seen;
    std::size_t distinct = 0;
    for (Sample const& events :
         {run(on_cpu(), 5000), run(on_cpu(), 5000, {}, 1), run(on_cpu(), 5000, {{"mc.seed", "2"}})}) {
        distinct += std::set(events["x"].begin(), events["x"].end()).size();
        seen.insert(events["x"].begin(), events["x"].end());
    }
    EXPECT_EQ(seen.size(), distinct);
    EXPECT_GT(distinct, 14950U);
}

}  // namespace
}  // namespace sidis::test
