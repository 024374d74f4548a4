#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <functional>
#include <utility>

#include "tests/host/io/fake_run.hpp"

// This program's own versions of these system calls let a test see a file as a kill at any step would leave
// it.
namespace {

std::function<void()> before_each_change;
bool no_room_for_copies = false;

void pause_for_a_look() {
    std::function<void()> look = std::exchange(before_each_change, nullptr);
    if (look) look();
    before_each_change = std::move(look);
}

}  // namespace

ssize_t watched_write(int file, void const* bytes, std::size_t count, off_t offset) __asm__("pwrite");
ssize_t watched_write64(int file, void const* bytes, std::size_t count, off_t offset) __asm__("pwrite64");
int watched_truncate(int file, off_t size) __asm__("ftruncate");
ssize_t refused_copy(int from, off_t* done, int to, off_t* at, std::size_t count,
                     unsigned flags) __asm__("copy_file_range");
ssize_t refused_send(int to, int from, off_t* done, std::size_t count) __asm__("sendfile");

/// A kill can end a write between any two pages.
ssize_t watched_write(int file, void const* bytes, std::size_t count, off_t offset) {
    constexpr std::size_t page = 4096;
    if (!before_each_change) return syscall(SYS_pwrite64, file, bytes, count, offset);
    pause_for_a_look();
    return syscall(SYS_pwrite64, file, bytes, std::min(count, page - offset % page), offset);
}

ssize_t watched_write64(int file, void const* bytes, std::size_t count, off_t offset) {
    return watched_write(file, bytes, count, offset);
}

int watched_truncate(int file, off_t size) {
    if (before_each_change) pause_for_a_look();
    return static_cast<int>(syscall(SYS_ftruncate, file, size));
}

ssize_t refused_copy(int from, off_t* done, int to, off_t* at, std::size_t count, unsigned flags) {
    return no_room_for_copies ? -1 : syscall(SYS_copy_file_range, from, done, to, at, count, flags);
}

ssize_t refused_send(int to, int from, off_t* done, std::size_t count) {
    errno = ENOSPC;
    return no_room_for_copies ? -1 : syscall(SYS_sendfile, to, from, done, count);
}

namespace sidis::test {
namespace {

/// The parameter is the level of compression. Chunks have 64 events, so the index gains a level at 4096.
class Checkpoints : public testing::TestWithParam<int> {
protected:
    static constexpr std::size_t EVENTS = 4500;

    Checkpoints() {
        run.setup.path = path;
        run.setup.compression = GetParam();
    }
    ~Checkpoints() override {
        before_each_change = nullptr;
        no_room_for_copies = false;
    }

    void watch(std::function<void()> const& step) {
        before_each_change = [this] { resume_a_copy(); };
        step();
        before_each_change = nullptr;
        resume_a_copy();
    }

    void write_up_to(std::size_t end) {
        writer->write(run.batch(written, end - written));
        written = end;
    }

    /// With compression it takes a further batch.
    void checkpoint() {
        std::size_t const events = written;
        while (!writer->checkpoint(FakeRun::statistics(written))) write_up_to(written + 64);
        safe = events;
    }

    void resume_a_copy() {
        if (!exists(path) || HasFailure()) return;
        SCOPED_TRACE("step " + std::to_string(++steps));
        std::filesystem::path const copy = folder / "killed.h5";
        write_bytes(copy, bytes_of(path));
        bool const no_room = std::exchange(no_room_for_copies, false);
        try {
            std::size_t const kept = inspect(copy, {}, false).statistics.events;
            EXPECT_GE(kept, safe);
            safe = kept;
            FakeRun rest;
            auto const resumed = resume(copy);
            resumed->write(rest.batch(kept, EVENTS - kept));
            resumed->finish(FakeRun::statistics(EVENTS), true);
            EXPECT_TRUE(read_events(copy) == whole);
        } catch (std::exception const& error) {
            ADD_FAILURE() << error.what();
        }
        no_room_for_copies = no_room;
    }

    ScratchFolder folder;
    std::filesystem::path path = folder / "a.h5";
    FakeRun run;
    EventTable whole = run.table(EVENTS);
    std::unique_ptr<host::EventWriter> writer;
    std::size_t written = 0;
    std::size_t safe = 0;  ///< The events of the last whole checkpoint.
    int steps = 0;
};

TEST_P(Checkpoints, HaveRoomForTheTallyOfTheExclusiveTail) {
    run.setup.header.physics["phys.exclusive"] = "builtin";
    writer = host::make_writer(host::Format::hdf5, run.setup);
    for (std::size_t const events : {128, 256}) {
        write_up_to(events);
        RunStatistics statistics = FakeRun::statistics(events);
        statistics.exclusive = true;
        ASSERT_TRUE(writer->checkpoint(statistics));
        write_bytes(folder / "killed.h5", bytes_of(path));
        EXPECT_TRUE(inspect(folder / "killed.h5").statistics.exclusive);
    }
}

TEST_P(Checkpoints, AKillAtAnyStepLeavesTheLastWholeOne) {
    writer = host::make_writer(host::Format::hdf5, run.setup);
    watch([&] { write_up_to(100); });
    for (std::size_t const events : {200, 3900, 4200, 4400}) {
        write_up_to(events);
        watch([&] { checkpoint(); });
    }
    write_up_to(EVENTS);
    watch([&] { writer->finish(FakeRun::statistics(EVENTS), true); });
    EXPECT_EQ(safe, EVENTS);
    EXPECT_GT(steps, 60);
}

TEST_P(Checkpoints, NorDoesAKillWhileResumingInPlaceLoseIt) {
    run.write(path, 1000, 1000, false);
    safe = written = 1000;
    no_room_for_copies = true;
    create_hard_link(path, folder / "same");
    watch([&] {
        writer = resume(path);
        write_up_to(1100);
        checkpoint();
    });
    EXPECT_TRUE(equivalent(path, folder / "same"));
    EXPECT_EQ(safe, 1100U);
    EXPECT_GT(steps, 15);
}

INSTANTIATE_TEST_SUITE_P(PlainAndCompressed, Checkpoints, testing::Values(0, 1));

}  // namespace
}  // namespace sidis::test
