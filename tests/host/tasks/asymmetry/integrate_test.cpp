#include <fmt/format.h>

#include "host/tasks/asymmetry/moment_sums.hpp"
#include "host/tasks/asymmetry/table.hpp"
#include "host/tasks/sampling/sampler.hpp"
#include "tests/host/tasks/asymmetry/formula.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

using asym::Axis;

void expect_formula(std::string const& set, EighteenTerms::Point const& p, std::array<double, 3> const& pol,
                    std::size_t moments) {
    Card const card =
        example("transverse", {{"phys.sf_set", set},
                               {"phys.rc_method", "none"},
                               {"setup.beam_energy", fmt::format("{}", p.beam_energy)},
                               {"setup.beam_pol", "-0.6"},
                               {"setup.target_pol", fmt::format("{} {} {}", pol[0], pol[1], pol[2])},
                               {"cut.Q_sq", "1 100"}});
    auto const around = [](char const* name, double value) {
        return Axis{name, {value * 0.999, value * 1.001}};
    };
    asym::Table const table = asym::integrate(
        card, {around("x", p.x), around("y", p.y), around("z", p.z), around("ph_t_sq", p.ph_t_sq)}, 1'000'000,
        on_cpu());
    EighteenTerms const formula(card, p);
    ASSERT_EQ(table.modulations.size(), moments);
    EXPECT_EQ(table.left_out.size(), asym::MODULATIONS.size() - moments);
    for (auto const& [modulation, polarisation] : table.modulations) {
        asym::Moment const& moment = table.moment(0, modulation.name);
        Estimate const born = moment.born.value_or(Estimate{});
        EXPECT_TRUE(agree(born, {formula.moment(modulation, pol)})) << set << " " << modulation.name;
        EXPECT_LT(born.error, 2e-3);
        EXPECT_FALSE(moment.rc || moment.ratio);
        if (p.beam_energy < 100) continue;
        EXPECT_NEAR(born.value, formula.moment(modulation, pol, true), 0.01) << modulation.name;
    }
}

TEST(Moments, InANarrowBinAreThoseOfTheEighteenTerms) {
    EighteenTerms::Point const point{10.6, 0.3, 0.6, 0.4, 0.1};
    expect_formula("prokudin", point, {0.48, -0.64, 0}, 11);
    expect_formula("prokudin", point, {0, 0, 0.7}, 7);
    expect_formula("toy", point, {0.3, 0.6, -0.5}, 15);
}

TEST(Moments, AtHighEnergyAreRatiosOfStructureFunctions) {
    expect_formula("prokudin", {100, 0.12, 0.7, 0.4, 0.1}, {0, 1, 0}, 11);
    expect_formula("prokudin", {100, 0.12, 0.7, 0.4, 0.1}, {0, 0, -1}, 7);
}

TEST(Moments, BinsAddUpToTheIntegral) {
    Card const card = example("paper", {{"setup.beam_pol", "0.8"}, {"setup.target_pol", "0 0 0.7"}});
    asym::Table const table = asym::integrate(
        card, {Axis::parse("x=0,0.2,0.3,0.9,1"), Axis::parse("P_hT=0,0.3,inf")}, 2'000'000, on_cpu());
    Estimate born, rc;
    for (asym::Bin const& bin : table.bins) {
        for (auto [sum, part] : {std::pair{&born, bin.cross_section.born}, {&rc, bin.cross_section.rc}}) {
            Estimate const term = part.value_or(Estimate{});
            *sum = {sum->value + term.value, std::hypot(sum->error, term.error)};
        }
        if (!bin.mean) continue;
        EXPECT_TRUE(bin.mean->x > bin.edges[0][0] && bin.mean->x < bin.edges[0][1]);
        EXPECT_TRUE(bin.mean->ph_t > bin.edges[1][0] && bin.mean->ph_t < bin.edges[1][1]);
        EXPECT_TRUE(bin.mean->Q_sq > 2 && bin.mean->Q_sq < 3.5);
    }
    CrossSections const unpolarised = Generator(example("paper"), on_cpu()).integrate(5e-4).cross_sections;
    EXPECT_TRUE(agree(born, unpolarised.born.value_or(Estimate{})));
    EXPECT_TRUE(agree(rc, unpolarised.total.value_or(Estimate{})));
    EXPECT_GT(table.moment(2, "LL:1").rc.value_or(Estimate{}).value, 0.1);
    EXPECT_FALSE(table.bins[7].mean || table.moment(7, "LL:1").born);
    EXPECT_TRUE(mentions(table.notes.back(), "No moments in 2 of 8 bins"));
}

