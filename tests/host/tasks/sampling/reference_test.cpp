#include <sidis/constants.hpp>

#include "tests/support/reference_table.hpp"
#include "tests/support/runs.hpp"

// The reference values integrate the cross sections of SIDIS-RC EvGen, with its table edges and spin sign.
namespace sidis::test {
namespace {

Card legacy_card(std::string const& name) {
    return example(name, {{"phys.legacy", "tables longitudinal_sign"}});
}

void expect_totals(ReferenceTable const& totals, std::size_t row, Card const& card, double rel_error,
                   double allowance) {
    CrossSections const found = Generator(card, on_cpu()).integrate(rel_error).cross_sections;
    for (auto const& [part, value] :
         {std::pair{"born", found.born}, {"nrad", found.nrad}, {"rad", found.rad}}) {
        Estimate const expected{totals.number(part, row), totals.number(std::string(part) + "_err", row)};
        SCOPED_TRACE(totals.text("card", row) + " " + part);
        if (allowance > 0) {
            EXPECT_NEAR(value->value / expected.value, 1, allowance);
        } else {
            EXPECT_TRUE(agree(*value, expected));
        }
    }
}

TEST(Reference, TotalsWithTheBuiltInModel) {
    ReferenceTable const totals(data_path("totals.csv"));
    for (std::size_t row = 0; row < totals.rows(); ++row) {
        std::string const& name = totals.text("card", row);
        expect_totals(totals, row, legacy_card(name), 2e-4, name == "compass" ? 6e-3 : 3e-3);
    }
}

TEST(Reference, TotalsWithTheAuthorsGrids) {
    auto const folder = external_path("data/ww-sidis");
    if (!folder) GTEST_SKIP() << "needs the WW-SIDIS grids";
    ReferenceTable const totals(data_path("totals.csv"));
    for (std::size_t row = 0; row < totals.rows(); ++row) {
        std::string const& name = totals.text("card", row);
        expect_totals(totals, row, legacy_card(name).set("phys.sf_data", folder->string()), 1e-4,
                      name == "compass" ? 4e-3 : 0);
    }
}

Estimate observed_mean(Sample const& events, std::string const& observable, double S) {
    auto const &x = events["x"], &y = events["y"], &phi_h = events["phi_h"], &phi = events["phi"];
    if (observable == "Q_sq") return events.mean([&](std::size_t i) { return x[i] * y[i] * S; });
    if (events.columns.contains(observable))
        return events.mean([&, &values = events[observable]](std::size_t i) { return values[i]; });
    double const of_phi = observable.ends_with("+phi)") ? 1 : observable.ends_with("-phi)") ? -1 : 0;
    double const phase = observable.starts_with("cos") ? PI / 2 : 0;
    return events.mean([&](std::size_t i) { return std::sin(phi_h[i] + of_phi * phi[i] + phase); });
}

TEST(Reference, MomentsOfGeneratedEvents) {
    ReferenceTable const moments(data_path("moments.csv"));
    std::optional<Sample> events;
    std::string current;
    for (std::size_t row = 0; row < moments.rows(); ++row) {
        std::string const &name = moments.text("card", row), &method = moments.text("rc_method", row);
        Card card = legacy_card(name).set("phys.rc_method", method).set("mc.negative_weights", "keep");
        if (name == "compass") card.set("cut.x", "0.010098 0.7").set("cut.Q_sq", "1.5 49.51");
        if (std::exchange(current, name + method) != name + method) {
            Generator generator(card, on_cpu());
            events.emplace(generator, 500000);
        }
        double const S = 2 * MASS_P * std::stod(*card.get("setup.beam_energy"));
        EXPECT_TRUE(agree(observed_mean(*events, moments.text("observable", row), S),
                          {moments.number("value", row), moments.number("err", row)},
                          name == "compass" ? 6e-3 : 3e-3))
            << current << " " << moments.text("observable", row);
    }
}

}  // namespace
}  // namespace sidis::test
