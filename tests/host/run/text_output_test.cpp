#include <sys/stat.h>

#include <csignal>
#include <thread>

#include "tests/host/run/lund_reader.hpp"
#include "tests/host/run/process.hpp"

namespace sidis::test {
namespace {

class TextOutput : public Process {
protected:
    /// Of a HepMC3 file, without the attributes of its run.
    std::string events_of(std::string const& name) const {
        std::string const text = bytes_of(folder / name);
        return text.substr(text.find("\nE "));
    }
};

TEST_F(TextOutput, IsTheSameForAnyThreadsAndBatchSize) {
    for (char const* name : {"a.lund", "a.hepmc3", "a.hepmc3.gz"}) {
        Card const keys = card(name, 20000).set("mc.unweight", "off");
        generate_file(keys, {.threads = 1});
        std::string const first = bytes_of(folder / name);
        generate_file(keys, {.threads = 3, .batch_size = 2048}, {.force = true});
        EXPECT_TRUE(bytes_of(folder / name) == first) << name;
    }
}

TEST_F(TextOutput, GzipHoldsTheSameText) {
    // The last event of these is the first of its block.
    ASSERT_EQ(shell(R"(set -e
        $job -n 4097 -o a.h5
        for format in lund hepmc3; do
            $job -n 4097 -o a.$format; $job -n 4097 -o b.$format.gz; gunzip -k b.$format.gz
            sidis-gpu convert a.h5 c.$format; sidis-gpu convert a.h5 d.$format.gz --set file.compression=6
            gunzip d.$format.gz
        done)"),
              0)
        << notes;
    EXPECT_EQ(parse_lund(bytes_of(folder / "b.lund")).size(), 4097U);
    EXPECT_TRUE(bytes_of(folder / "a.lund") == bytes_of(folder / "b.lund"));
    EXPECT_TRUE(bytes_of(folder / "c.lund") == bytes_of(folder / "d.lund"));
    EXPECT_TRUE(events_of("a.hepmc3") == events_of("b.hepmc3"));
    EXPECT_TRUE(events_of("c.hepmc3") == events_of("d.hepmc3"));
    EXPECT_LT(file_size(folder / "b.hepmc3.gz"), file_size(folder / "a.hepmc3") / 2);
}

TEST_F(TextOutput, PipesAndStandardOutputGetTheEventsAndNothingElse) {
    ASSERT_EQ(shell(R"(set -e -o pipefail
        job="$job -n 5000"
        $job -o a.hepmc3; $job -o a.lund; $job -o a.h5; sidis-gpu convert a.h5 converted.hepmc3
        mkfifo pipe.hepmc
        $job -o pipe.hepmc 2>waits & await grep -q 'waiting for a program' waits
        cat pipe.hepmc >named; wait $!
        $job -o - --json 2>summary | cat >dash
        $job -o /dev/stdout >device
        $job -o - --set file.stream_format=lund.gz | gunzip >lund
        sidis-gpu convert a.h5 - | cat >converted
        sidis-gpu --trig 3 --docker -o - --set phys.rc_method=none >clas12)"),
              0)
        << notes;
    for (char const* name : {"named", "dash", "device"}) {
        EXPECT_TRUE(events_of(name) == events_of("a.hepmc3")) << name;
        EXPECT_TRUE(bytes_of(folder / name).starts_with("HepMC::Version")) << name;
    }
    EXPECT_TRUE(is_fifo(folder / "pipe.hepmc"));
    EXPECT_TRUE(mentions(bytes_of(folder / "summary"), "\"events\": 5000"));
    EXPECT_TRUE(bytes_of(folder / "lund") == bytes_of(folder / "a.lund"));
    EXPECT_TRUE(events_of("converted") == events_of("converted.hepmc3"));
    EXPECT_EQ(parse_lund(bytes_of(folder / "clas12")).size(), 3U);
}

TEST_F(TextOutput, AClosedPipeIsAnErrorAndNoSignal) {
    EXPECT_EQ(shell("set -o pipefail; $job -n 1e9 -o - | head -1"), 1);
    EXPECT_TRUE(mentions(notes, "standard output: its reader closed the pipe"));

    std::filesystem::path const pipe = folder / "a.lund";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    Card const keys = card("a.lund", 100000);
    auto const before = std::signal(SIGPIPE, SIG_DFL);
    std::jthread const reader([&] { std::ifstream(pipe).get(); });
    EXPECT_THROW(generate(keys), std::runtime_error);
    std::signal(SIGPIPE, before);
}

TEST_F(TextOutput, AStopEndsAStreamAfterWholeEventsOrEndsTheWaitForAReader) {
    ASSERT_EQ(shell(R"(
        $job -n 1e9 -o - >stopped & await test -s stopped; kill $!; wait $!; test $? = 1 || exit 3
        mkfifo a.lund; $job -n 1 -o a.lund 2>waits & await grep -q waiting waits; kill $!; wait $!; test $? = 1)"),
              0)
        << notes;
    EXPECT_TRUE(mentions(notes, "stopped early, after whole events"));
    EXPECT_TRUE(bytes_of(folder / "stopped").ends_with("END_EVENT_LISTING\n\n"));
    EXPECT_TRUE(mentions(bytes_of(folder / "waits"), "stopped while waiting for a reader"));
}

TEST_F(TextOutput, WhatCannotBeStreamedIsRefused) {
    for (char const* name : {"a.h5", "a.root"}) {
        ASSERT_EQ(mkfifo((folder / name).c_str(), 0600), 0);
        EXPECT_TRUE(
            mentions(refusal_of([&] { generate(card(name, 1), {.force = true}); }), "HDF5 and ROOT need"));
    }
    EXPECT_TRUE(mentions(refusal_of([&] { generate(card("a.h5.gz", 1)); }), "text may have .gz"));
    EXPECT_EQ(shell("$job -n 1 -o - >&-"), 2);
    EXPECT_TRUE(mentions(notes, "standard output: cannot write there"));
}

#ifdef SIDIS_MPIEXEC

TEST_F(Mpi, RanksKeepTheWholeExtensionAndDoNotShareAStream) {
    ASSERT_EQ(with_ranks("$ranks $job -n 10 -o a.lund.gz && zcat a.rank0.lund.gz a.rank1.lund.gz >a.lund"), 0)
        << notes;
    EXPECT_EQ(parse_lund(bytes_of(folder / "a.lund")).size(), 10U);
    EXPECT_EQ(with_ranks("$ranks $job -n 10 -o -"), 2);
    EXPECT_TRUE(mentions(notes, "MPI ranks cannot share one stream"));
}

#endif

}  // namespace
}  // namespace sidis::test
