#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/events/param_value.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

class Hdf5File : public testing::Test {
protected:
    ScratchFolder folder;
    std::filesystem::path path = folder / "a.h5";
    FakeRun run;
};

TEST_F(Hdf5File, GivesBackEventsStatisticsAndCard) {
    run.write(path, 40001);
    EXPECT_EQ(read_events(path), run.table(40001));
    EventReader const reader(path);
    EXPECT_TRUE(reader.complete());
    EXPECT_EQ(reader.statistics().trials(), std::uint64_t{40001} << 32);
    EXPECT_EQ(reader.statistics().norm, FakeRun::statistics(40001).norm);
    EXPECT_EQ(reader.card().get("cut.x"), "0.1 0.6");
    EXPECT_EQ(reader.summary().columns.back(), (ColumnInfo{"x", "GeV", false}));
}

TEST_F(Hdf5File, HoldsNoEventOrOne) {
    run.write(path, 0);
    EXPECT_EQ(EventReader(path).next(), nullptr);
    run.write(folder / "one.h5", 1);
    EXPECT_EQ(read_events(folder / "one.h5"), run.table(1));
    EXPECT_LT(file_size(folder / "one.h5"), 40000U);
}

TEST_F(Hdf5File, ReadsOnlyTheChosenColumns) {
    run.write(path, 10);
    EventReader reader(path, {"x"}, 4);
    EventBatch const& batch = *reader.next();
    EXPECT_EQ(batch.size, 4U);
    EXPECT_EQ(batch.columns.size(), 1U);
    EXPECT_EQ(batch.reals("x")[3], std::sin(3.0));
    EXPECT_TRUE(
        mentions(refusal_of([&] { EventReader(path, {"Q"}); }), "has no column 'Q'. It has type weight x"));
}

TEST_F(Hdf5File, ChecksumsDoNotDependOnBatches) {
    run.write(path, 5000, 7);
    run.write(folder / "b.h5", 5000, 5000);
    EXPECT_EQ(host::read_hdf5_info(path).fingerprint, host::read_hdf5_info(folder / "b.h5").fingerprint);
}

TEST_F(Hdf5File, SinglePrecisionAndCompressionShrinkIt) {
    constexpr std::size_t events = 100000;
    run.write(path, events);
    EXPECT_LT(file_size(path), 20 * events + 40000);

    run.setup.compression = 1;
    run.write(folder / "zipped.h5", events);
    EXPECT_EQ(read_events(folder / "zipped.h5"), run.table(events));
    EXPECT_LT(file_size(folder / "zipped.h5"), 10 * events);

    run.setup.compression = 0;
    run.setup.single_precision = true;
    run.write(folder / "single.h5", events);
    EXPECT_EQ(read_events(folder / "single.h5")["x"][99999], static_cast<float>(std::sin(99999.0)));
    EXPECT_LT(file_size(folder / "single.h5"), 12 * events + 40000);
}

TEST_F(Hdf5File, ContinuesFromTheLastCheckpointOfAnAbandonedWriter) {
    for (int const compression : {0, 1}) {
        run.setup.path = folder / ("partial" + std::to_string(compression));
        run.setup.compression = compression;
        run.setup.expected_events = 30000;  // chunks of 4096
        auto writer = host::make_writer(host::Format::hdf5, run.setup);
        for (std::size_t first = 0; first < 15000; first += 3000) {
            writer->write(run.batch(first, 3000));
            if (first < 9000) writer->checkpoint(FakeRun::statistics(first + 3000));
        }
        writer.reset();

        FileSummary const partial = inspect(run.setup.path.name());
        std::size_t const kept = partial.statistics.events;
        EXPECT_FALSE(partial.complete);
        EXPECT_EQ(kept, compression == 0 ? 9000U : 3000U);

        writer = resume(run.setup.path.name());
        writer->write(run.batch(kept, 30000 - kept));
        writer->finish(FakeRun::statistics(30000), true);
        EXPECT_EQ(read_events(run.setup.path.name()), run.table(30000));
    }
}

TEST_F(Hdf5File, AnIndexOfThreeLevelsIsReadAndContinued) {
    constexpr std::size_t events = 64 * 64 * 64 + 1000;  // in chunks of 64, as none were expected
    run.setup.path = path;
    auto writer = host::make_writer(host::Format::hdf5, run.setup);
    writer->write(run.batch(0, events));
    writer->finish(FakeRun::statistics(events), false);

    writer = resume(path);
    writer->write(run.batch(events, 500));
    writer->finish(FakeRun::statistics(events + 500), true);
    EXPECT_TRUE(read_events(path) == run.table(events + 500));
}

