#include <sidis/asymmetry.hpp>

#include "host/base/farm/mpi_calls.hpp"
#include "tests/host/run/process.hpp"
#include "tests/host/run/variables.hpp"

namespace sidis::test {
namespace {

TEST_F(Job, TheLibraryLeavesMpiAloneUnlessAJobIsShared) {
    Card const keys = untrained("a.h5", 10).set("phys.rc_method", "none");
    Variables const second_rank({{"OMPI_COMM_WORLD_SIZE", "2"}, {"OMPI_COMM_WORLD_RANK", "1"}});
    EXPECT_FALSE(initialize_file(keys).reports);
    EXPECT_TRUE(exists(folder / "other.gen"));
    EXPECT_GT(Generator(keys).integrate(0.1).statistics.trials(), 0U);
    EXPECT_TRUE(asym::integrate(keys, {}, 1000).reports);
    EXPECT_EQ(generate_file(keys, {.mpi = sidis::Mpi::off}).statistics.events, 10U);
    Variables const declined({{std::string("SIDIS_MPI"), "off"}});
    EXPECT_TRUE(generate(keys, {.force = true}).reports);
    EXPECT_FALSE(host::mpi::started());
}

TEST_F(Process, TheMpiOptionIsCheckedAndBeatsItsVariable) {
    EXPECT_EQ(shell("SIDIS_MPI=never sidis-gpu devices"), 2);
    EXPECT_TRUE(mentions(notes, "SIDIS_MPI: 'never' is not one of auto, on, off"));
    EXPECT_EQ(shell("sidis-gpu devices --mpi never"), 2);
    EXPECT_TRUE(mentions(notes, "--mpi: 'never'"));
    EXPECT_EQ(shell("SIDIS_MPI=never sidis-gpu --mpi auto devices"), 0) << notes;
}

// The variables are those of `srun --mpi=pmix` on two nodes.
TEST_F(Process, TasksOnSeveralNodesMeetInTheWorkingDirectory) {
    ASSERT_EQ(shell(R"(
        $job -n 10 -o a.h5
        export PMIX_NAMESPACE=slurm.pmix.7.0 SLURM_STEP_NUM_TASKS=2 SLURM_STEP_NUM_NODES=2 TMPDIR=$PWD/tmp
        for rank in 1 0; do PMIX_RANK=$rank sidis-gpu merge all.h5 a.h5 >out$rank || exit; done
        test -s out1 -a ! -s out0 -a -d .sidis-gpu.* || exit
        for rank in 0 1; do PMIX_RANK=$rank sidis-gpu merge none.h5 missing.h5; test $? = 2 || exit; done)"),
              0)
        << notes;
}

#ifdef SIDIS_MPIEXEC

class Launched : public Mpi {
protected:
    /// Both ranks run `script`, in which `$rank` is theirs.
    int launch(std::string const& script) {
        write_bytes(folder / "launched", "rank=${OMPI_COMM_WORLD_RANK:-$PMI_RANK}\n" + script + "\n");
        return with_ranks("export job; $ranks bash -e launched >out");
    }
    /// Of JSON objects on standard output.
    int results() const {
        std::istringstream out(bytes_of(folder / "out"));
        int count = 0;
        for (std::string line; std::getline(out, line);) count += line.starts_with('{') ? 1 : 0;
        return count;
    }
    std::size_t sources_of(std::string const& name) const { return inspect(folder / name).sources.size(); }
};

TEST_F(Launched, AScriptSharesItsFirstGenerateAndRunsTheRestOnce) {
    ASSERT_EQ(launch(R"(
        born='toy.card --set phys.rc_method=none --set file.gen=g --json'
        sidis-gpu initialize $born
        test -s g
        sidis-gpu integrate $born --rel-error 1e-2
        sidis-gpu generate $born -n 100 -o a.h5 --batch-size $((2048 << rank))
        sidis-gpu generate $born -n 101 -o b.h5 --seed 12
        sidis-gpu merge all.h5 a.h5 b.h5 --json
        test -s all.h5)"),
              0)
        << notes;
    EXPECT_EQ(results(), 5);
    EXPECT_EQ(sources_of("a.h5"), 2U);
    EXPECT_EQ(inspect(folder / "all.h5").statistics.events, 201U);
    EXPECT_TRUE(mentions(notes, "runs this `generate` alone"));
}

TEST_F(Launched, EachRankGetsTheIntegralThatItsScriptAsksFor) {
    ASSERT_EQ(launch(R"sh(
        born='--set phys.rc_method=none --rel-error 0.1 --json'
        answer=$(sidis-gpu integrate toy.card $born)
        test -n "$answer"
        sidis-gpu integrate <(sed "s/^setup.beam_energy.*/setup.beam_energy $((10 + rank))/" toy.card) $born
        true)sh"),
              0)
        << notes;
    EXPECT_EQ(results(), 2);
}

TEST_F(Launched, ASecondStartOfMpiIsRefusedWithAdvice) {
    EXPECT_EQ(launch("export SIDIS_MPI=on; $job -n 10 -o a.h5; $job -n 10 -o b.h5"), 2);
    EXPECT_TRUE(mentions(notes, "can start only once"));
    EXPECT_TRUE(mentions(notes, "--mpi off"));
    EXPECT_EQ(sources_of("a.h5"), 2U);
}

TEST_F(Launched, RanksWithTheirOwnShardsAreIndependent) {
    ASSERT_EQ(launch(R"(
        $job -n 100 --shard $rank/2 -o 'a{shard}.h5'
        $job -n 100 --shard $rank/2 -o 'b{shard}.h5' --mpi on)"),
              0)
        << notes;
    ASSERT_EQ(launch("if ((rank == 1)); then $job -n 100 --shard 1/2 -o c1.h5; fi"), 0) << notes;
    for (std::uint32_t const shard : {0, 1}) generate(card("d{shard}.h5", 100), {.shard = {shard, 2}});
    for (char const* const name : {"a0.h5", "b0.h5"}) expect_same_run(name, "d0.h5");
    for (char const* const name : {"a1.h5", "b1.h5", "c1.h5"}) expect_same_run(name, "d1.h5");
}

TEST_F(Launched, AScriptCanGiveAllRanksOneShard) {
    ASSERT_EQ(launch("$job -n 100 --shard 0/2 -o a.h5"), 0) << notes;
    EXPECT_EQ(sources_of("a.h5"), 2U);
    EXPECT_EQ(inspect(folder / "a.h5").statistics.events, 50U);
}

TEST_F(Launched, CommandsThatShareNothingRunOnceUnlessMpiIsOff) {
    generate(card("a.h5", 10));
    ASSERT_EQ(
        with_ranks(
            "$ranks sidis-gpu merge b.h5 a.h5 --json >out && $ranks sidis-gpu inspect b.h5 --json >>out"),
        0)
        << notes;
    EXPECT_EQ(results(), 2);
    ASSERT_EQ(
        with_ranks(
            "sidis-gpu inspect b.h5 --json >one && SIDIS_MPI=off $ranks sidis-gpu inspect b.h5 --json >out"),
        0)
        << notes;
    // The launcher may mix the two within a line.
    EXPECT_EQ(bytes_of(folder / "out").size(), 2 * bytes_of(folder / "one").size());
}

TEST_F(Launched, SharedTrialsGiveTheDigitsOfOneProcess) {
    for (std::string const command :
         {"integrate --rel-error 1e-3", "asymmetry -n 1000001 --bin x=0.1:0.6:2"}) {
        ASSERT_EQ(with_ranks("run='sidis-gpu " + command + R"( toy.card --set phys.rc_method=none --json'
            $ranks $run --seed any >out || exit
            $run --seed $(sed -n 's/.*"seed": \([0-9]*\).*/\1/p' out) | diff - out)"),
                  0)
            << notes;
        EXPECT_EQ(results(), 1);
    }
}

TEST_F(Launched, RanksWithTheirOwnCardsIntegrateApart) {
    ASSERT_EQ(launch("sidis-gpu integrate toy.card --set phys.rc_method=none --rel-error 0.1 --json --mpi on "
                     "--set \"cut.x=0.$((rank + 2)) 0.6\""),
              0)
        << notes;
    EXPECT_EQ(results(), 2);
}

#endif

}  // namespace
}  // namespace sidis::test
