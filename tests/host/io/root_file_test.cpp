#include "host/io/root/root_loader.hpp"
#include "host/io/root/root_seal.hpp"
#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

constexpr std::size_t SEAL_BYTES = 16;

class RootFile : public testing::Test {
protected:
    void SetUp() override {
        std::string const refusal = refusal_of([&] { host::output_format(a); });
        if (refusal == "(accepted)") return;
        ASSERT_TRUE(mentions(refusal, "this build has no ROOT"));
        GTEST_SKIP() << refusal;
    }

    static std::vector<double> stats(std::filesystem::path const& path, std::string const& name) {
        return std::get<std::vector<double>>(host::root_module(path).read(path).objects.at("stats/" + name));
    }

    /// As hadd does: it joins the trees, adds up each TParameter, and keeps all else from the first file.
    static void hadd(std::filesystem::path const& sum, std::filesystem::path const& first,
                     std::filesystem::path const& second) {
        host::root::Module const& module = host::root_module(sum);
        host::root::Contents ours = module.read(first);
        host::root::Contents const theirs = module.read(second);
        for (auto& object : ours.objects) {
            auto const add = [&]<class T>(T& value) {
                if constexpr (std::is_arithmetic_v<T> && !std::is_same_v<T, bool>)
                    value += std::get<T>(theirs.objects.at(object.first));
            };
            if (!object.first.ends_with(".uid")) std::visit(add, object.second);
        }
        module.join(sum, {{first, ours.entries}, {second, theirs.entries}}, false, ours.objects, [] {});
    }

    ScratchFolder folder;
    std::filesystem::path a = folder / "a.root", b = folder / "b.root", out = folder / "out.root";
};

TEST_F(RootFile, StatsFollowSidisgensDefinitions) {
    FakeRun().write(a, 600);
    RunStatistics const run = FakeRun::statistics(600);
    auto const trials = static_cast<double>(run.trials());
    EXPECT_EQ(stats(a, "norm"), std::vector(3, run.norm));
    EXPECT_EQ(stats(a, "num_events_acc"), (std::vector<double>{600, 400, 200}));
    EXPECT_EQ(stats(a, "weight_max")[0], 1.5);
    EXPECT_DOUBLE_EQ(stats(a, "num_events")[0] / stats(a, "prime")[0], run.norm);
    EXPECT_DOUBLE_EQ(stats(a, "weight_mom")[1], 300 * (0.25 + 2.25) / trials / 2.25);
    EXPECT_EQ(inspect(a).statistics.trials(), run.trials());
    EXPECT_EQ(inspect(a).params, FakeRun().setup.header.params);
}

TEST_F(RootFile, StoresColumnsOfAnyName) {
    FakeRun run;
    run.setup.path = a;
    EventBatch batch = run.batch(0, 10);
    batch.columns.push_back({"lab.theta_h", "rad", batch.reals("x")});
    auto const writer = host::make_writer(host::Format::root, run.setup);
    writer->write(batch);
    writer->finish(FakeRun::statistics(10), true);
    EXPECT_EQ(inspect(a).columns.back().name, "lab.theta_h");
    EXPECT_NO_THROW(host::root_module(a).verify(a));
}

TEST_F(RootFile, MergesHardAndSoft) {
    FakeRun(0).write(a, 600);
    FakeRun(1).write(b, 60);
    FakeRun(2).write(folder / "empty.root", 0);
    for (bool const soft : {false, true}) {
        merge(out, {folder / "empty.root", a, b}, {.soft = soft, .force = true});
        EXPECT_EQ(host::root_module(out).read(out).entries, 660);
        EXPECT_DOUBLE_EQ(stats(out, "norm")[2], 660 / FakeRun::SIGMA);
        EXPECT_DOUBLE_EQ(stats(out, "weight_mom")[1], stats(a, "weight_mom")[1]);
        EXPECT_EQ(inspect(out).sources.empty(), !soft);
        EXPECT_TRUE(mentions(refusal_of([&] { merge(folder / "again.root", {out, b}); }), "overlaps"));
    }
    remove(b);
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(out); }), "b.root is missing"));
    FakeRun(1).write(b, 61);
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(out); }), "has changed"));
}

