#include <gmock/gmock.h>

#include <sidis/asymmetry.hpp>
#include <sidis/production.hpp>

#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

std::vector<asym::Axis> axes_of(std::initializer_list<char const*> texts) {
    std::vector<asym::Axis> axes;
    for (char const* text : texts) axes.push_back(asym::Axis::parse(text));
    return axes;
}

bool has_flag(asym::Bin const& bin, Flag flag) { return (bin.flags & flag) != 0; }

TEST(Flags, TheCorrectionHasNoDipAtTheModelsEdge) {
    auto const axes = axes_of({"Q2=1,1.05,1.1,1.2,1.3"});
    asym::Table const on = asym::integrate(example("solid"), axes, 1'000'000, on_cpu());
    asym::Table const off =
        asym::integrate(example("solid", {{"phys.continuation", "off"}}), axes, 1'000'000, on_cpu());
    for (asym::Bin const& bin : on.bins) {
        // The ratio falls gently with Q^2 here, since the acceptance ties low Q^2 to high y.
        Estimate const ratio = bin.cross_section.ratio.value();
        double const rise = ratio.value - on.bins.back().cross_section.ratio.value().value;
        EXPECT_GT(rise, -4 * ratio.error);
        EXPECT_LT(rise, 0.03);
        EXPECT_FALSE(has_flag(bin, FLAG_TAIL_OUTSIDE_MODEL));
        EXPECT_LT(bin.tail_outside.value(), 1e-3);
    }
    EXPECT_TRUE(agree(off.bins[0].cross_section.ratio.value(), {0.923, 0.001}));
    EXPECT_TRUE(has_flag(off.bins[0], FLAG_TAIL_OUTSIDE_MODEL));
    EXPECT_GT(off.bins[0].tail_outside.value(), 2 * off.bins[2].tail_outside.value());
    EXPECT_THAT(off.warnings, Contains(HasSubstr("flagged tail_outside_model")));
    EXPECT_THAT(on.warnings, testing::Not(Contains(HasSubstr("tail"))));
}

TEST(Flags, ANegativeBinHasNoRatio) {
    asym::Table const table = asym::integrate(
        example("clas12", {{"cut.phi_h", "0 30"}}),
        axes_of({"x=0.1,0.2", "Q2=1.5,2.5", "z=0.2,0.6,0.8", "pT=0,0.75,1"}), 2'000'000, on_cpu());
    asym::Bin const &good = table.bins.front(), &negative = table.bins.back();
    EXPECT_LT(negative.cross_section.born.value().value, 0);
    EXPECT_EQ(negative.flags, FLAG_NEGATIVE);
    EXPECT_FALSE(negative.cross_section.ratio);
    EXPECT_FALSE(negative.mean);
    EXPECT_FALSE(table.moment(3, "UU:cos(phi_h)").ratio);
    EXPECT_THAT(table.warnings, Contains(HasSubstr("In 1 of 4 bins, flagged negative")));
    EXPECT_EQ(good.flags, 0);
    EXPECT_TRUE(good.cross_section.ratio);
}

TEST(Flags, OnlyBinsThatReachOutsideTheModelSaySo) {
    asym::Table const table =
        asym::integrate(example("uncut", {{"phys.rc_method", "none"}, {"cut.z", "0.2 0.4"}}),
                        axes_of({"Q2=0.5,0.9,1.2,2,30,40"}), 100'000, on_cpu());
    std::vector<bool> outside;
    for (asym::Bin const& bin : table.bins) outside.push_back(has_flag(bin, FLAG_OUTSIDE_MODEL));
    EXPECT_THAT(outside, testing::ElementsAre(true, true, false, false, false));
    EXPECT_EQ(table.limits.at("Q_sq")[0], 1);
}

TEST(Flags, AFitToEventsHasTheFlagsOfTheirRun) {
    ScratchFolder const folder;
    generate_file(
        example("hermes",
                {{"phys.continuation", "off"}, {"file.event", folder / "a.h5"}, {"mc.num_events", "2000"}}),
        on_cpu());
    asym::Table const table =
        asym::extract(folder / "a.h5", axes_of({"Q2=1,1.1,5,20", "pT=0,0.5,3"}), on_cpu());
    EXPECT_TRUE(has_flag(table.bins[0], FLAG_TAIL_OUTSIDE_MODEL));
    EXPECT_FALSE(has_flag(table.bins[4], FLAG_TAIL_OUTSIDE_MODEL));
    // The events have lost the negative weights of this bin.
    EXPECT_TRUE(has_flag(table.bins[1], FLAG_PARTLY_NEGATIVE));
    EXPECT_FALSE(has_flag(table.bins[4], FLAG_PARTLY_NEGATIVE));
}

}  // namespace
}  // namespace sidis::test