/// Bins of one width in y, far narrower than any change of the cross section, are independent repeats.
TEST(Moments, ErrorsAreTheScatterOfRepeats) {
    asym::Table const table =
        asym::integrate(example("transverse"), {Axis::parse("y=0.5:0.5001:400")}, 2'000'000, on_cpu());
    for (auto const level : {&asym::Comparison::born, &asym::Comparison::rc, &asym::Comparison::ratio}) {
        double sum = 0, sum_sq = 0, variance = 0;
        for (std::size_t bin = 0; bin < 400; ++bin) {
            Estimate const e = (table.moment(bin, asym::SIVERS.name).*level).value_or(Estimate{});
            sum += e.value / 400;
            sum_sq += e.value * e.value / 400;
            variance += e.error * e.error / 400;
        }
        EXPECT_NEAR(std::sqrt((sum_sq - sum * sum) / variance), 1, 4 / std::sqrt(800));
    }
}

TEST(Moments, DoNotDependOnThreadsBatchesOrCopies) {
    auto const sums_with = [](RunOptions const& options, int copies) {
        host::Sampler sampler(
            host::resolve(example("transverse", {{"phys.sf_set", "toy"}}), host::Task::sample), options);
        host::MomentSums const sums(sampler.engine(), {Axis::parse("z=0.3:0.7:3")}, 3,
                                    {300'001, sampler.grid().w_max, true, true, copies});
        std::vector<double> all;
        for (auto const set : {kernels::set_weighed, kernels::set_born, kernels::set_squares}) {
            for (int slot = 0; slot < kernels::moment_set_width; ++slot)
                all.push_back(sums.integral(1, set, slot));
        }
        return all;
    };
    EXPECT_EQ(sums_with({.backend = Backend::cpu, .threads = 1}, 1),
              sums_with({.backend = Backend::cpu, .threads = 2, .batch_size = 333}, 7));
}

TEST(Moments, RefuseCountsBeyondTheLimitsAndBlameTheCardForItsOwnCuts) {
    auto const refusal = [](Keys const& changes, std::uint64_t trials) {
        return refusal_of(
            [&] { asym::integrate(example("paper", changes), {Axis::parse("z=0,1")}, trials, on_cpu()); });
    };
    for (std::uint64_t const trials : {0, 999, -1})
        EXPECT_TRUE(mentions(refusal({}, trials), "from 1e3 to 1e15"));
    EXPECT_TRUE(mentions(refusal({{"cut.x", "0.55 0.6"}}, 1000), "cut.x 0.55 0.6"));
}

TEST(Moments, TakeARoundedZeroInTheSpinAsZero) {
    auto const start = [](char const* spin) {
        return host::start_table(
            host::resolve(example("transverse", {{"setup.target_pol", spin}}), host::Task::sample), {});
    };
    EXPECT_EQ(start("0 0.8 4.9e-17").modulations.size(), 11U);
    EXPECT_EQ(start("-7e-8 0 0.8").modulations.size(), 7U);
    EXPECT_EQ(start("0 0.8 0.001").modulations.size(), 15U);
}

TEST(Moments, RefuseBadBins) {
    auto const refusal = [](std::vector<std::string> const& texts) {
        return refusal_of([&] {
            std::vector<Axis> axes(texts.size());
            std::ranges::transform(texts, axes.begin(), Axis::parse);
            asym::integrate(example("paper"), axes, 1000, on_cpu());
        });
    };
    EXPECT_TRUE(mentions(refusal({"x"}), "write VAR="));
    EXPECT_TRUE(mentions(refusal({"nu=1,2"}), "not a variable"));
    EXPECT_TRUE(mentions(refusal({"x=0.1,nan"}), "x: 'nan' is not a number"));
    EXPECT_TRUE(mentions(refusal({"x=0.1:0.3:2.5"}), "LO:HI:N"));
    for (char const* edges : {"x=0.1", "x=0.3,0.2", "x=0.2,0.2", "ph_t=-1,1"})
        EXPECT_TRUE(mentions(refusal({edges}), "each above the one before"));
    EXPECT_TRUE(mentions(refusal({"ph_t=0,1", "ph_t_sq=0,1"}), "twice"));
    EXPECT_TRUE(mentions(refusal({"x=0:1:200", "z=0:1:200"}), "40000 bins"));
    EXPECT_TRUE(mentions(refusal({"x=0.7,0.8"}), "every bin of x lies outside"));
    for (char const* edges : {"ph_t=10,20", "x=0.55,0.6", "y=1,inf"})
        EXPECT_TRUE(mentions(refusal({edges}), "--bin: every bin lies outside the phase space"));
    EXPECT_EQ(Axis::parse("q2 = 0.1:0.4:3").edges, (std::vector{0.1, 0.2, 0.3, 0.4}));
}

}  // namespace
}  // namespace sidis::test
