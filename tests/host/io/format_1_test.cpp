#include <sidis/event_file.hpp>
#include <sidis/production.hpp>

#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

// Files written by release 1.0.0, which every later one must open. Never write them again.
namespace sidis::test {
namespace {

TEST(FormatVersion1, EventsOpenWhole) {
    EventReader reader(data_path("format-1/events.h5"));
    EXPECT_EQ(reader.statistics().norm, 14795890.220355678);
    EXPECT_EQ(reader.card().get("setup.hadron"), "pi+");
    EventBatch const* events = reader.next();
    ASSERT_TRUE(events != nullptr && events->size == 100);
    EXPECT_EQ(events->columns.size(), 35U);
    EXPECT_EQ(events->reals("x")[0], 0.2974455730458526);
    EXPECT_EQ(events->reals("k2_E")[99], 6.336575081937467);
    EXPECT_EQ(reader.next(), nullptr);
}

TEST(FormatVersion1, EventsWereMadeWithoutContinuationAndSaySo) {
    ScratchFolder const folder;
    std::filesystem::path const events = data_path("format-1/events.h5");
    EXPECT_EQ(EventReader(events).card().get("phys.continuation"), "off");
    EXPECT_EQ(convert(events, folder / "a.lund").params.at("phys.continuation"), "off");

    Card card = EventReader(events).card();
    card.set("file.gen", data_path("format-1/paper.grid").string()).set("mc.seed", "987");
    generate_file(card.set("file.event", (folder / "off.h5").string()), on_cpu());
    generate_file(card.set("file.event", (folder / "on.h5").string()).set("phys.continuation", "on"),
                  on_cpu());
    EXPECT_EQ(merge(folder / "all.h5", {events, folder / "off.h5"}).statistics.events, 200U);
    EXPECT_TRUE(mentions(refusal_of([&] {
                             merge(folder / "mixed.h5", {folder / "on.h5", events});
                         }),
                         "phys.continuation is 'off' against 'on'"));
}

TEST(FormatVersion1, TheGridStillGivesThoseEvents) {
    Generator generator(example("paper"), on_cpu());
    generator.load_grid(data_path("format-1/paper.grid"));
    Sample const again(generator, 100);
    EventReader reader(data_path("format-1/events.h5"));
    EventBatch const& stored = *reader.next();
    for (char const* name : {"x", "ph_t_sq", "phi_h", "R"}) {
        for (std::size_t i = 0; i < 100; ++i)
            EXPECT_NEAR(again[name][i], stored.reals(name)[i], 1e-9) << name;
    }
}

TEST(FormatVersion1, AGridKeepsItsMapsWhereACutHasBecomeALimit) {
    Generator generator(example("paper", {{"cut.r", "0.9 1.6"}, {"cut.lab.theta_q", "6 14"}}), on_cpu());
    generator.load_grid(data_path("format-1/r_and_theta_q.grid"));
    Sample const again(generator, 100);
    EXPECT_EQ(again.statistics.trials(), 400U);
    EXPECT_NEAR(again["y"][99], 0.4686002374281925, 1e-9);
    EXPECT_NEAR(again["phi_h"][99], 1.2483582347554705, 1e-9);
}

}  // namespace
}  // namespace sidis::test
