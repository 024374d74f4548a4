#include "host/models/sets/tabulation.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "tests/host/models/sets/card_model.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

using test::mentions;

struct FormulaSet : sf::JointSfSet {
    std::function<Real(Real, Real)> formula;  ///< Of x and ph_t_sq.

    explicit FormulaSet(decltype(formula) given) : JointSfSet(part::Nucleus::P), formula(std::move(given)) {}
    sf::Domain domain() const override { return {.x = {0.15, 1}}; }
    sf::Values values(part::Hadron, Real x, Real, Real, Real ph_t_sq) const override {
        return {0, formula(x, ph_t_sq)};
    }
};

constexpr SfReach UNPOLARISED_REACH{test::USUAL_REGION, test::USUAL_REGION, {false, false}};

Tabulation tabulate_one(sf::SfSet const& set, RunOptions const& options = {},
                        SfReach const& reach = UNPOLARISED_REACH) {
    return tabulate({{&set}, part::Hadron::PI_P, ModelSettings().selected}, reach, options);
}

double tabulated_F_UUT(Tabulation const& tabulation, kernels::SfPoint<double> const& at) {
    std::vector<kernels::Buffer<double>> buffers;
    kernels::Sf<double> F{};
    kernels::tabulated_functions(tabulation.tables[0].upload(kernels::host_memory(), buffers), {false, false},
                                 at, F);
    return F[sf::F_UUT];
}

TEST(Tabulation, SpendsNodesWhereTheSetVaries) {
    FormulaSet const set(
        [](Real x, Real ph_t_sq) { return (2 + std::sin(40 * x)) * std::exp(-4 * ph_t_sq); });
    Tabulation const one = tabulate_one(set, {.threads = 1}), three = tabulate_one(set, {.threads = 3});
    HostTable<4> const& table = one.tables[0];
    EXPECT_EQ(table.axis(x_axis).lo(), 0.15);
    EXPECT_GT(table.axis(x_axis).size(), 30U);
    EXPECT_EQ(table.axis(z_axis).size(), 4U);
    EXPECT_LT(one.error.mean, 3e-4);
    EXPECT_GT(one.error.largest, one.error.mean);
    EXPECT_NEAR(tabulated_F_UUT(one, {0.31, 0.4, 2, 0.3}) / set.formula(0.31, 0.3), 1, one.error.largest);
    EXPECT_EQ(one.error.mean, three.error.mean);
}

TEST(Tabulation, WarnsOfAPoorResult) {
    std::string warnings;
    FormulaSet const noisy([](Real x, Real) { return 2 + std::sin(1e6 * x); });
    Tabulation const result =
        tabulate_one(noisy, {.on_warning = [&](std::string const& text) { warnings += text; }});
    EXPECT_GT(result.error.mean, 0.1);
    EXPECT_TRUE(mentions(warnings, "poorly"));
}

TEST(Tabulation, CopesWithEndlessAndDisjointReaches) {
    FormulaSet const set([](Real, Real ph_t_sq) { return std::pow(0.3 + ph_t_sq, -2); });
    SfRegion const endless{{0, 1}, {0, 1}, {0, INFINITY}, {0, INFINITY}};
    Tabulation const all = tabulate_one(set, {}, {endless, endless, {}});
    for (double const ph_t_sq : {0.01, 1.0, 20.0}) {
        EXPECT_NEAR(tabulated_F_UUT(all, {0.3, 0.5, 2, ph_t_sq}) / set.formula(0, ph_t_sq), 1, 2e-3);
    }
    SfRegion const outside{{0.01, 0.1}, {0.5, 0.5}, {2, 2}, {0, 0}};
    EXPECT_EQ(tabulate_one(set, {}, {outside, outside, {}}).tables[0].axis(x_axis).lo(), 0.15);
}

TEST(Tabulation, NamesAPointThatIsNotFinite) {
    FormulaSet const set([](Real, Real ph_t_sq) { return 1 / ph_t_sq; });
    EXPECT_TRUE(
        mentions(test::refusal_of([&] { tabulate_one(set, {.threads = 2}); }), "F_UUT = inf at x = "));
}

TEST(Tabulation, ReportsProgressOnTheCallingThreadAndStops) {
    FormulaSet const set([](Real x, Real) { return x; });
    std::atomic<bool> stop = false;
    auto const on_progress = [&, caller = std::this_thread::get_id()](Progress const&) {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        stop = true;
    };
    EXPECT_THROW(tabulate_one(set, {.threads = 2, .on_progress = on_progress, .stop = &stop}),
                 std::runtime_error);
    EXPECT_TRUE(stop);
}

}  // namespace
}  // namespace sidis::host
