#include <nlohmann/json.hpp>

#include "tests/apps/program.hpp"
#include "tests/support/reference_table.hpp"

namespace sidis::test {
namespace {

std::string first_line(std::string const& text) { return text.substr(0, text.find('\n')); }

std::string toy_file(std::string const& ending) {
    return " '" + data_path("toy/e_10p6_transverse" + ending).string() + "'";
}

TEST_F(Program, EvaluateEchoesThePointsExactlyAndMeetsTheReference) {
    output("evaluate" + toy_file(".params") + toy_file(".csv") + " >got.csv");
    EXPECT_EQ(first_line(read("got.csv")),
              "x,y,z,ph_t_sq,phi_h,phi,tau,phi_k,R,born,amm,nrad,rad,rad_f,flags,born_in,amm_in,nrad_in,rad_"
              "in,rad_f_in");
    ReferenceTable const got(path("got.csv")), expected(data_path("toy/e_10p6_transverse.csv"));
    ASSERT_EQ(got.rows(), expected.rows());
    for (char const* name : {"x", "phi", "R"}) EXPECT_EQ(got.column(name), expected.column(name));
    for (std::size_t row = 0; row < 18; ++row) {  // wide-angle photons, where no column loses digits
        for (char const* name : {"born", "amm", "nrad", "rad", "rad_f"}) {
            EXPECT_NEAR(got.number(name, row) / expected.number(name, row), 1, 1e-9) << name << row;
        }
    }
}

TEST_F(Program, EvaluateAppendsTheExclusiveTailWithoutR) {
    std::string const stem = " '" + data_path("exclusive/builtin_n_pi0").string();
    output("evaluate --integrate-photon" + stem + ".params'" + stem + ".csv' >got.csv");
    EXPECT_TRUE(mentions(first_line(read("got.csv")), "phi_k,born,amm,nrad,rad_integ,"));
    EXPECT_TRUE(mentions(first_line(read("got.csv")),
                         "rc_factor,excl,excl_integ,excl_integ_err,tail_outside,flags,R_excl,excl_in"));
    ReferenceTable const got(path("got.csv"));
    auto const first = [&](char const* name) { return got.number(name, 0); };
    EXPECT_NEAR(first("excl") / first("excl_in"), 1, 1e-9);
    EXPECT_NEAR(
        first("rc_factor") * first("born") - first("nrad") - first("rad_integ") - first("rad_f_integ"),
        first("excl_integ"), 1e-6 * first("excl_integ"));
}

TEST_F(Program, EvaluateIntegratesOverThePhoton) {
    output("evaluate --integrate-photon" + toy_file(".params") + toy_file(".integrated.csv") + " >got.csv");
    EXPECT_TRUE(mentions(first_line(read("got.csv")),
                         "phi,born,amm,nrad,rad_integ,rad_integ_err,rad_f_integ,rad_f_integ_err,rc_factor,"
                         "tail_outside,flags,"));
    ReferenceTable const got(path("got.csv")), expected(data_path("toy/e_10p6_transverse.integrated.csv"));
    for (std::size_t row = 0; row < expected.rows(); ++row) {
        for (char const* name : {"rad_integ", "rad_f_integ"})
            EXPECT_NEAR(got.number(name, row) / expected.number(name, row), 1, 0.01);
    }
}

TEST_F(Program, RowsOutsideThePhaseSpaceAreNanAndNamed) {
    write("p.csv",
          "My points\nphi;phi_h;ph_t_sq;z;y;x\n"
          "0;0;0,1;0,4;0,6;0,2\n\n0;0;0,1;0,4;0,6;1,5\n0;0;90;0,4;0,6;0,2\n");
    Outcome const outcome = run("evaluate paper.params - --quiet <p.csv");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(mentions(outcome.out, "\n1.5,0.6,0.4,0.1,0,0,nan,nan,nan,8\n"));
    EXPECT_TRUE(mentions(outcome.err, "lines 5, 6."));
}

TEST_F(Program, StructureFunctionsNeedOnlyTheModel) {
    write("model.params", "phys.sf_set select1 test\nsetup.target p\nsetup.hadron pi+\n");
    write("p.csv", "ph_t_sq,Q_sq,z,x\n0.1,2,0.5,0.25\n");
    std::string const text = output("structure-functions model.params p.csv");
    EXPECT_TRUE(text.starts_with("x,z,Q_sq,ph_t_sq,F_UUL,F_UUT,"));
    EXPECT_TRUE(
        text.ends_with(",F_LT_cos_phis,flags\n0.25,0.5,2,0.1,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0\n"))
        << text;
    EXPECT_TRUE(mentions(output("structure-functions model.params p.csv --json"), "\"F_UUT\":[1.0]"));

    write("p.csv", "ph_t_sq,Q_sq,z,x\n");
    EXPECT_EQ(output("structure-functions model.params p.csv"), first_line(text) + "\n");
}

TEST_F(Program, OtherColumnsAreCarriedAndTheOutputReadsBack) {
    write("p.csv",
          "bin,xB,Q2,z,pT,phi_h_deg,,bin,id,warnings\n\"A, \"\"low\"\" # 1\",0.2,2.5,0.4,0.3,90,7,B,007,\n");
    output("evaluate paper.params p.csv >once.csv");
    std::string const once = read("once.csv");
    EXPECT_EQ(first_line(once),
              "x,y,z,ph_t_sq,phi_h,phi,born,amm,nrad,flags,bin,Q2,pT,phi_h_deg,column,bin_2,id,warnings_in");
    EXPECT_TRUE(once.ends_with(",0,\"A, \"\"low\"\" # 1\",2.5,0.3,90,7,B,007,\n")) << once;

    auto const twice = nlohmann::json::parse(output("evaluate paper.params once.csv --json"));
    EXPECT_EQ(twice.at("born"), twice.at("born_in"));
    EXPECT_EQ(twice.at("bin").at(0), "A, \"low\" # 1");
    EXPECT_EQ(twice.at("id").at(0), "007");
    EXPECT_EQ(twice.at("Q2").at(0), 2.5);
    EXPECT_TRUE(twice.at("flags").at(0).is_number_integer());
    EXPECT_FALSE(twice.contains("warnings"));
}

TEST_F(Program, EachKindOfFlagIsWarnedOfOnce) {
    write("p.csv",
          "x,Q2,z,pT,phi_h\n0.2,2.5,0.4,0.3,0\n0.2,0.5,0.4,0.3,0\n0.2,2.5,1.4,0.3,0\n0.2,0.6,0.4,0.3,0\n");
    for (std::string const command : {"evaluate", "structure-functions"}) {
        auto const sheet = nlohmann::json::parse(output(command + " paper.params p.csv --json --quiet"));
        EXPECT_EQ(sheet.at("flags").dump(), "[0,4,8,4]") << command;
        ASSERT_EQ(sheet.at("warnings").size(), 2U) << sheet;
        EXPECT_TRUE(mentions(sheet["warnings"][0], "outside the phase space, so printed as nan: line 4."));
        EXPECT_TRUE(mentions(sheet["warnings"][1], "outside their domain: lines 3, 5."));
    }
    Outcome const integrated = run("evaluate --integrate-photon paper.params p.csv --json");
    auto const sheet = nlohmann::json::parse(integrated.out);
    EXPECT_EQ(sheet.at("flags").dump(), "[0,6,8,6]");
    EXPECT_TRUE(sheet.at("rc_factor").at(1).is_null());
    EXPECT_TRUE(mentions(integrated.err, "printed as nan: line 4."));
    EXPECT_TRUE(mentions(integrated.err, "too low: lines 3, 5."));
}

TEST_F(Program, TheExamplePointsGiveNoWarning) {
    std::string const arguments =
        " paper.params --quiet '" + source_path("examples/points.csv").string() + "'";
    for (char const* command : {"evaluate", "structure-functions"})
        EXPECT_EQ(run(command + arguments).err, "");
    EXPECT_TRUE(
        mentions(run("evaluate --set setup.beam_energy=11" + arguments).err, "Q_sq contradicts x and y"));
}

}  // namespace
}  // namespace sidis::test
