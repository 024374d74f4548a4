#include "tests/support/comparison.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <vector>

#include "tests/support/reference_table.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

using Numbers = std::vector<double>;

TEST(Comparison, FindsTheLargestSizeAndDifference) {
    EXPECT_EQ(largest(Numbers{1, -3, 2}), 3);
    EXPECT_EQ(largest(Numbers{0}), 0);
    Numbers const found{0, 1.5, -96}, expected{0, 1, -100};
    EXPECT_EQ(worst_difference(found, expected), 4);
    EXPECT_EQ(worst_relative_difference(found, expected), 0.5);
    EXPECT_EQ(worst_relative_difference(found, expected, -2), 0.25);
}

TEST(Comparison, FailsOnANumberThatIsNotFiniteInAnyPlace) {
    Numbers const sound{1, 2, 3};
    for (double const spoilt : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
        for (std::size_t place = 0; place < sound.size(); ++place) {
            Numbers numbers = sound;
            numbers[place] = spoilt;
            EXPECT_TRUE(std::isnan(largest(numbers)));
            EXPECT_TRUE(std::isnan(worst_difference(numbers, sound)));
            EXPECT_TRUE(std::isnan(worst_relative_difference(sound, numbers)));
            EXPECT_TRUE(std::isnan(worst_difference(numbers, numbers)));
        }
        EXPECT_TRUE(std::isnan(worst_relative_difference(sound, sound, spoilt)));
        EXPECT_FALSE(agree({1, spoilt}, {2, 0.1}));
        EXPECT_FALSE(agree({1, 0.1}, {spoilt, 0.1}, 1e-3));
        EXPECT_FALSE(disagree({spoilt, 0.1}, {2, 0.1}));
    }
}

TEST(Comparison, FailsOnNothingAndOnUnequalLengths) {
    EXPECT_TRUE(std::isnan(Largest().value()));
    EXPECT_TRUE(std::isnan(worst_difference(Numbers{}, Numbers{})));
    EXPECT_TRUE(std::isnan(worst_difference(Numbers{1}, Numbers{1, 2})));

    auto const positive = [](double value) { return value > 0; };
    EXPECT_TRUE(holds_for_all(Numbers{1, 2}, positive));
    EXPECT_FALSE(holds_for_all(Numbers{1, -2}, positive));
    EXPECT_FALSE(holds_for_all(Numbers{}, positive));

    ScratchFolder const folder;
    std::ofstream(folder / "empty.csv") << "x,y\n";
    EXPECT_THROW(ReferenceTable(folder / "empty.csv"), std::runtime_error);
}

TEST(Comparison, TellsEstimatesApartAtFourStandardDeviations) {
    EXPECT_TRUE(agree({10, 0.3}, {11.9, 0.4}));
    EXPECT_FALSE(disagree({10, 0.3}, {11.9, 0.4}));
    EXPECT_FALSE(agree({10, 0.3}, {12.1, 0.4}));
    EXPECT_TRUE(disagree({10, 0.3}, {12.1, 0.4}));
}

}  // namespace
}  // namespace sidis::test
