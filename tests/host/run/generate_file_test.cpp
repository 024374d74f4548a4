#include <cmath>
#include <numeric>

#include <sidis/constants.hpp>

#include "tests/host/run/job.hpp"

namespace sidis::test {
namespace {

void expect_normalised(std::filesystem::path const& path) {
    std::vector<double> const weights = read_events(path)["weight"];
    RunStatistics const run = inspect(path).statistics;
    double const from_events = std::accumulate(weights.begin(), weights.end(), 0.0) / run.norm * GEV_M2_TO_NB;
    double const from_trials = run.cross_sections().total.value_or(Estimate{}).value;
    EXPECT_NEAR(from_events / from_trials, 1, 4 / std::sqrt(weights.size()));
}

TEST_F(Job, WritesWhatItReports) {
    Production const run = generate(card("a.h5", 5000));
    FileSummary const file = inspect(folder / "a.h5");
    EXPECT_TRUE(run.complete && file.complete);
    EXPECT_EQ(file.statistics.events, 5000U);
    EXPECT_EQ(file.statistics.trials(), run.statistics.trials());
    EXPECT_EQ(file.params.at("phys.soft_threshold"), "0.01");
    expect_normalised(run.file);

    generate(EventReader(run.file).card().set("file.event", (folder / "again.h5").string()));
    expect_same_run("a.h5", "again.h5");
}

TEST_F(Job, SavesAMissingGridAndRefusesAForeignOne) {
    generate(untrained("a.h5", 100).set("phys.rc_method", "none"));
    EXPECT_EQ(inspect(folder / "other.gen").params.at("phys.rc_method"), "none");
    EXPECT_TRUE(mentions(refusal_of([&] { generate(untrained("b.h5", 100)); }), "phys.rc_method"));
    EXPECT_FALSE(exists(folder / "b.h5.partial"));
    EXPECT_TRUE(mentions(refusal_of([&] { initialize_file(untrained("b.h5", 100)); }), "already exists"));
}

TEST_F(Job, RefusesABadOutputBeforeTraining) {
    write_bytes(folder / "a.h5", "mine");
    auto const refusal = [&](Card const& keys, ProductionOptions const& how = {}) {
        return refusal_of([&] { generate(keys, how); });
    };
    EXPECT_TRUE(mentions(refusal(untrained("a.h5", 10)), "already exists"));
    EXPECT_TRUE(mentions(refusal(untrained("a.h5", 10), {.resume = true}), "not a file of this program"));
    EXPECT_TRUE(mentions(refusal(untrained("no/a.h5", 10)), "cannot write there"));
    EXPECT_TRUE(mentions(refusal(untrained("a.txt", 10)), "extension"));
    EXPECT_TRUE(mentions(refusal(untrained("a.lund", 10), {.resume = true}), "needs a .h5"));
    EXPECT_TRUE(mentions(refusal(untrained("b.h5", 3), {.shard = {0, 4}}), "too few"));
    EXPECT_TRUE(
        mentions(refusal(untrained("b.h5", 3).set("file.gen", (folder / "b.h5").string())), "would replace"));
    EXPECT_EQ(bytes_of(folder / "a.h5"), "mine");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST_F(Job, AStoppedRunIsValidAndResumesWithItsOwnSeed) {
    Production const stopped = interrupt(unseeded("a.h5", 100000));
    ASSERT_FALSE(stopped.complete);
    EXPECT_EQ(stopped.file, folder / "a.h5.partial");
    EXPECT_FALSE(exists(folder / "a.h5") || inspect(stopped.file).complete);
    EXPECT_EQ(inspect(stopped.file).statistics.events, stopped.statistics.events);

    generate(unseeded("a.h5", 100000), {.resume = true});
    EXPECT_TRUE(mentions(notes, "resuming after"));
    generate(card("b.h5", 100000).set("mc.seed", std::to_string(stopped.seed)));
    expect_same_run("a.h5", "b.h5");

    EXPECT_TRUE(generate(unseeded("a.h5", 100000), {.resume = true}).complete);
    EXPECT_TRUE(mentions(notes, "nothing left to resume"));

    std::string bytes = bytes_of(folder / "a.h5");
    bytes[bytes.size() / 2] ^= 1;
    write_bytes(folder / "a.h5", bytes);
    EXPECT_TRUE(
        mentions(refusal_of([&] { generate(unseeded("a.h5", 100000), {.resume = true}); }), "is damaged"));
}

TEST_F(Job, ResumesOnlyTheSameRun) {
    Card const keys = card("a.h5", 100000);
    expect_normalised(interrupt(keys).file);
    std::string const partial = bytes_of(folder / "a.h5.partial");
    EXPECT_TRUE(mentions(refusal_of([&] { generate(keys); }), "--resume"));
    for (auto const& [key, value] : std::map<std::string, std::string>{
             {"cut.x", "0.2 0.6"}, {"mc.num_events", "9"}, {"mc.seed", "12"}, {"file.write_momenta", "on"}}) {
        Card const other = Card(keys).set(key, value);
        EXPECT_TRUE(mentions(refusal_of([&] { generate(other, {.resume = true}); }), "another run: " + key));
    }
    EXPECT_TRUE(mentions(refusal_of([&] {
                             generate(keys, {.shard = {1, 2}, .resume = true});
                         }),
                         "shard 1/2"));
    EXPECT_TRUE(bytes_of(folder / "a.h5.partial") == partial);
}

TEST_F(Job, ADamagedPartialFileIsSetAside) {
    resize_file(interrupt(card("a.h5", 50000)).file, 30000);
    generate(card("a.h5", 50000), {.resume = true});
    EXPECT_TRUE(mentions(notes, "starts again"));
    EXPECT_EQ(file_size(folder / "a.h5.partial.damaged"), 30000U);
    generate(card("b.h5", 50000));
    expect_same_run("a.h5", "b.h5");
}

TEST_F(Job, FourMergedShardsEqualASingleRun) {
    for (char const* unweight : {"on", "off"}) {
        std::vector<std::filesystem::path> shards;
        for (std::uint32_t i = 0; i < 4; ++i) {
            shards.push_back(generate(card("s{shard}.h5", 40002).set("mc.unweight", unweight),
                                      {.shard = {i, 4}, .force = true})
                                 .file);
        }
        EXPECT_EQ(shards.back(), folder / "s3.h5");
        merge(folder / "all.h5", shards, {.force = true});
        generate(card("one.h5", 40002).set("mc.unweight", unweight).set("mc.seed", "12"), {.force = true});
        expect_same_sample("all.h5", "one.h5");
        expect_normalised(folder / "all.h5");
    }
}

TEST_F(Job, ShardsShareALuminosity) {
    Estimate const nb = inspect(shared_grid()).cross_sections.total.value_or(Estimate{});
    std::ostringstream luminosity;
    luminosity << 20000 / (nb.value * 1e6);
    Card const keys = Card::parse(TOY_CARD)
                          .set("file.gen", shared_grid().string())
                          .set("mc.seed", "3")
                          .set("file.event", (folder / "s{shard}.h5").string())
                          .set("mc.luminosity", luminosity.str());
    FileSummary const all = merge(
        folder / "all.h5", {generate(keys, {.shard = {0, 2}}).file, generate(keys, {.shard = {1, 2}}).file});
    EXPECT_NEAR(static_cast<double>(all.statistics.events), 20000,
                4 * std::hypot(std::sqrt(20000), 20000 * nb.error / nb.value));
    EXPECT_DOUBLE_EQ(std::stod(all.params.at("mc.luminosity")), std::stod(luminosity.str()));
}

TEST_F(Job, AShardNeverReplacesAnother) {
    generate(unseeded("a.h5", 100), {.shard = {0, 2}});
    EXPECT_TRUE(mentions(notes, "cannot overlap"));
    EXPECT_TRUE(mentions(refusal_of([&] {
                             generate(card("a.h5", 100), {.shard = {1, 2}, .force = true});
                         }),
                         "belongs to shard 0/2"));
}

}  // namespace
}  // namespace sidis::test
