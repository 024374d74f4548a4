#include <functional>

#include "host/io/hdf5/grid_file.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"
#include "host/io/hdf5/hdf5_writer.hpp"
#include "host/io/output/output_file.hpp"
#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

using host::OutputFile;

/// Jobs with one output, whose locks do not see each other.
class NoLocks : public testing::Test {
protected:
    std::unique_ptr<OutputFile> claim(bool force = true) const {
        remove(folder / ("." + path.filename().string() + ".lock"));
        return std::make_unique<OutputFile>(path, force);
    }

    /// Writes 100 events, and a checkpoint.
    std::unique_ptr<host::EventWriter> begin(OutputFile const& output, FakeRun& run) const {
        run.setup.path = output.start();
        auto writer = host::make_writer(host::output_format(path), run.setup);
        writer->write(run.batch(0, 100));
        writer->checkpoint(FakeRun::statistics(100));
        return writer;
    }

    /// Checks the partial file now, and goes on with it when the result is called.
    static std::function<std::unique_ptr<host::EventWriter>()> prepare_to_resume(OutputFile const& output) {
        host::Hdf5Reader reader(host::read_hdf5_info(output.partial()));
        reader.verify({});
        auto const checksums = std::make_shared<std::vector<host::SplitChecksum>>(reader.take_checksums());
        return [&output, info = reader.info(), checksums] {
            return host::continue_hdf5_writer(output.start(), info, std::move(*checksums));
        };
    }

    static std::string failure_of(std::function<void()> const& work) try {
        work();
        return "(none)";
    } catch (std::exception const& error) {
        return error.what();
    }

    std::ptrdiff_t files() const {
        return std::distance(std::filesystem::directory_iterator(folder.path()), {});
    }

    ScratchFolder folder;
    std::filesystem::path path = folder / "a.h5";
    FakeRun first_run{0}, second_run{1};
};

TEST_F(NoLocks, TheDisplacedJobFailsAndTheOtherFinishes) {
    for (char const* name : {"a.h5", "a.root"}) {
        path = folder / name;
        if (mentions(refusal_of([&] { host::output_format(path); }), "this build has no")) continue;
        auto first = claim(), second = claim();
        auto const loser = begin(*first, first_run), winner = begin(*second, second_run);
        EXPECT_TRUE(
            mentions(failure_of([&] { loser->checkpoint(FakeRun::statistics(100)); }), "was replaced"));
        EXPECT_TRUE(
            mentions(failure_of([&] { loser->finish(FakeRun::statistics(100), true); }), "was replaced"));
        EXPECT_TRUE(mentions(failure_of([&] { first->publish(); }), "its own output"));
        EXPECT_FALSE(exists(path));
        first.reset();

        winner->finish(FakeRun::statistics(100), true);
        second->publish();
        EXPECT_EQ(inspect(path).streams, second_run.setup.header.streams);
    }
    EXPECT_EQ(read_events(folder / "a.h5"), second_run.table(100));
}

TEST_F(NoLocks, AFailedMergeLeavesTheOtherJobsFileAlone) {
    auto first = claim(), second = claim();
    first->start_disposable().create([](auto const& name) { write_bytes(name, "first"); });
    second->start().create([](auto const& name) { write_bytes(name, "second"); });
    first.reset();
    second->publish();
    EXPECT_EQ(bytes_of(path), "second");
}

TEST_F(NoLocks, OfTwoJobsThatResumeOneFileTheFirstCannotReachTheResult) {
    begin(*claim(), first_run);
    auto const first = claim();
    auto const loser = prepare_to_resume(*first)();
    auto const second = claim();
    auto const winner = prepare_to_resume(*second)();
    winner->write(first_run.batch(100, 200));
    winner->finish(FakeRun::statistics(300), true);
    second->publish();

    loser->write(second_run.batch(100, 50));
    EXPECT_TRUE(
        mentions(failure_of([&] { loser->finish(FakeRun::statistics(150), false); }), "was replaced"));
    EXPECT_TRUE(inspect(path).complete);
    EXPECT_EQ(read_events(path), first_run.table(300));
}

TEST_F(NoLocks, AFileThatIsStillGrowingIsNotResumed) {
    auto first = claim();
    auto const writer = begin(*first, first_run);
    auto second = claim();
    auto const resume = prepare_to_resume(*second);
    writer->write(first_run.batch(100, 100));
    writer->finish(FakeRun::statistics(200), true);
    EXPECT_TRUE(mentions(refusal_of([&] { resume(); }), "another job is writing it"));
    second.reset();
    first->publish();
    first.reset();
    EXPECT_EQ(read_events(path), first_run.table(200));
    EXPECT_EQ(files(), 1);
}

TEST_F(NoLocks, AWholePartialFileIsPublishedOnlyIfItIsTheOneThatWasFound) {
    first_run.write(folder / "whole.h5", 10);
    rename(folder / "whole.h5", host::partial_name(path));
    auto const first = claim(), second = claim();
    auto const writer = begin(*second, second_run);
    EXPECT_TRUE(mentions(failure_of([&] { first->publish(); }), "was replaced"));
    EXPECT_FALSE(exists(path));
}

TEST_F(NoLocks, JobsThatSaveOneGridAllSucceed) {
    host::Grid grid = host::load_grid(data_path("format-1/paper.grid"));
    auto const first = claim(false), second = claim(false);
    host::save_grid(grid, *first);
    host::save_grid(grid, *second);
    EXPECT_EQ(host::fingerprint(host::load_grid(path)), host::fingerprint(grid));
    grid.physics["cut.x"] = "0.3 0.4";
    EXPECT_THROW(host::save_grid(grid, *second), std::system_error);
}

TEST_F(NoLocks, AJobThatFailsKeepsItsPartialFileOnlyWithEvents) {
    {
        auto const output = claim();
        first_run.setup.path = output->start();
        host::make_writer(host::Format::hdf5, first_run.setup)->write(first_run.batch(0, 0));
        EXPECT_TRUE(exists(output->partial()));
    }
    EXPECT_EQ(files(), 0);
    begin(*claim(), first_run);
    claim();  // fails before it starts
    EXPECT_EQ(inspect(host::partial_name(path)).statistics.events, 100U);
}

}  // namespace
}  // namespace sidis::test
