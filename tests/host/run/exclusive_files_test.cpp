#include <sidis/constants.hpp>

#include "host/io/events/format.hpp"
#include "host/io/root/root_loader.hpp"
#include "tests/host/run/job.hpp"
#include "tests/host/run/lund_reader.hpp"

namespace sidis::test {
namespace {

class ExclusiveFiles : public Job {
protected:
    /// A third of its events are of the tail. The set takes helium-3 as a whole, so they name no nucleon.
    Card with_tail(std::string const& output, std::uint64_t events) const {
        static ScratchFolder const home;
        return card(output, events)
            .set("file.gen", (home / "tail.gen").string())
            .set("phys.exclusive", "toy")
            .set("setup.target", "He3")
            .set("setup.hadron", "pi-")
            .set("cut.mx", "0 1.4");
    }
};

TEST_F(ExclusiveFiles, ListThePhotonAndTheRecoil) {
    generate(with_tail("a.h5", 500));
    convert(folder / "a.h5", folder / "a.lund");
    std::size_t tail_events = 0;
    for (auto const& [header, particles] : parse_lund(bytes_of(folder / "a.lund"))) {
        LundParticle const& last = particles.back();
        ASSERT_EQ(last.type, header[8] == 3 ? 1 : 0);
        if (header[8] != 3) continue;
        ++tail_events;
        ASSERT_EQ((std::array{particles[1].pdg, particles.at(4).pdg, last.pdg}),
                  (std::array{2112, 22, 2212}));
        auto const [px, py, pz, E] = last.momentum;
        ASSERT_EQ(last.mass, MASS_P);
        ASSERT_NEAR(std::sqrt(E * E - px * px - py * py - pz * pz), MASS_P, 1e-9);
    }
    EXPECT_EQ(tail_events, std::ranges::count(read_events(folder / "a.h5")["type"], 3));
    EXPECT_GT(tail_events, 20U);
}

TEST_F(ExclusiveFiles, ResumeAndMergeWithTheirTally) {
    EXPECT_GT(inspect(interrupt(with_tail("a.h5", 30000)).file).statistics.excl.trials, 0U);
    RunStatistics const a = generate(with_tail("a.h5", 30000), {.resume = true}).statistics;
    generate(with_tail("whole.h5", 30000));
    expect_same_run("a.h5", "whole.h5");
    EXPECT_EQ(inspect(folder / "whole.h5").statistics.excl.sum_w, a.excl.sum_w);

    RunStatistics const b = generate(with_tail("b.h5", 100).set("mc.seed", "12")).statistics;
    merge(folder / "both.h5", {folder / "a.h5", folder / "b.h5"});
    FileSummary const both = inspect(folder / "both.h5");
    EXPECT_EQ(both.statistics.excl.trials, a.excl.trials + b.excl.trials);
    EXPECT_GT(both.cross_sections.excl.value().value, 0);
}

TEST_F(ExclusiveFiles, HaveANormForTheirTypeInRoot) {
    if (mentions(refusal_of([&] { host::output_format(folder / "a.root"); }), "no ROOT")) GTEST_SKIP();
    RunStatistics const a = generate(with_tail("a.root", 500)).statistics;
    RunStatistics const b = generate(with_tail("b.root", 500).set("mc.seed", "12")).statistics;
    std::filesystem::path const both = folder / "both.root";
    merge(both, {folder / "a.root", folder / "b.root"});
    host::root::Objects const objects = host::root_module(both).read(both).objects;
    EXPECT_EQ(std::get<std::vector<double>>(objects.at("stats/norm")), std::vector(4, a.norm + b.norm));
    EXPECT_EQ(inspect(both).statistics.excl.trials, a.excl.trials + b.excl.trials);
}

TEST_F(ExclusiveFiles, SayNothingOfATailThatIsOff) {
    generate(card("a.h5", 100).set("phys.exclusive", "off"));
    EXPECT_FALSE(inspect(folder / "a.h5").cross_sections.excl);
    EXPECT_FALSE(mentions(bytes_of(folder / "a.h5"), "excl_"));
    EXPECT_FALSE(inspect(folder / "a.h5").params.contains("phys.exclusive"));
}

}  // namespace
}  // namespace sidis::test
