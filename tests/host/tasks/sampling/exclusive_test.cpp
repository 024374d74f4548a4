#include <gmock/gmock.h>

#include <sidis/asymmetry.hpp>

#include "tests/support/lab_event.hpp"
#include "tests/support/reference_table.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

Card with_tail(std::string const& name, Keys const& changes = {}) {
    return example(name, changes).set("phys.exclusive", "builtin");
}

Card tail_alone(Card card) { return card.set("mc.nrad.enable", "off").set("mc.rad.enable", "off"); }

Card card_of_total(ReferenceTable const& totals, std::size_t row) {
    Card card = example(totals.text("card", row), {{"phys.exclusive", totals.text("exclusive", row)}});
    std::istringstream changes(totals.text("changes", row));
    for (std::string key, value; std::getline(changes, key, '=') && std::getline(changes, value, ';');)
        card.set(key, value);
    return card;
}

TEST(ExclusiveTotals, AreThoseOfTheReferenceByIntegralAndByEvents) {
    ReferenceTable const totals(data_path("exclusive/totals.csv"));
    for (std::size_t row = 0; row < totals.rows(); ++row) {
        SCOPED_TRACE(row);
        Estimate const expected{totals.number("excl", row), totals.number("excl_err", row)};
        Card const card = card_of_total(totals, row);
        if (expected.value == 0) {
            EXPECT_EQ(Generator(card, on_cpu()).integrate(0.1).cross_sections.excl.value().value, 0);
            continue;
        }
        Generator generator(tail_alone(card), on_cpu());
        RunStatistics const run = generator.generate(300000, [](EventBatch const&) {});
        EXPECT_TRUE(agree(run.cross_sections().excl.value(), expected));
        EXPECT_NEAR(300000 / run.norm * GEV_M2_TO_NB / expected.value, 1, 0.01);
    }
}

TEST(ExclusiveTotals, JoinTheOthersAtLittleCost) {
    Generator off(example("paper"), on_cpu()), on(with_tail("paper"), on_cpu());
    Integral const without = off.integrate(3e-4), with = on.integrate(3e-4);
    Estimate const expected{0.040197, 2e-5}, rest = without.cross_sections.total.value();
    EXPECT_FALSE(without.cross_sections.excl);
    EXPECT_TRUE(agree(with.cross_sections.excl.value(), expected));
    EXPECT_TRUE(agree(with.cross_sections.born.value(), without.cross_sections.born.value()));
    EXPECT_TRUE(agree(with.cross_sections.total.value(), {rest.value + expected.value, rest.error}));
    EXPECT_GT(with.statistics.unweighting_efficiency(), without.statistics.unweighting_efficiency() - 0.05);

    Sample const events(on, 200000);
    auto const count = static_cast<double>(std::ranges::count(events["type"], 3));
    double const per_event = GEV_M2_TO_NB / events.statistics.norm;
    EXPECT_TRUE(agree({count * per_event, std::sqrt(count) * per_event}, expected));

    asym::Table const table = asym::integrate(with_tail("paper"), {}, 1000000, on_cpu());
    EXPECT_TRUE(agree(table.bins.at(0).cross_section.rc.value(), with.cross_sections.total.value()));
}

/// A cut on ph_t_sq, even one that removes nothing, makes the channels sample the hadron first.
TEST(ExclusiveEvents, HaveARecoilNucleonInEitherOrderOfSampling) {
    for (auto const& [name, hadron, recoil] : {std::tuple{"solid", "pi-", MASS_P}, {"eic", "pi+", MASS_N}}) {
        SCOPED_TRACE(name);
        Card const card =
            tail_alone(with_tail(name, {{"setup.hadron", hadron}, {"file.write_momenta", "on"}}));
        std::vector<Estimate> totals;
        for (Card const& ordered : {card, Card(card).set("cut.ph_t_sq", "0 1e6")}) {
            Generator generator(ordered, on_cpu());
            Sample const events(generator, 5000);
            Largest off_shell;
            for (std::size_t i = 0; i < events.size(); ++i) {
                LabEvent const e = lab_event([&](std::string const& column) { return events[column][i]; });
                Momentum const rest = e.p + e.k1 - e.k2 - e.ph - e.k;
                off_shell.add(static_cast<double>(std::sqrt(rest.dot(rest))) - recoil);
            }
            EXPECT_LT(off_shell.value(), 1e-9);
            totals.push_back(events.statistics.cross_sections().excl.value());
        }
        EXPECT_TRUE(agree(totals[0], totals[1]));
    }
}

TEST(ExclusiveEvents, ComeFromTheNucleonThatCanGiveTheHadron) {
    Generator generator(tail_alone(with_tail("paper", {{"setup.target", "d"}, {"setup.hadron", "pi-"}})),
                        on_cpu());
    EXPECT_EQ(std::ranges::count(Sample(generator, 1000)["nucleon"], 2112), 1000);
}

struct Messages {
    std::string notes, warnings;

    explicit Messages(Card const& card) {
        RunOptions options = on_cpu();
        options.on_note = [&](std::string const& text) { notes += text; };
        options.on_warning = [&](std::string const& text) { warnings += text; };
        Generator const generator(card, options);
    }
};

TEST(ExclusiveWarnings, TellOfATailThatIsOffWhereItMatters) {
    Messages const usual(example("paper")), low(example("paper", {{"cut.z", "0 1"}, {"cut.mx", "0 1.5"}}));
    EXPECT_EQ(usual.warnings, "");
    EXPECT_TRUE(mentions(usual.notes, "exclusive radiative tail is off"));
    EXPECT_THAT(low.warnings, testing::ContainsRegex("would add about (9|10|11)%"));
    for (Card const& card :
         {example("clas12"), example("compass"), with_tail("paper", {{"cut.mx", "0 1.5"}})}) {
        Messages const none(card);
        EXPECT_FALSE(mentions(none.notes + none.warnings, "exclusive"));
    }
}

TEST(ExclusiveWarnings, TellOfWhatATailThatIsOnLeavesOut) {
    auto const on_paper = [](Keys const& changes) { return Messages(with_tail("paper", changes)); };
    EXPECT_TRUE(mentions(on_paper({{"setup.hadron", "pi-"}}).notes, "exactly zero"));
    EXPECT_TRUE(mentions(on_paper({{"phys.rc_method", "none"}}).notes, "no exclusive tail is added"));
    EXPECT_TRUE(mentions(on_paper({{"setup.hadron", "K+"}}).warnings, "no model"));
    EXPECT_TRUE(mentions(on_paper({{"phys.mass_threshold", "0.95"}}).warnings, "exclusive peak"));
    EXPECT_EQ(on_paper({{"phys.mass_threshold", "0.95"}, {"cut.mx", "1.2 9"}}).warnings, "");
    EXPECT_TRUE(mentions(on_paper({{"phys.soft_threshold", "0.3"}}).warnings, "below 1.286 GeV"));
    EXPECT_TRUE(
        mentions(refusal_of([&] {
                     on_paper({{"setup.target", "d"}, {"phys.sf_set", "toy"}, {"phys.mass_threshold", "2"}});
                 }),
                 "one particle"));
}

}  // namespace
}  // namespace sidis::test
