#include <gmock/gmock.h>

#include <sidis/constants.hpp>

#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Limits, HoldEveryEventAndAreNearlyReached) {
    Generator generator(example("uncut", {{"phys.rc_method", "none"},
                                          {"phys.sf_set", "test"},
                                          {"cut.Q_sq", "1 inf"},
                                          {"mc.unweight", "off"}}),
                        on_cpu());
    Sample sample(generator, 100'000);
    double const S = 2 * MASS_P * 10.6;
    for (std::size_t i = 0; i < sample.size(); ++i) {
        double const x = sample["x"][i], Sx = sample["y"][i] * S;
        sample.columns["Q_sq"].push_back(x * Sx);
        sample.columns["W_sq"].push_back(MASS_P * MASS_P + (1 - x) * Sx);
    }
    ASSERT_EQ(generator.limits().size(), 6);
    for (auto const& [name, range] : generator.limits()) {
        ASSERT_GT(largest(sample[name]), 0) << name;
        auto const [least, most] = std::ranges::minmax(sample[name]);
        double const margin = 0.15 * (range[1] - range[0]);
        EXPECT_THAT(least, testing::AllOf(testing::Ge(range[0]), testing::Le(range[0] + margin))) << name;
        EXPECT_THAT(most, testing::AllOf(testing::Le(range[1]), testing::Ge(range[1] - margin))) << name;
    }
}

TEST(Limits, AreTheCutsWhereThoseBind) {
    Generator const generator(example("clas12"), on_cpu());
    EXPECT_EQ(generator.limits().at("Q_sq")[0], 1.5);
    EXPECT_EQ(generator.limits().at("W_sq")[0], 4);
    EXPECT_EQ(generator.limits().at("y")[1], 0.75);
    EXPECT_THAT(generator.limits().at("z"), ElementsAre(0.2, 0.8));
    // At the largest y and the least W^2.
    double const Sx = 0.75 * 2 * MASS_P * 10.6;
    EXPECT_NEAR(generator.limits().at("x")[0], 1.5 / Sx, 1e-6);
    EXPECT_NEAR(generator.limits().at("W_sq")[1], MASS_P * MASS_P + Sx - 1.5, 1e-4);
    EXPECT_THAT(generator.warnings(), IsEmpty());
}

TEST(Limits, NarrowingToTheModelIsAWarningOfTheResult) {
    Warnings heard;
    RunOptions options = on_cpu();
    options.on_warning = [&](std::string const& text) { heard.push_back(text); };
    Integral const integral =
        Generator(example("uncut", {{"phys.rc_method", "none"}}), options).integrate(0.1);
    EXPECT_THAT(integral.warnings, ElementsAre(HasSubstr("narrowed to the model's domain: Q_sq from 1 to")));
    EXPECT_EQ(heard, integral.warnings);
    EXPECT_EQ(integral.limits.at("Q_sq")[0], 1);
}

TEST(Limits, ACallerThatTakesOnlyNotesGetsTheWarningsThere) {
    std::string heard;
    RunOptions options = on_cpu();
    options.on_note = [&](std::string const& text) { heard += text; };
    Generator const generator(example("uncut"), options);
    EXPECT_TRUE(mentions(heard, "narrowed to the model's domain"));
}

}  // namespace
}  // namespace sidis::test
