#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "tests/apps/program.hpp"

namespace sidis::test {
namespace {

std::string const TOY_ACROSS =
    " paper.params --set phys.sf_set=toy --set 'setup.target_pol=0 0.8 0' --seed 1 ";

TEST_F(Program, AsymmetryGivesOneTableInThreeFormats) {
    std::string const command =
        "asymmetry" + TOY_ACROSS + "-n 2e5 --bin x=0.1,0.55,0.6 --set mc.luminosity=1 ";
    auto const table = nlohmann::json::parse(output(command + "--json"));
    ASSERT_EQ(table.at("bins").size(), 2);
    EXPECT_EQ(table["bins"][1].at("edges").at("x"), (std::vector{0.55, 0.6}));
    auto const& sivers = table["bins"][0].at("moments").at("UT:sin(phi_h-phi_S)");
    double const born = sivers.at("born").at("value"), rc = sivers.at("rc").at("value");
    EXPECT_NEAR(sivers.at("ratio").at("value"), rc / born, 1e-12);
    EXPECT_GT(sivers.at("projected_error"), 0);
    EXPECT_TRUE(table["bins"][1].at("moments").at("UU:cos(phi_h)").at("rc").at("value").is_null());
    EXPECT_EQ(table.at("left_out").at("LU:sin(phi_h)"), "setup.beam_pol is 0");

    std::string const csv = output(command + "--format csv");
    EXPECT_TRUE(csv.starts_with("x_lo,x_hi,mean_x,"));
    EXPECT_TRUE(mentions(csv, fmt::format(",UT:sin(phi_h-phi_S),{},", born)));
    EXPECT_EQ(std::ranges::count(csv, ','), 18 * std::ranges::count(csv, '\n'));
    std::string const text = output(command);
    EXPECT_TRUE(mentions(text, "twice the mean"));
    EXPECT_TRUE(mentions(text, "No LT, LU, LL moments: setup.beam_pol is 0."));
}

TEST_F(Program, AsymmetryFitsAFileAtItsOwnLevel) {
    output("generate" + TOY_ACROSS + "-n 5000 --set phys.rc_method=none");
    auto const bin = nlohmann::json::parse(output("asymmetry --events events.h5 --json")).at("bins").at(0);
    auto const& moment = bin.at("moments").at("UU:cos(phi_h)");
    EXPECT_FALSE(moment.contains("rc"));
    EXPECT_EQ(bin.at("events"), 5000);
    ASSERT_EQ(bin.at("covariance").size(), 7);
    EXPECT_NEAR(std::sqrt(bin["covariance"][0][0].get<double>()), moment.at("born").at("error"), 1e-12);

    for (char const* bad : {"--events events.h5 -n 1e5", "--events paper.params", "paper.params -n 3",
                            "paper.params --format xml", "paper.params --bin x=0.7,0.9"})
        EXPECT_EQ(run(std::string("asymmetry ") + bad).status, 2) << bad;
}

}  // namespace
}  // namespace sidis::test