TEST_F(RootFile, RefusesDamageAnywhere) {
    FakeRun().write(a, 600);
    std::string const whole = bytes_of(a);
    for (std::size_t at = 0; at < whole.size() - SEAL_BYTES; at += at < 20 ? 1 : 397) {
        std::string flipped = whole;
        flipped[at] ^= 1;
        std::string const cut = whole.substr(0, at), zeroed = cut + std::string(whole.size() - at, '\0');
        for (std::string const& damaged : {flipped, cut, zeroed}) {
            remove(b);
            write_bytes(b, damaged);
            ASSERT_TRUE(mentions(refusal_of([&] { inspect(b); }), "b.root: is damaged")) << at;
        }
    }
}

TEST_F(RootFile, MergesCheckTheirInputsAndAreSealed) {
    FakeRun().write(a, 600);
    merge(b, {a});
    merge(out, {a}, {.soft = true});
    EXPECT_TRUE(host::check_root_seal(b, {}) && host::check_root_seal(out, {}));

    std::string bytes = bytes_of(a);
    bytes[1000] ^= 1;
    write_bytes(a, bytes);
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(out); }), "a.root: is damaged"));
    EXPECT_TRUE(mentions(refusal_of([&] { merge(folder / "c.root", {a}); }), "fails its checksum"));
}

TEST_F(RootFile, RefusesWhatHaddHasJoined) {
    FakeRun(0).write(a, 600);
    FakeRun(1).write(b, 60);
    hadd(out, a, b);
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(out, {}, false); }), "when hadd"));
    EXPECT_TRUE(mentions(refusal_of([&] { merge(folder / "all.root", {out}); }), "when hadd"));
    EXPECT_FALSE(exists(folder / "all.root"));

    // A file without events still adds to the norm.
    FakeRun empty(2);
    empty.setup.path = b;
    auto const writer = host::make_writer(host::Format::root, empty.setup);
    writer->write(empty.batch(0, 0));
    writer->finish({.nrad = {.trials = 5}, .norm = 1e6}, true);
    hadd(folder / "c.root", a, b);
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(folder / "c.root"); }), "provenance/ disagrees"));
}

TEST_F(RootFile, ReadsOneWithoutASeal) {
    FakeRun().write(a, 600);
    resize_file(a, file_size(a) - SEAL_BYTES);
    EXPECT_FALSE(host::check_root_seal(a, {}));
    EXPECT_EQ(inspect(a).statistics.events, 600U);
}

TEST_F(RootFile, InspectsAndMergesSidisgensOwn) {
    auto const sample = external_path("reference/sidisgen/sample.root");
    if (!sample) GTEST_SKIP() << "no file of sidisgen's";
    FileSummary const summary = inspect(*sample);
    EXPECT_EQ(summary.program, "sidisgen");
    EXPECT_EQ(summary.statistics.events, 200U);
    EXPECT_EQ(summary.params.at("setup.hadron"), "pi+");
    Estimate const total = summary.cross_sections.total.value_or(Estimate{});
    EXPECT_NEAR(total.value, 2.71, 3 * total.error);  // a long run of nearly this card
    EXPECT_LT(total.error, 0.3);

    merge(out, {*sample});
    for (char const* name : {"prime", "norm", "weight_mom"})
        EXPECT_DOUBLE_EQ(stats(out, name)[2], stats(*sample, name)[2]);
    EXPECT_TRUE(mentions(refusal_of([&] { merge(b, {out, *sample}); }), "seed 1"));
    EXPECT_EQ(summary.params.at("phys.continuation"), "off");
    hadd(a, *sample, *sample);
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(a); }), "when hadd"));
}

}  // namespace
}  // namespace sidis::test
