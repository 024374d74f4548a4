#include <algorithm>

#include <sidis/constants.hpp>

#include "tests/host/run/process.hpp"

namespace sidis::test {
namespace {

TEST_F(Job, InitializeKeepsAGridThatFits) {
    Card const keys = untrained("a.h5", 10).set("phys.rc_method", "none");
    write_bytes(folder / "other.gen.partial", "left by a kill");
    Production const first = initialize_file(keys);
    EXPECT_FALSE(first.reused);
    auto const written = last_write_time(first.file);

    RunOptions const watched{
        .on_note = [&](std::string const& note) { notes += note; },
        .on_progress = [](Progress const& state) { EXPECT_NE(state.phase, "training"); }};
    Production const again = initialize_file(Card(keys).set("phys.continuation", "off"), watched);
    EXPECT_TRUE(again.reused);
    EXPECT_TRUE(mentions(notes, "already fits"));
    EXPECT_EQ(again.statistics.nrad.sum_w, first.statistics.nrad.sum_w);

    Card const other = Card(keys).set("cut.x", "0.2 0.6");
    EXPECT_TRUE(mentions(refusal_of([&] { initialize_file(other, watched); }), "another card: cut.x"));
    EXPECT_EQ(last_write_time(first.file), written);
    EXPECT_FALSE(initialize_file(other, {}, true).reused);

    write_bytes(first.file, "mine");
    EXPECT_TRUE(mentions(refusal_of([&] { initialize_file(keys, watched); }), "already exists"));
    EXPECT_EQ(bytes_of(first.file), "mine");
}

TEST_F(Job, AKeptGridReportsTheTotalOfItsNewSetting) {
    Card keys =
        Card::load(card_path("hermes")).set("cut.Q_sq", "1 1.2").set("file.gen", (folder / "g").string());
    Production const off = initialize_file(Card(keys).set("phys.continuation", "off"));
    EXPECT_EQ(inspect(off.file).warnings, off.warnings);
    EXPECT_EQ(inspect(off.file).limits.at("Q_sq")[1], 1.2);
    EXPECT_TRUE(mentions(off.warnings.at(0), "is lost"));

    Production const on = initialize_file(keys);
    EXPECT_TRUE(on.reused);
    EXPECT_GT(on.statistics.cross_sections().total.value().value,
              1.02 * off.statistics.cross_sections().total.value().value);
    EXPECT_TRUE(mentions(on.warnings.at(0), "another phys.continuation"));
}

TEST_F(Process, SeveralInitializeAtOnceAllEndWithTheGrid) {
    ASSERT_EQ(shell(R"(
        for i in 1 2 3; do
            (sidis-gpu initialize toy.card --set phys.rc_method=none -o g --json >out$i && test -s g) & pids+=($!)
        done
        for pid in ${pids[@]}; do wait $pid || exit; done
        test $(cat out? | grep -c '"reused": false') = 1)"),
              0)
        << notes;
}

TEST_F(Job, ARefusalLeavesNoFile) {
    RunOptions const watched{
        .on_progress = [](Progress const& state) { EXPECT_NE(state.phase, "training"); }};
    Card const far_too_much = untrained("a.h5", 1).set("mc.luminosity", "1e12");
    EXPECT_TRUE(mentions(refusal_of([&] { generate_file(far_too_much, watched); }), "mc.luminosity"));

    // Only the grid can tell that this is too much.
    RunStatistics const trained = inspect(shared_grid()).statistics;
    std::string const just_too_much = std::to_string(1.01 * 0x1p51 / (trained.w_max * GEV_M2_TO_NB * 1e6));
    Card const keys = untrained("a.lund", 1).set("mc.luminosity", just_too_much);
    EXPECT_TRUE(mentions(refusal_of([&] { generate(keys); }), "needs about"));
    EXPECT_TRUE(is_empty(folder.path()));

    write_bytes(folder / "a.h5.partial", "of an earlier job");
    EXPECT_TRUE(mentions(refusal_of([&] { generate(far_too_much, {.force = true}); }), "mc.luminosity"));
    EXPECT_EQ(bytes_of(folder / "a.h5.partial"), "of an earlier job");
}

/// `stopped.h5.partial` and `finished.h5` are one run, written by a program that had no phys.continuation.
class EarlierRelease : public Job {
protected:
    Card keys = Card::load(card_path("paper"))
                    .set("file.gen", data_path("format-1/paper.grid").string())
                    .set("file.event", (folder / "a.h5").string())
                    .set("mc.nrad.gen.rej_scale", "5000")
                    .set("mc.rad.gen.rej_scale", "5000")
                    .set("mc.num_events", "100");
    std::filesystem::path const finished = data_path("format-1/finished.h5");

    static bool warns_of_continuation(Production const& run) {
        return std::ranges::any_of(run.warnings, [](std::string const& text) {
            return static_cast<bool>(mentions(text, "started with phys.continuation off"));
        });
    }
};

TEST_F(EarlierRelease, APartialFileResumesToItsOwnEvents) {
    copy_file(data_path("format-1/stopped.h5.partial"), folder / "a.h5.partial");
    Card const contradicting = Card(keys).set("phys.continuation", "on");
    EXPECT_TRUE(mentions(refusal_of([&] { generate(contradicting, {.resume = true}); }),
                         "phys.continuation is 'off' against 'on'"));

    Production const run = generate(keys, {.resume = true});
    EXPECT_TRUE(mentions(notes, "resuming after 11 events"));
    EXPECT_TRUE(warns_of_continuation(run));
    RunStatistics const expected = inspect(finished).statistics;
    EXPECT_EQ(run.statistics.trials(), expected.trials());
    EXPECT_EQ(run.statistics.rad.outside_model, expected.rad.outside_model);
    EXPECT_NEAR(run.statistics.rad.sum_w / expected.rad.sum_w, 1, 1e-9);
    std::vector<double> const x = read_events(run.file)["x"], expected_x = read_events(finished)["x"];
    ASSERT_EQ(x.size(), 100U);
    for (std::size_t i = 0; i < x.size(); ++i) EXPECT_NEAR(x[i], expected_x.at(i), 1e-12);
}

TEST_F(EarlierRelease, AFinishedFileIsTheSameRun) {
    copy_file(finished, folder / "a.h5");
    EXPECT_TRUE(warns_of_continuation(generate(keys, {.resume = true})));
    EXPECT_TRUE(mentions(notes, "nothing left to resume"));
    EXPECT_FALSE(
        warns_of_continuation(generate(Card(keys).set("phys.continuation", "off"), {.resume = true})));
    Card const other = Card(keys).set("file.weight_unit", "nb");
    EXPECT_TRUE(mentions(refusal_of([&] { generate(other, {.resume = true}); }),
                         "file.weight_unit is 'none' against 'nb'"));
    EXPECT_TRUE(bytes_of(folder / "a.h5") == bytes_of(finished));
}

TEST_F(Job, AStoppedRunWarnsAndKeepsItsContinuation) {
    Production const stopped = interrupt(card("a.h5", 20000));
    ASSERT_FALSE(stopped.warnings.empty());
    EXPECT_TRUE(mentions(stopped.warnings.back(), "did not finish"));
    Card const off = card("a.h5", 20000).set("phys.continuation", "off");
    EXPECT_TRUE(mentions(refusal_of([&] { generate(off, {.resume = true}); }), "phys.continuation"));
    EXPECT_EQ(generate(card("a.h5", 20000), {.resume = true}).warnings,
              generate(card("b.h5", 20000)).warnings);
}

}  // namespace
}  // namespace sidis::test
