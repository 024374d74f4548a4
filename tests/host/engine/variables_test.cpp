#include <sidis/variables.hpp>

#include "host/base/card/values.hpp"
#include "host/base/card/variables.hpp"
#include "tests/support/lab_event.hpp"
#include "tests/support/runs.hpp"

// Every row of the table of variables, against four-vector algebra.
namespace sidis::test {
namespace {

using host::Variable;

std::string all_variable_names() {
    std::string names;
    for (VariableHelp const& variable : variables()) names += variable.name + " ";
    return names;
}

/// Weighted, so that the events hold the cross section even where it is negative.
Card storing_all(std::string const& name, Keys const& changes) {
    return example(name, changes)
        .set("file.columns", all_variable_names())
        .set("file.write_momenta", "on")
        .set("mc.unweight", "off")
        .set("mc.negative_weights", "keep");
}

void expect_columns_follow_from_momenta(Card const& card, Momentum const& spin) {
    Generator generator(card, on_cpu());
    Sample const events(generator, 1500);
    std::map<std::string_view, Largest> worst;
    for (std::size_t i = 0; i < events.size(); ++i) {
        LabEvent const event = lab_event([&](std::string const& name) { return events[name][i]; });
        NamedValues const expected = event.variables(spin);
        for (Variable const& variable : host::variable_table()) {
            double value = variable.is_of_photon() && event.k.E == 0 ? 0 : expected.value_of(variable.name);
            if (variable.kind == Variable::Kind::polar) value *= PI / 180;
            double const stored = events[std::string(variable.name)][i];
            worst[variable.name].add((stored - value) / std::max(std::abs(value), 1.0));
        }
    }
    for (Variable const& variable : host::variable_table())
        EXPECT_LT(worst[variable.name].value(), 1e-8) << variable.name << " on " << card.name();
    EXPECT_GT(std::ranges::count(events["type"], 2), 50);
}

TEST(Variables, AreStoredAsTheMomentaGiveThem) {
    Card const tilted =
        storing_all("transverse", {{"setup.target_pol", "0.5 -0.3 0.4"}, {"phys.sf_set", "toy"}});
    expect_columns_follow_from_momenta(tilted, {0, 0.5, -0.3, 0.4});
    expect_columns_follow_from_momenta(storing_all("paper", {}), {0, 0, 1, 0});
    expect_columns_follow_from_momenta(storing_all("eic", {}), {0, 0, 1, 0});
}

/// The cut takes the middle of the uncut events, from their 25th to their 65th percentile.
void expect_each_cut_selects_its_events(Card const& card, bool of_photon) {
    Generator whole(card, on_cpu());
    Sample const uncut(whole, 100'000);
    Estimate const total = *uncut.statistics.cross_sections().total;
    for (Variable const& variable : host::variable_table()) {
        if (variable.is_of_photon() != of_photon) continue;
        std::string const name(variable.name);
        std::vector<double> const& values = uncut[name];
        std::vector<double> few(values.begin(), values.begin() + 2000);
        std::ranges::sort(few);
        double const lo = few[500], hi = few[1300];
        Estimate const share =
            uncut.mean([&](std::size_t i) { return values[i] >= lo && values[i] <= hi ? 1 : 0; });

        std::string const range = host::spell_numbers({variable.to_typed(lo), variable.to_typed(hi)});
        Generator generator(Card(card)
                                .set("mc.seed", "9")
                                .set(variable.cut_key(), range)
                                .set("file.write_momenta", "off")
                                .set("file.columns", name),
                            on_cpu());
        Sample const cut(generator, 30'000);
        EXPECT_TRUE(agree(
            *cut.statistics.cross_sections().total,
            {share.value * total.value, std::hypot(share.error * total.value, share.value * total.error)}))
            << name << " " << range;
        double const slack = 1e-9 * std::max({std::abs(lo), std::abs(hi), 1.0});
        EXPECT_TRUE(holds_for_all(cut[name], [&](double value) {
            return value > lo - slack && value < hi + slack;
        })) << name;
    }
}

TEST(EveryCut, SelectsItsEventsOnAFixedTarget) {
    Card card = storing_all("transverse", {{"setup.target_pol", "0.5 -0.7 0"}});
    expect_each_cut_selects_its_events(card, false);
    expect_each_cut_selects_its_events(card.set("mc.nrad.enable", "off"), true);
}

TEST(EveryCut, SelectsItsEventsInACollider) {
    Card card = storing_all("eic", {});
    expect_each_cut_selects_its_events(card, false);
    expect_each_cut_selects_its_events(card.set("mc.nrad.enable", "off"), true);
}

TEST(Variables, KeepTheTurnOfTheirCutAndChangeNoEvent) {
    Card card = example(
        "paper", {{"phys.rc_method", "none"}, {"cut.lab.phi_h", "150 200"}, {"cut.lab.phi_k2", "0 360"}});
    Generator plain(card, on_cpu()), storing(card.set("file.columns", "lab.phi_h phi lab.phi_k2"), on_cpu());
    Sample const events(storing, 500);
    EXPECT_EQ(events["x"], Sample(plain, 500)["x"]);
    EXPECT_EQ(events.columns.size(), 13U);
    EXPECT_EQ(events["lab.phi_k2"], events["phi"]);
    EXPECT_GT(std::ranges::max(events["phi"]), 6);
    EXPECT_NEAR(std::ranges::min(events["lab.phi_h"]), 150 * PI / 180, 0.02);
    EXPECT_NEAR(std::ranges::max(events["lab.phi_h"]), 200 * PI / 180, 0.02);
}

}  // namespace
}  // namespace sidis::test
