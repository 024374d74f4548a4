#include <gmock/gmock.h>

#include <algorithm>

#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_writer.hpp"
#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

/// The parameter is the extension.
class Caveats : public testing::TestWithParam<std::string> {
protected:
    void SetUp() override {
        if (mentions(refusal_of([&] { host::output_format(a); }), "this build has no")) GTEST_SKIP();
    }

    ScratchFolder folder;
    std::filesystem::path a = folder / ("a" + GetParam()), b = folder / ("b" + GetParam()),
                          out = folder / ("out" + GetParam());
};

INSTANTIATE_TEST_SUITE_P(Formats, Caveats, testing::Values(".h5", ".root"));

/// Writes 10 events, from trials of which some were not finite.
void write_flawed(FakeRun& run, std::filesystem::path const& path, std::uint64_t non_finite) {
    run.setup.path = path;
    auto const writer = host::make_writer(host::output_format(path), run.setup);
    writer->write(run.batch(0, 10));
    RunStatistics statistics = FakeRun::statistics(10);
    statistics.nrad.non_finite = non_finite;
    writer->finish(statistics, true);
}

TEST_P(Caveats, AMergeHasTheUnionAndTheWarningsOfThePooledSums) {
    FakeRun first(0), second(1);
    first.setup.header.warnings = {"Both.", "First."};
    first.setup.header.limits = {{"x", {0.1, 0.5}}};
    second.setup.header.warnings = {"Second.", "Both."};
    second.setup.header.limits = {{"x", {0.2, 0.6}}, {"z", {0.3, 0.7}}};
    write_flawed(first, a, 3);
    write_flawed(second, b, 4);
    EXPECT_THAT(inspect(a).warnings,
                testing::ElementsAre("Both.", "First.", testing::StartsWith("3 trials")));
    EXPECT_EQ(inspect(a).limits, first.setup.header.limits);

    for (bool const soft : {false, true}) {
        FileSummary const reported = merge(out, {a, b}, {.soft = soft, .force = true}), stored = inspect(out);
        EXPECT_THAT(stored.warnings,
                    testing::ElementsAre("Both.", "First.", "Second.", testing::StartsWith("7 trials")));
        EXPECT_EQ(stored.limits, (SampledLimits{{"x", {0.1, 0.6}}, {"z", {0.3, 0.7}}}));
        EXPECT_EQ(reported.warnings, stored.warnings);
    }
}

TEST_P(Caveats, AnUnfinishedInputIsNamedOnceAlsoInLaterMerges) {
    FakeRun(0).write(a, 10);
    FakeRun(1).write(b, 10, 10, false);
    Warnings given;
    FileSummary const merged =
        merge(out, {a, b}, {}, {.on_warning = [&](std::string const& text) { given.push_back(text); }});
    EXPECT_THAT(given, testing::ElementsAre(testing::StartsWith(b.string() + ": its run did not finish")));
    EXPECT_EQ(merged.warnings, given);
    EXPECT_EQ(merge(a, {out}, {.force = true}).warnings, given);
}

TEST_P(Caveats, AFileWithoutTheContinuationKeyHadItOffAndMergesOnlyWithSuch) {
    FakeRun before(0), on(1);
    before.setup.header.params.erase("phys.continuation");
    before.write(a, 10);
    EXPECT_EQ(inspect(a).params.at("phys.continuation"), "off");
    FakeRun(1).write(b, 10);
    EXPECT_EQ(merge(out, {a, b}).params.at("phys.continuation"), "off");

    on.setup.header.params["phys.continuation"] = on.setup.header.physics["phys.continuation"] = "on";
    on.setup.header.physics["model"] = "changed by it";
    remove(b);
    on.write(b, 10);
    std::string const refusal = refusal_of([&] { merge(out, {a, b}, {.force = true}); });
    EXPECT_TRUE(mentions(refusal, "phys.continuation is 'on' against 'off'"));
    EXPECT_TRUE(mentions(refusal, "--set phys.continuation=off"));
}

TEST(Hdf5Caveats, StandOnStatsAsPlainStringsAlsoAfterResuming) {
    namespace hdf5 = host::hdf5;
    ScratchFolder const folder;
    FakeRun run;
    run.setup.header.warnings = {"Of the card."};
    auto const plain_warnings = [&] {
        hdf5::Handle const stats = hdf5::open_group(hdf5::open_file(folder / "a.h5"), "stats");
        hdf5::Handle const type(H5Aget_type(hdf5::Handle(H5Aopen(stats, "warnings", H5P_DEFAULT), "")), "");
        std::vector<char*> texts(hdf5::attribute_size(stats, "warnings"));
        hdf5::read_attribute(stats, "warnings", type, texts.size(), texts.data());
        Warnings warnings(texts.begin(), texts.end());
        std::ranges::for_each(texts, H5free_memory);
        return warnings;
    };
    run.write(folder / "a.h5", 0, 1, false);
    EXPECT_THAT(plain_warnings(), testing::ElementsAre("Of the card.", testing::HasSubstr("did not finish")));

    auto const writer = host::continue_hdf5_writer(run.setup.path, host::read_hdf5_info(folder / "a.h5"),
                                                   std::vector<host::SplitChecksum>(3));
    writer->write(run.batch(0, 10));
    writer->finish(FakeRun::statistics(10), true);
    EXPECT_THAT(plain_warnings(), testing::ElementsAre("Of the card."));
}

}  // namespace
}  // namespace sidis::test