TEST_F(Hdf5File, AResumedFileThatGetsNoEventKeepsItsLastChunk) {
    for (int const compression : {0, 1, 9}) {
        run.setup.compression = compression;
        run.write(path, 5000, 1000, false);
        auto const writer = resume(path);
        writer->write(run.batch(0, 0));
        EXPECT_TRUE(writer->checkpoint(FakeRun::statistics(5000)));
        EXPECT_EQ(read_events(path), run.table(5000));
        writer->finish(FakeRun::statistics(5000), true);
        EXPECT_EQ(read_events(path), run.table(5000));
    }
}

TEST_F(Hdf5File, StoresColumnsOfAnyName) {
    run.setup.path = path;
    EventBatch batch = run.batch(0, 10);
    for (char const* name : {"lab.theta_h", "Q_sq", "x_F"})
        batch.columns.push_back({name, "rad", batch.reals("x")});
    auto const writer = host::make_writer(host::Format::hdf5, run.setup);
    writer->write(batch);
    writer->finish(FakeRun::statistics(10), true);
    EXPECT_EQ(read_events(path)["lab.theta_h"], run.table(10)["x"]);
}

TEST_F(Hdf5File, DamageAnywhereIsRefusedOrHarmless) {
    run.write(path, 500);
    std::string const whole = bytes_of(path);
    int refused = 0;
    for (std::size_t at = 0; at + 16 <= whole.size(); at += 97) {
        std::string damaged = whole;
        if (at % 2 == 0) {
            damaged[at] = static_cast<char>(damaged[at] ^ 0x10);
        } else {
            damaged.replace(at, 16, 16, '\0');
        }
        std::filesystem::path const copy = folder / (std::to_string(at) + ".h5");
        write_bytes(copy, damaged);
        try {
            ASSERT_EQ(read_events(copy), run.table(500)) << at;
            ASSERT_EQ(inspect(copy).params, run.setup.header.params) << at;
            ASSERT_EQ(inspect(copy).statistics.norm, FakeRun::statistics(500).norm) << at;
        } catch (InputError const& error) {
            ASSERT_TRUE(mentions(error.what(), copy.string() + ": is damaged"));
            ++refused;
        }
    }
    EXPECT_GT(refused, 100);
}

TEST_F(Hdf5File, RefusesWhatIsNotAWholeEventFile) {
    auto const refusal = [&] { return refusal_of([&] { inspect(path); }); };
    EXPECT_TRUE(mentions(refusal(), "a.h5: cannot be read: No such file"));
    write_bytes(path, "");
    EXPECT_TRUE(mentions(refusal(), "it is empty"));
    write_bytes(path, "x y z\n");
    EXPECT_TRUE(mentions(refusal(), "only HDF5 and ROOT"));
    host::hdf5::create_file(path).close();
    EXPECT_TRUE(mentions(refusal(), "not a file of this program"));
    run.write(path, 5000);
    resize_file(path, file_size(path) - 1);
    EXPECT_TRUE(mentions(refusal(), "truncated file"));
    run.write(path, 5);
    host::hdf5::write_number(host::hdf5::open_file_to_write(path), "format_version", 2);
    EXPECT_TRUE(mentions(refusal(), "has format version 2"));
}

TEST(TypedParam, KeepsNamesAsText) {
    using host::ParamValue;
    EXPECT_EQ(host::typed_param("file.gen", "12"), ParamValue(std::string("12")));
    EXPECT_EQ(host::typed_param("phys.sf_table", "on"), ParamValue(std::string("on")));
    EXPECT_EQ(host::typed_param("setup.beam_energy", "12"), ParamValue(12.0));
    EXPECT_EQ(host::typed_param("mc.seed", "9007199254740993"), ParamValue(std::int64_t{9007199254740993}));
    EXPECT_EQ(host::typed_param("cut.x", "0.1 0.6"), ParamValue(std::vector{0.1, 0.6}));
    EXPECT_EQ(host::typed_param("mc.unweight", "off"), ParamValue(false));
}

}  // namespace
}  // namespace sidis::test
