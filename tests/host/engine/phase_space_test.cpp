#include <sidis/error.hpp>

#include "tests/support/comparison.hpp"
#include "tests/support/lab_event.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

struct Window {
    std::string variable;
    double lo, hi;  ///< As in a card.
};

/// A cut that is built into the maps must give the part of the uncut events that lies inside it.
void expect_cuts_select_their_events(Card card, std::vector<std::vector<Window>> const& cases) {
    card.set("file.write_momenta", "on").set("mc.unweight", "off").set("mc.negative_weights", "keep");
    auto const variables_of = [](Sample const& events) {
        std::vector<NamedValues> all(events.size());
        for (std::size_t i = 0; i < all.size(); ++i)
            all[i] = lab_event([&](std::string const& name) { return events[name][i]; }).variables();
        return all;
    };
    Generator whole(card, on_cpu());
    Sample const everything(whole, 15000);
    auto const all = variables_of(everything);
    double const total = everything.statistics.cross_sections().total->value;

    for (std::vector<Window> const& windows : cases) {
        SCOPED_TRACE(windows.front().variable);
        auto const inside = [&](NamedValues const& event, double slack) {
            return std::ranges::all_of(windows, [&](Window const& w) {
                double value = event.value_of(w.variable);
                if (w.variable.starts_with("phi"))
                    value = w.lo + std::fmod(value * 180 / PI - w.lo + 720, 360);
                return value >= w.lo - slack && value <= w.hi + slack;
            });
        };
        Card cut = Card(card).set("mc.seed", "9");
        for (Window const& w : windows)
            cut.set("cut." + w.variable, std::to_string(w.lo) + " " + std::to_string(w.hi));
        Generator generator(cut, on_cpu());
        Estimate const share = everything.mean([&](std::size_t i) { return inside(all[i], 0) ? 1 : 0; });
        EXPECT_GT(share.value, 0.02);
        EXPECT_LT(share.value, 0.9);
        EXPECT_TRUE(agree(*generator.integrate(2e-3).cross_sections.total,
                          {share.value * total, share.error * total}));
        EXPECT_TRUE(holds_for_all(variables_of(Sample(generator, 300)),
                                  [&](auto const& event) { return inside(event, 1e-6); }));
    }
}

TEST(Cuts, OnTheMeasuredVariablesSelectTheirEvents) {
    expect_cuts_select_their_events(
        example("paper"),
        {{{"y", 0.4, 0.8}, {"mx_sq", 2.5, 6}, {"phi", 20, 300}},
         {{"ph_t_sq", 0.1, 0.6}, {"phi_h", 100, 330}, {"lab.mom_q", 4, 8}},
         {{"t", -3, -1.2}, {"qt_to_Q", 0.2, 1}, {"r", 0.9, 1.6}, {"lab.theta_q", 5, 16}},
         {{"lab.theta_h", 8, 20}, {"lab.mom_h", 1.5, 4}, {"lab.theta_k2", 11, 20}, {"lab.mom_k2", 2, 7}}});
}

TEST(Cuts, OnThePhotonSelectTheirEvents) {
    expect_cuts_select_their_events(
        example("paper", {{"mc.nrad.enable", "off"}}),
        {{{"R", 0.1, 3}, {"tau", -0.3, 0.2}, {"phi_k", -2, 200}},
         {{"k_0_bar", 0.03, 0.3}, {"lab.mom_k", 0.1, 2}, {"lab.theta_k", 0.01, 18}}});
}

TEST(Cuts, InTheColliderFrameSelectTheirEvents) {
    expect_cuts_select_their_events(example("eic", {{"phys.rc_method", "none"}}),
                                    {{{"lab.theta_h", 20, 150}, {"lab.mom_h", 0.4, 5}},
                                     {{"lab.theta_k2", 160, 175}, {"lab.mom_k2", 10, 17.8}}});
}

std::string refusal_of(Card const& card) {
    try {
        Generator const generator(card, on_cpu());
    } catch (InputError const& error) {
        return error.what();
    }
    return "accepted";
}

TEST(Cuts, ThatLeaveNothingAreRefusedWithTheirCause) {
    auto const says = [](Keys const& changes, std::string const& cause) {
        std::string const message = refusal_of(example("paper", changes));
        EXPECT_NE(message.find(cause), std::string::npos) << message;
    };
    says({{"cut.Q_sq", "30 40"}}, "cut.Q_sq 30 40: leaves no phase space");
    says({{"setup.beam_energy", "0.1"}}, "too low");
    says({{"cut.lab.theta_h", "170 180"}}, "no trial in two million");
    says({{"cut.Q_sq", "0.2 0.9"}, {"cut.x", "0 1"}}, "wholly outside the model");
}

TEST(Cuts, AreNarrowedToTheModelWithANote) {
    std::string notes;
    RunOptions options = on_cpu();
    options.on_note = [&](std::string const& note) { notes += note; };
    Generator generator(
        example("paper", {{"phys.rc_method", "none"}, {"cut.Q_sq", "0.2 3"}, {"cut.x", "0 1"}}), options);
    EXPECT_NE(notes.find("Q_sq from 1 to"), std::string::npos) << notes;
    EXPECT_EQ(generator.generate(1000, [](EventBatch const&) {}).nrad.outside_model, 0U);
}

TEST(Cuts, TooNarrowToLearnFromStillGiveTheirWholeCrossSection) {
    auto const per_unit_r = [](double width, double rel_error) {
        Card const card = example(
            "paper", {{"phys.rc_method", "none"},
                      {"cut.phi_h", "0 360"},  // which keeps cut.r from being a limit
                      {"cut.r", std::to_string(1.2 - width / 2) + " " + std::to_string(1.2 + width / 2)}});
        Estimate const total = *Generator(card, on_cpu()).integrate(rel_error).cross_sections.total;
        return Estimate{total.value / width, total.error / width};
    };
    EXPECT_TRUE(agree(per_unit_r(2e-4, 0.03), per_unit_r(2e-2, 0.01)));
}

TEST(ExactMethod, DoesNotDependOnTheSoftThreshold) {
    for (char const* exponentiate : {"off", "on"}) {
        auto const total = [&](char const* method, char const* threshold) {
            Card const card = example("paper", {{"phys.rc_method", method},
                                                {"phys.soft_threshold", threshold},
                                                {"phys.exponentiate", exponentiate}});
            return *Generator(card, on_cpu()).integrate(2e-4).cross_sections.total;
        };
        Estimate const fine = total("exact", "0.001");
        EXPECT_TRUE(agree(total("exact", "0.1"), fine)) << exponentiate;
        EXPECT_TRUE(disagree(total("approx", "0.1"), fine)) << exponentiate;
    }
}

}  // namespace
}  // namespace sidis::test
