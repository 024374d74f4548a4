#include <numeric>

#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

class Merge : public testing::Test {
protected:
    Merge() {
        create_directory(folder / "in");
        FakeRun(0).write(a, 3000);
        FakeRun(1).write(b, 500);
        FakeRun(2).write(c, 0);
    }

    static EventTable a_then_b() {
        EventTable table = FakeRun(0).table(3000);
        append(table, FakeRun(1).batch(0, 500));
        return table;
    }

    std::string refusal(std::vector<std::filesystem::path> const& inputs) const {
        return refusal_of([&] { merge(out, inputs); });
    }

    ScratchFolder folder;
    std::filesystem::path a = folder / "in/a.h5", b = folder / "in/100%b.h5", c = folder / "in/c.h5",
                          out = folder / "out.h5";
};

TEST_F(Merge, HardAndSoftKeepEventsAndNormalisation) {
    for (bool const soft : {false, true}) {
        merge(out, {a, c, b}, {.soft = soft, .force = true});
        EventTable table = read_events(out);
        EXPECT_EQ(table, a_then_b());
        FileSummary const summary = inspect(out);
        double const sum = std::accumulate(table["weight"].begin(), table["weight"].end(), 0.0);
        EXPECT_DOUBLE_EQ(sum / summary.statistics.norm, FakeRun::SIGMA);
        EXPECT_EQ(summary.statistics.trials(), std::uint64_t{3500} << 32);
        EXPECT_EQ(summary.params.at("mc.num_events"), "3500");
        EXPECT_EQ(summary.streams.size(), 3U);
        EXPECT_EQ(summary.sources.size(), soft ? 3U : 0U);
    }
}

TEST_F(Merge, SoftOneMovesWithItsFolderAndReadsAsPlainHdf5) {
    merge(folder / "in/ab.h5", {a, b}, {.soft = true});
    merge(out, {folder / "in/ab.h5", c}, {.soft = true});
    ScratchFolder const elsewhere;
    rename(folder / "in", elsewhere / "in");
    rename(out, elsewhere / "out.h5");

    EXPECT_EQ(read_events(elsewhere / "out.h5"), a_then_b());
    namespace hdf5 = host::hdf5;
    EXPECT_EQ(
        hdf5::read_dataset<double>(hdf5::open_dataset(hdf5::open_file(elsewhere / "out.h5"), "/events/x")),
        a_then_b()["x"]);
}

TEST_F(Merge, SoftOneNoticesAChangedOrMissingSource) {
    merge(out, {a, b}, {.soft = true});
    FakeRun(5).write(b, 500);
    EXPECT_TRUE(mentions(refusal_of([&] { read_events(out); }), "b.h5 has changed"));
    remove(b);
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(out, {}, false); }), "b.h5 is missing"));
}

TEST_F(Merge, RefusesASharedStreamAlsoThroughMerges) {
    EXPECT_TRUE(mentions(refusal({a, a}), "random stream 0 of seed 7"));
    merge(folder / "ab.h5", {a, b});
    merge(folder / "bc.h5", {b, c}, {.soft = true});
    EXPECT_TRUE(mentions(refusal({folder / "ab.h5", folder / "bc.h5"}), "random stream 1 of seed 7"));
    EXPECT_FALSE(exists(out));
}

TEST_F(Merge, RefusesOtherPhysicsOrWeights) {
    FakeRun other(3);
    other.setup.header.params["mc.negative_weights"] = "keep";
    other.write(c, 5);
    EXPECT_TRUE(mentions(refusal({a, c}), "mc.negative_weights is 'keep' against unset"));
    other.setup.header.physics["cut.x"] = "0.2 0.6";
    other.write(c, 5);
    EXPECT_TRUE(mentions(refusal({a, c}), "cut.x is '0.2 0.6' against '0.1 0.6'"));
}

TEST_F(Merge, RefusesADamagedInputAndLeavesNothing) {
    std::string bytes = bytes_of(a);
    double const an_x = std::sin(3.0);
    bytes.at(bytes.find(reinterpret_cast<char const*>(&an_x), 0, sizeof an_x)) ^= 1;
    write_bytes(a, bytes);
    for (bool const soft : {false, true}) {
        EXPECT_TRUE(mentions(refusal_of([&] { merge(out, {b, a}, {.soft = soft}); }), "fails its checksum"));
        EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
    }
}

TEST_F(Merge, NeverReplacesAnInputOrItsSource) {
    EXPECT_TRUE(mentions(refusal_of([&] { merge(a, {a, b}, {.force = true}); }), "would replace"));
    merge(out, {a, b}, {.soft = true});
    EXPECT_TRUE(mentions(refusal_of([&] {
                             merge(a, {out, c}, {.soft = true, .force = true});
                         }),
                         "would replace"));
    EXPECT_EQ(read_events(out), a_then_b());
}

TEST_F(Merge, OnlyAllTheRanksOfAShardAreStillThatShard) {
    auto const part_of_merge = [&](char const* first_part, char const* second_part) {
        FakeRun first(0), second(1);
        first.setup.header.part = first_part;
        second.setup.header.part = second_part;
        first.write(a, 5);
        second.write(b, 5);
        merge(out, {a, b}, {.force = true});
        return host::read_hdf5_info(out).header.part;
    };
    EXPECT_EQ(part_of_merge("shard 2/8, rank 0/2", "shard 2/8, rank 1/2"), "shard 2/8");
    EXPECT_EQ(part_of_merge("shard 2/8, rank 0/2", "shard 3/8, rank 1/2"), "");
    EXPECT_EQ(part_of_merge("shard 0/2", "shard 1/2"), "");
}

TEST_F(Merge, AnUnfinishedInputGivesAnUnfinishedResult) {
    FakeRun(1).write(b, 500, 500, false);
    std::string notes;
    merge(out, {a, b}, {}, {.on_note = [&](std::string const& note) { notes += note; }});
    EXPECT_TRUE(mentions(notes, "did not finish"));
    EXPECT_FALSE(inspect(out).complete);
}

}  // namespace
}  // namespace sidis::test
