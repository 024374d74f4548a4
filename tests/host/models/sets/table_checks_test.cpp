#include <fmt/format.h>
#include <gmock/gmock.h>

#include <fstream>

#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

/// The warnings for a table whose Cahn term is `at_zero` + ph_t/10 times F_UUT.
Warnings warnings_of_table(double at_zero, Keys const& changes = {}) {
    ScratchFolder const folder;
    std::ofstream file(folder / "table.csv");
    file << "x,z,Q_sq,ph_t_sq,F_UUT,F_UU_cos_phih\n";
    for (int node = 0; node < 16; ++node) {
        int const ph_t = node & 1;
        file << fmt::format("{},{},{},{},1,{}\n", (node & 2) != 0 ? 0.9 : 0.01, (node & 4) != 0 ? 0.9 : 0.1,
                            (node & 8) != 0 ? 20 : 1, ph_t, at_zero + 0.1 * ph_t);
    }
    file.close();
    Card card = example("paper", changes)
                    .set("phys.sf_set", "table")
                    .set("phys.sf_table", (folder / "table.csv").string());
    return Generator(card, on_cpu()).warnings();
}

TEST(TableChecks, ACahnTermThatStaysAtZeroPtIsWarnedOf) {
    EXPECT_THAT(warnings_of_table(0.05), Contains(HasSubstr("F_UU_cos_phih must vanish at ph_t = 0")));
    EXPECT_THAT(warnings_of_table(1e-9), Not(Contains(HasSubstr("must vanish"))));
}

TEST(TableChecks, TheEndOfATableInPtNarrowsTheRun) {
    EXPECT_THAT(warnings_of_table(0), Contains(HasSubstr("ph_t_sq from 0 to 1 ")));
    EXPECT_THAT(warnings_of_table(0), Contains(HasSubstr("still gives some events there")));
    EXPECT_THAT(warnings_of_table(0, {{"cut.ph_t_sq", "0 1"}}), Not(Contains(HasSubstr("ph_t_sq from"))));
}

TEST(TableChecks, ASpinWithNoTermIsWarnedOf) {
    EXPECT_THAT(warnings_of_table(0, {{"setup.target_pol", "0 1 0"}}),
                Contains(HasSubstr("setup.target_pol has no effect")));
    EXPECT_THAT(warnings_of_table(0), Not(Contains(HasSubstr("has no effect"))));
}

}  // namespace
}  // namespace sidis::test
