#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <sidis/constants.hpp>

#include "tests/apps/program.hpp"

namespace sidis::test {
namespace {

TEST_F(Program, EverySummaryHasTheWarningsAndLimitsEvenWhenQuiet) {
    std::string const card =
        " paper.params --seed 1 --set 'cut.Q_sq=0.5 3' --set 'cut.x=0.05 0.6' --set phys.rc_method=none ";
    for (std::string const& command :
         {"integrate --rel-error 0.1" + card, "initialize -o a.grid" + card, "generate -n 100 -o a.h5" + card,
          "asymmetry -n 1e4" + card, std::string("inspect a.h5"), std::string("merge b.h5 a.h5"),
          std::string("convert b.h5 c.lund"), std::string("asymmetry --events b.h5")}) {
        Outcome const outcome = run(command + " --json --quiet");
        ASSERT_EQ(outcome.status, 0) << command << "\n" << outcome.err;
        auto const summary = nlohmann::json::parse(outcome.out);
        std::string const first = summary.at("warnings").at(0);
        EXPECT_TRUE(mentions(first, "narrowed to the model's domain")) << command;
        EXPECT_EQ(summary.at("limits").at("Q_sq"), (std::vector{1.0, 3.0})) << command;
        std::string shown;
        for (std::string const warning : summary["warnings"])
            shown += "sidis-gpu: warning: " + warning + "\n";
        EXPECT_EQ(outcome.err, shown) << command;
    }
}

TEST_F(Program, TheSummaryTellsWhatClippedEventsSumTo) {
    for (char const* command :
         {"generate paper.params --seed 1 -n 5000 --set 'cut.ph_t_sq=0.8 2' --set 'cut.phi_h=0 90' --json",
          "inspect events.h5 --json"}) {
        auto const summary = nlohmann::json::parse(output(command));
        double const sum = summary.at("events_cross_section_nb").at("value");
        EXPECT_NEAR(sum, 5000 * GEV_M2_TO_NB / summary.at("norm").get<double>(), 1e-9 * sum) << command;
        EXPECT_GT(sum, 1.01 * summary.at("cross_section_nb").at("total").at("value").get<double>())
            << command;
    }
}

TEST_F(Program, ABinsFlagsAreInEveryFormat) {
    std::string const command =
        "asymmetry paper.params --seed 1 -n 1e4 --set phys.sf_set=prokudin --set 'cut.Q_sq=1 3' --set "
        "'cut.x=0.05 0.6' --set phys.continuation=off --bin Q2=1,1.05 ";
    auto const bin = nlohmann::json::parse(output(command + "--json")).at("bins").at(0);
    EXPECT_THAT(bin.at("flags").get<std::vector<std::string>>(), testing::Contains("tail_outside_model"));
    EXPECT_GT(bin.at("tail_outside"), 0.1);
    EXPECT_TRUE(mentions(output(command), "; flagged tail_outside_model"));
    EXPECT_TRUE(mentions(output(command + "--format csv"), ",tail_outside_model"));
}

}  // namespace
}  // namespace sidis::test
