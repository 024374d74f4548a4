#include <nlohmann/json.hpp>

#include "tests/apps/program.hpp"

namespace sidis::test {
namespace {

using nlohmann::json;

/// Born level with a model that needs no tables, so that a run takes a moment.
std::string quick(std::string const& words) {
    return words + " --set phys.rc_method=none --set phys.sf_set=toy";
}

TEST_F(Program, GenerateAndInspectPrintTheSameResult) {
    json const made = json::parse(output("--json --seed -7 generate paper.params -n 2e3 --threads 1"));
    EXPECT_EQ(made.at("events"), 2000);
    EXPECT_EQ(made.at("seed"), -7);
    EXPECT_EQ(made.at("file"), "events.h5");
    EXPECT_GE(made.at("trials"), 1900);
    EXPECT_GT(made.at("efficiency"), 0.1);
    EXPECT_EQ(made.at("counters").at("non_finite"), 0);
    for (char const* phase : {"setup", "training", "generation"}) EXPECT_GT(made.at("seconds").at(phase), 0);
    for (char const* part : {"nrad", "rad", "total"})
        EXPECT_GT(made.at("cross_section_nb").at(part).at("error"), 0);

    json const found = json::parse(output("inspect events.h5 --json"));
    EXPECT_EQ(found.at("cross_section_nb"), made.at("cross_section_nb"));
    EXPECT_EQ(found.at("params").at("mc.seed"), "-7");

    std::string const before = read("events.h5");
    EXPECT_EQ(run(quick("generate paper.params")).status, 2);
    EXPECT_EQ(read("events.h5"), before);
    Outcome const again = run(quick("generate paper.params -n 10 --force --quiet"));
    EXPECT_TRUE(mentions(again.out, " nb\n"));
    EXPECT_EQ(again.err, "");
}

TEST_F(Program, IntegrateMeetsTheReference) {
    json const parts = json::parse(output("integrate paper.params --rel-error 1e-3 --seed 1 --json "
                                          "--set 'phys.legacy=tables longitudinal_sign'"))
                           .at("cross_section_nb");
    for (auto const& [name, expected] :
         {std::pair{"born", 2.711493}, {"nrad", 1.922238}, {"rad", 0.7207569}}) {
        double const error = parts.at(name).at("error");
        EXPECT_NEAR(parts.at(name).at("value").get<double>(), expected, 0.003 * expected + 4 * error) << name;
    }
}

TEST_F(Program, RunsSidisgensCommandLines) {
    write("paper.params", read("paper.params") + "file.gen paper.gen\nmc.rad.init.max_cells 1000\n");
    EXPECT_TRUE(mentions(run(quick("--initialize paper.params")).err, "FOAM"));
    EXPECT_TRUE(mentions(output("-i paper.gen"), "grid"));
    output(quick("--generate paper.params -n 100 --seed 1 -o a.h5"));
    output(quick("-g paper.params -n 50 --seed 2 -o b.h5"));
    output("--merge-soft soft.h5 a.h5 b.h5");
    output("merge-hard hard.h5 a.h5 b.h5");
    EXPECT_EQ(json::parse(output("--json --inspect soft.h5")).at("sources").size(), 2U);
    json const hard = json::parse(output("--inspect hard.h5 --json"));
    EXPECT_EQ(hard.at("events"), 150);
    EXPECT_TRUE(hard.at("sources").empty());
    EXPECT_EQ(json::parse(output("convert hard.h5 hard.lund --json")).at("events"), 150);
}

TEST_F(Program, ShardsShareTheEvents) {
    int events = 0;
    for (std::string const index : {"0", "1"}) {
        std::string words = "generate paper.params --json --seed 1 -n 101 --shard ";
        words.append(index).append("/2 -o part").append(index).append(".h5");
        events += json::parse(output(quick(words))).at("events").get<int>();
    }
    EXPECT_EQ(events, 101);
}

TEST_F(Program, FollowsTheClas12GridConvention) {
    output(quick("--trig 25 --docker --seed 1999999999 --ebeam 6.5"));
    // A LUND header has the number of particle lines in column 1, and the beam energy in column 7.
    EXPECT_EQ(shell("awk 'left-- == 0 { left = $1; print $7 + 0 }' sidis-gpu.dat | uniq -c | xargs").out,
              "25 6.5\n");
}

TEST_F(Program, ASignalLeavesAValidPartialFile) {
    Outcome const outcome =
        shell(quick("sidis-gpu generate paper.params -n 1e8 --threads 1") +
              " &\n"
              "while kill -0 $! && [ -z \"$(find . -name '*.partial' -size +200k)\" ]; do sleep 0.01; done\n"
              "kill -TERM $!; wait $!");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.err, "--resume"));
    EXPECT_FALSE(exists(path("events.h5")));
    json const partial = json::parse(output("inspect events.h5.partial --json"));
    EXPECT_EQ(partial.at("complete"), false);
    EXPECT_GT(partial.at("events"), 0);
    for (char const* words : {"merge m.h5 events.h5.partial", "convert events.h5.partial c.h5"})
        EXPECT_TRUE(mentions(run(words + std::string(" --quiet")).err, "did not finish")) << words;
}

TEST_F(Program, ASecondSignalEndsTheProcess) {
    // It is held up reading its card from a pipe; opening the other end waits until it gets there.
    EXPECT_EQ(
        shell(
            "mkfifo card; sidis-gpu generate card & exec 3>card\n"
            "kill -TERM $!; sleep 0.5; kill -0 $! && echo alive; kill -TERM $!; exec 3>&-; wait $!; echo $?")
            .out,
        "alive\n143\n");
}

TEST_F(Program, AFileSizeLimitIsAnOrdinaryFailure) {
    Outcome const outcome = shell(quick("ulimit -f 200; sidis-gpu generate paper.params -n 1e5"));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(mentions(outcome.err, "events.h5"));
    EXPECT_FALSE(exists(path("events.h5")));
}

}  // namespace
}  // namespace sidis::test
