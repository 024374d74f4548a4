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
    EXPECT_EQ(first_line(read("got.csv")), "x,y,z,ph_t_sq,phi_h,phi,tau,phi_k,R,born,amm,nrad,rad,rad_f");
    ReferenceTable const got(path("got.csv")), expected(data_path("toy/e_10p6_transverse.csv"));
    ASSERT_EQ(got.rows(), expected.rows());
    for (char const* name : {"x", "phi", "R"}) EXPECT_EQ(got.column(name), expected.column(name));
    for (std::size_t row = 0; row < 18; ++row) {  // wide-angle photons, where no column loses digits
        for (char const* name : {"born", "amm", "nrad", "rad", "rad_f"}) {
            EXPECT_NEAR(got.number(name, row) / expected.number(name, row), 1, 1e-9) << name << row;
        }
    }
}

TEST_F(Program, EvaluateIntegratesOverThePhoton) {
    output("evaluate --integrate-photon" + toy_file(".params") + toy_file(".integrated.csv") + " >got.csv");
    EXPECT_TRUE(
        first_line(read("got.csv"))
            .ends_with("phi,born,amm,nrad,rad_integ,rad_integ_err,rad_f_integ,rad_f_integ_err,rc_factor"));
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
    EXPECT_TRUE(mentions(outcome.out, "\n1.5,0.6,0.4,0.1,0,0,nan,nan,nan\n"));
    EXPECT_TRUE(mentions(outcome.err, "lines 5, 6."));
}

TEST_F(Program, StructureFunctionsNeedOnlyTheModel) {
    write("model.params", "phys.sf_set select1 test\nsetup.target p\nsetup.hadron pi+\n");
    write("p.csv", "ph_t_sq,Q_sq,z,x\n0.1,2,0.5,0.25\n");
    std::string const text = output("structure-functions model.params p.csv");
    EXPECT_TRUE(text.starts_with("x,z,Q_sq,ph_t_sq,F_UUL,F_UUT,"));
    EXPECT_TRUE(text.ends_with(",F_LT_cos_phis\n0.25,0.5,2,0.1,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0\n"))
        << text;
    EXPECT_TRUE(mentions(output("structure-functions model.params p.csv --json"), "\"F_UUT\":[1.0]"));

    write("p.csv", "ph_t_sq,Q_sq,z,x\n");
    EXPECT_EQ(output("structure-functions model.params p.csv"), first_line(text) + "\n");
}

}  // namespace
}  // namespace sidis::test
