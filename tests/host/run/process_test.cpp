#include "tests/host/run/process.hpp"

namespace sidis::test {
namespace {

TEST_F(Process, KilledAtRandomMomentsAndResumedEqualsAnUnbrokenRun) {
    // Pausing the job brings its next checkpoint on without more events to wait for. On a busy machine a
    // round may add nothing, or all the rest.
    int const status = shell(R"(
        RANDOM=5
        for round in 1 2 3 4; do
            $job -n 2e6 -o a.h5 --resume 2>round$round & pid=$!
            if ((round == 1)); then await compgen -G 'a.h5*'; else await grep -qs 'resum\|starts again' round$round; fi
            sleep 0.0$((RANDOM % 4 + 1))
            if ((round % 2)); then kill -STOP $pid; sleep 1; kill -CONT $pid; sleep 0.0$((RANDOM % 4 + 5)); fi
            kill -KILL $pid; wait $pid
        done
        $job -n 2e6 -o a.h5 --resume && $job -n 2e6 -o b.h5 && ! grep 'starts again' round?)");
    ASSERT_EQ(status, 0) << notes;
    expect_same_run("a.h5", "b.h5");
}

TEST_F(Process, KilledJobsKeepEveryCheckpointThatWasSeen) {
    // The run cannot end, and each round waits for a new checkpoint, so no timing matters.
    int const status = shell(R"sh(
        saved() { sidis-gpu inspect a.h5.partial --json 2>/dev/null | sed -n 's/^ *"events": \([0-9]*\).*/\1/p'; }
        pause_and_look() { kill -STOP $pid; seen=$(saved); ((${seen:-0} > kept)) || { sleep 1; kill -CONT $pid; false; }; }
        job="$job --batch-size 2048 --set file.compression=1"
        kept=0
        for round in 1 2; do
            $job -n 1e9 -o a.h5 --resume 2>round$round & pid=$!
            if ((round == 1)); then await test -e a.h5.partial; else await grep -qs 'resum\|starts again' round$round; fi
            until pause_and_look; do kill -0 $pid || exit 2; sleep 0.1; done
            kill -CONT $pid; kill -KILL $pid; wait $pid
            ((round == 1)) || grep "resuming after $kept events" round$round || exit 3
            kept=$(saved)
            ((kept >= seen)) || exit 4
        done
        $job -n $kept -o b.h5)sh");
    ASSERT_EQ(status, 0) << notes;
    EXPECT_TRUE(read_events(folder / "a.h5.partial") == read_events(folder / "b.h5"));
}

TEST_F(Process, AFullDiskEndsTheJobAndLeavesOnlyAPartialFile) {
    for (std::string const name :
         {"a.h5", "a.lund", "a.hepmc3", "a.hepmc3.gz", "a.hepmc3.tree.root", "a.root"}) {
        int const status = shell("ulimit -f 300; $job -n 200000 -o " + name);
        if (status == 2 && mentions(notes, "this build has no")) continue;
        EXPECT_EQ(status, 1) << notes;
        EXPECT_TRUE(mentions(notes, name + ".partial: cannot write"));
        EXPECT_TRUE(mentions(notes, name == "a.root" ? "free space" : "File too large"));
        EXPECT_FALSE(exists(folder / name));
    }
    ASSERT_EQ(shell("$job -n 200000 -o a.h5 --resume && $job -n 200000 -o b.h5"), 0) << notes;
    expect_same_run("a.h5", "b.h5");
}

TEST_F(Process, ASecondJobOnOneOutputIsRefusedAndSigtermLeavesAValidFile) {
    ASSERT_EQ(shell(R"(
        $job -n 1e8 -o a.h5 & pid=$!
        await test -e a.h5.partial
        $job -n 10 -o a.h5 --force; second=$?
        kill -TERM $pid; wait $pid
        test $? = 1 -a $second = 2)"),
              0)
        << notes;
    EXPECT_TRUE(mentions(notes, "another job is writing it"));
    EXPECT_FALSE(inspect(folder / "a.h5.partial").complete);
}

#ifdef SIDIS_MPIEXEC

TEST_F(Mpi, TwoRanksEqualASingleRun) {
    ASSERT_EQ(
        with_ranks(
            "$ranks $job -n 40001 -o a.h5 --seed any && $ranks $job -n 40001 -o a.h5 --seed any --resume"),
        0)
        << notes;
    EXPECT_TRUE(mentions(notes, "a.rank1.h5: there is nothing left"));
    FileSummary const joined = inspect(folder / "a.h5");
    EXPECT_EQ(joined.sources, (std::vector{folder / "a.rank0.h5", folder / "a.rank1.h5"}));
    EXPECT_EQ(joined.streams.at(0).seed, joined.streams.at(1).seed);

    ASSERT_EQ(with_ranks("for i in 0 1; do $ranks $job -n 40001 -o s$i.h5 --shard $i/2 || exit; done"), 0)
        << notes;
    merge(folder / "all.h5", {folder / "s0.h5", folder / "s1.h5"}, {.soft = true});
    generate(card("one.h5", 40001).set("mc.seed", "12"));
    expect_same_sample("all.h5", "one.h5");
}

TEST_F(Mpi, ARankThatIsRefusedFailsOrDiesEndsTheJob) {
    write_bytes(folder / "a.rank1.h5", "mine");
    EXPECT_EQ(with_ranks("$ranks $job -n 1e9 -o a.h5"), 2) << notes;
    EXPECT_TRUE(mentions(notes, "a.rank1.h5: already exists"));
    EXPECT_FALSE(exists(folder / "a.rank0.h5.partial"));

    write_bytes(folder / "fail",
                "test ${OMPI_COMM_WORLD_RANK:-$PMI_RANK} = 1 && ulimit -f 20000; exec \"$@\"");
    EXPECT_EQ(with_ranks("$ranks bash fail $job -n 1e9 -o b.h5"), 1) << notes;
    EXPECT_TRUE(mentions(notes, "b.rank1.h5.partial: cannot write"));

    write_bytes(folder / "named", "echo $$ >pid${OMPI_COMM_WORLD_RANK:-$PMI_RANK}; exec \"$@\"");
    int const status = with_ranks(R"(
        $ranks bash named $job -n 1e9 -o c.h5 & launcher=$!
        await test -e c.rank1.h5.partial
        kill -KILL $(cat pid1); wait $launcher)");
    constexpr int timed_out = 124;
    EXPECT_TRUE(status != 0 && status != timed_out) << notes;
    EXPECT_FALSE(exists(folder / "b.h5") || exists(folder / "c.h5"));
}

#endif

}  // namespace
}  // namespace sidis::test
