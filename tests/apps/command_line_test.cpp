#include "tests/apps/program.hpp"

namespace sidis::test {
namespace {

TEST_F(Program, HelpsInOurWordsAndSidisgens) {
    for (char const* words : {"", "help", "--help", "-h", "'-?'"})
        EXPECT_TRUE(mentions(output(words), "structure-functions"));
    for (char const* words : {"help cut.Q_sq", "--help cut.q_sq", "'-?' params"})
        EXPECT_TRUE(mentions(output(words), "Virtuality"));
    for (char const* words : {"help generate", "generate --help", "-g -h"})
        EXPECT_TRUE(mentions(output(words), "--shard"));
    for (char const* words : {"version", "--version", "-v"})
        EXPECT_TRUE(output(words).starts_with("sidis-gpu 1."));
    EXPECT_TRUE(mentions(output("merge --help"), "--soft"));
    EXPECT_TRUE(mentions(output("devices"), "cores"));
}

TEST_F(Program, BadInputExitsWith2AndWritesNothing) {
    for (auto const& [words, cause] : std::initializer_list<std::pair<char const*, char const*>>{
             {"generat paper.params", "'generat' is not a command"},
             {"--seed 1", "no command"},
             {"help cut.xx", "Did you mean cut.x?"},
             {"help generat", "Did you mean generate?"},
             {"help cut.W_min", "Did you mean cut.W?"},
             {"structure_functions", "Did you mean structure-functions?"},
             {"--thread 2 generate", "Did you mean --threads?"},
             {"generate paper.params --ouput=a.h5", "Did you mean --output?"},
             {"generate paper.params --mc.seed 1", "--set mc.seed=VALUE"},
             {"generate paper.params -n 0", "error: -n: "},
             {"generate paper.params --events=0", "error: --events: "},
             {"asymmetry paper.params --trials 1", "error: --trials: "},
             {"generate missing.params", "missing.params"},
             {"generate", "lacks setup.beam"},
             {"generate paper.params extra", "extra"},
             {"generate paper.params --evnts 5", "--evnts"},
             {"generate paper.params -n -5", "mc.num_events"},
             {"generate paper.params --set cut.x", "KEY=VALUE"},
             {"--set setup.beam_pol=1.5 generate paper.params", "--set: setup.beam_pol '1.5'"},
             {"generate paper.params --shard 2/2", "from 0 to 1"},
             {"generate paper.params --threads many", "--threads"},
             {"generate paper.params --threads 4097", "to 4096"},
             {"generate paper.params --batch-size 1e8", "to 67108864"},
             {"generate paper.params --shard 0/2e6", "to 1000000"},
             {"generate paper.params -n 2e15", "to 1000000000000000"},
             {"merge out.h5 {0..50000}", "at most 50000 inputs"},
             {"generate paper.params --backend gpu", "auto, cpu, cuda"},
             {"generate paper.params --devices 0,0", "twice"},
             {"generate paper.params -o events.txt", "events.txt"},
             {"generate paper.params --set 'cut.Q_sq=100 200'", "cut."},
             {"integrate paper.params --rel-error 0", "--rel-error"},
             {"initialize paper.params", "file.gen"},
             {"evaluate paper.params", "POINTS"},
             {"evaluate paper.params paper.params", "header"},
             {"inspect paper.params", "paper.params"},
             {"merge out.h5", "IN"},
         }) {
        Outcome const outcome = run(words);
        EXPECT_EQ(outcome.status, 2) << words;
        EXPECT_EQ(outcome.out, "") << words;
        EXPECT_TRUE(mentions(outcome.err, cause));
    }
    EXPECT_EQ(shell("ls").out, "paper.params\n");
}

TEST_F(Program, PathsMayStartWithATildeAndCountsEndInK) {
    Outcome const outcome = shell(
        "set -e; mkdir home; mv paper.params home; export HOME=$PWD/home\n"
        "toy='~/paper.params --set phys.sf_set=toy --set phys.rc_method=none --batch-size 4k --json'\n"
        "sidis-gpu generate $toy -n 2.5k '--output=~/a.h5' --set 'file.gen=~/g'\n"
        "sidis-gpu asymmetry $toy -n 0.01M >/dev/null\n"
        "sidis-gpu asymmetry '--events=~/a.h5' >/dev/null\n"
        "sidis-gpu convert '~/a.h5' '~/b.h5' >/dev/null; ls home/b.h5");
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_TRUE(mentions(outcome.out, "\"events\": 2500"));
}

TEST_F(Program, AClosedOrFullStdoutIsAFailure) {
    for (char const* script : {"sidis-gpu version >/dev/full", "sidis-gpu version >&-",
                               "mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; sidis-gpu version >&4"}) {
        Outcome const outcome = shell(script);
        EXPECT_EQ(outcome.status, 1) << script;
        EXPECT_TRUE(mentions(outcome.err, "cannot write to standard output"));
    }
}

}  // namespace
}  // namespace sidis::test
