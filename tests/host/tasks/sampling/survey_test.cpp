#include <gmock/gmock.h>

#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

Card at_the_edge(std::string const& continuation) {
    return example("solid",
                   {{"cut.Q_sq", "1 1.1"}, {"setup.target", "p"}, {"phys.continuation", continuation}});
}

TEST(LostTail, TheWarningGivesTheSizeOfWhatContinuationBringsBack) {
    Generator on(at_the_edge("on"), on_cpu()), off(at_the_edge("off"), on_cpu());
    EXPECT_THAT(on.warnings(), testing::IsEmpty());
    ASSERT_EQ(off.warnings().size(), 1);
    std::string const warning = off.warnings().front();
    EXPECT_THAT(warning, testing::HasSubstr("Turn phys.continuation on"));
    double const estimate = 0.01 * std::stod(warning.substr(warning.find("about ") + 6));
    double const loss =
        1 - off.integrate(1e-3).cross_sections.total->value / on.integrate(1e-3).cross_sections.total->value;
    EXPECT_GT(loss, 0.04);
    EXPECT_NEAR(estimate, loss, 0.1 * loss);
}

TEST(LostTail, AGridServesEitherSetting) {
    ScratchFolder const folder;
    Generator off(at_the_edge("off"), on_cpu()), borrower(at_the_edge("on"), on_cpu()),
        on(at_the_edge("on"), on_cpu());
    off.save_grid(folder / "off.grid");
    borrower.load_grid(folder / "off.grid");
    RunStatistics const borrowed = Sample(borrower, 200'000).statistics;
    EXPECT_TRUE(agree(*borrowed.cross_sections().total, *on.integrate(1e-3).cross_sections.total));
    EXPECT_THAT(borrowed.warnings(), testing::ElementsAre(testing::HasSubstr("Train a new grid")));
}

TEST(LostTail, LegacyTablesTurnTheContinuationOff) {
    Generator const legacy(at_the_edge("on").set("phys.legacy", "tables"), on_cpu());
    EXPECT_THAT(legacy.warnings(),
                testing::IsSupersetOf({testing::HasSubstr("turns it off"), testing::HasSubstr("is lost")}));
}

TEST(Warnings, ALargeSoftThresholdBiasesOnlyTheApproximateMethod) {
    Card card = example("paper", {{"phys.soft_threshold", "0.1"}});
    EXPECT_THAT(Generator(card, on_cpu()).warnings(),
                testing::ElementsAre(testing::HasSubstr("phys.rc_method exact")));
    EXPECT_THAT(Generator(card.set("phys.rc_method", "exact"), on_cpu()).warnings(), testing::IsEmpty());
}

}  // namespace
}  // namespace sidis::test
