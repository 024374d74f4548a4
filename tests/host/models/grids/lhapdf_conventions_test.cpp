#include <sidis/sf_set/grid.hpp>

#include "host/models/grids/lhapdf.hpp"
#include "tests/support/lhapdf_fixture.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/small_lhapdf.hpp"

namespace sidis::test {
namespace {

class LhapdfNames : public WithLhapdfPath {
protected:
    /// A member whose x f is `mark` everywhere.
    void write_marked(std::string const& folder, int member, double mark) const {
        MadeUpLhapdf{.xf = [=](int, double, double) { return mark; }}.write(scratch / folder, member);
    }
    static double mark_of(std::string const& set, int member = 0) {
        return host::read_lhapdf(set, member).rows[0][0][0];
    }
    static std::string refusal(std::string const& set, int member = 0) {
        return refusal_of([&] { mark_of(set, member); });
    }
};

TEST_F(LhapdfNames, TakeAMemberAfterASlash) {
    for (int const member : {0, 3}) write_marked("fit", member, 10 + member);
    EXPECT_EQ(mark_of("fit/0"), 10);
    EXPECT_EQ(mark_of("fit/3"), 13);
    EXPECT_EQ(mark_of("fit/0003", 3), 13);
    EXPECT_EQ(mark_of(scratch / "fit/3"), 13);
    EXPECT_TRUE(mentions(refusal("fit/3", 2), "Give only one"));
    EXPECT_TRUE(mentions(refusal("fit/4"), "there is no member 4"));
    EXPECT_TRUE(mentions(refusal("other/3"), "set other is not a folder"));

    write_marked("years/2015", 0, 5);
    EXPECT_EQ(mark_of(scratch / "years/2015"), 5);
}

TEST_F(LhapdfNames, TakeAnIdFromTheIndices) {
    EXPECT_TRUE(mentions(refusal("12303"), "no pdfsets.index has the ID 12303"));
    for (int const member : {0, 3}) write_marked("later/fit", member, 10 + member);
    std::ofstream(scratch / "pdfsets.index") << "# ours\n12300 fit 1\n";
    std::ofstream(scratch / "later/pdfsets.index") << "251 first 1\n12300 hidden 2\n\n12400 absent 1\n";
    data_path.set(fmt::format("{0}:{0}/later::", scratch.path().string()));
    EXPECT_EQ(mark_of("12300"), 10);
    EXPECT_EQ(mark_of("12303"), 13);
    EXPECT_TRUE(mentions(refusal("12401"), "set absent is not a folder"));
    EXPECT_TRUE(mentions(refusal("250"), "no pdfsets.index has the ID 250"));
}

TEST_F(LhapdfNames, AreSoughtOnLhapathOnlyWithoutTheNewerVariable) {
    write_marked("older/fit", 0, 1);
    ScopedVariable const older("LHAPATH", "/absent:" + (scratch / "older").string());
    EXPECT_TRUE(mentions(refusal("fit"), "search path (" + scratch.path().string() + ")"));
    data_path.set(std::nullopt);
    EXPECT_EQ(mark_of("fit"), 1);
}

TEST_F(LhapdfNames, AreSoughtInAnInstallationUnlessTwoColonsEndThePath) {
    write_marked("prefix/share/LHAPDF/fit", 0, 1);
    write_marked("conda/share/LHAPDF/fit", 0, 2);
    create_directory(scratch / "prefix/bin");
    std::ofstream(scratch / "prefix/bin/lhapdf-config") << "\n";
    ScopedVariable const path("PATH", scratch / "prefix/bin"), conda("CONDA_PREFIX", scratch / "conda");
    EXPECT_TRUE(mentions(refusal("fit"), "LHAPDF_DATA_PATH"));
    data_path.set(scratch.path());
    EXPECT_EQ(mark_of("fit"), 1);
    path.set(std::nullopt);
    EXPECT_EQ(mark_of("fit"), 2);

    write_marked("work/fit", 0, 3);
    std::filesystem::path const before = std::filesystem::current_path();
    current_path(scratch / "work");
    EXPECT_EQ(mark_of("fit"), 3);
    write_marked("fit", 0, 4);
    EXPECT_EQ(mark_of("fit"), 4);
    current_path(before);
}

TEST_F(LhapdfNames, FindTheInfoFileAndTheMemberEachOnItsOwn) {
    write_marked("shared/fit", 0, 1);
    create_directory(scratch / "fit");
    std::ofstream(scratch / "fit/fit.info") << "Format: lhagrid1\nExtrapolator: nearest\n";
    data_path.set(fmt::format("{0}:{0}/shared::", scratch.path().string()));
    EXPECT_EQ(host::read_lhapdf("fit", 0).extrapolator, host::Extrapolator::nearest);
}

host::LhapdfMember with_info(std::string const& info) {
    return host::parse_lhapdf({info, "i"}, {SMALL_LHAPDF_MEMBER, "m"});
}

TEST(LhapdfYaml, TextWithinAValueIsNoKey) {
    for (std::string const note :
         {"Note: 'typed in by hand.\n  Format: as in a table\n  Interpolator: log'\n",
          "Note: \"it's\n  ForcePositive: always\"\n", "Note: |\n  Format: free\n\n  Interpolator: log\n",
          "Note: >-\n  Interpolator: log\n", "Fit:\n  Format: csv\n  Interpolator: log\n",
          "Notes:\n- Format: csv\n", "# Interpolator: log\n"}) {
        EXPECT_EQ(with_info("Format: lhagrid1\nInterpolator: cubic\n" + note).interpolator,
                  host::Interpolator::cubic)
            << note;
    }
}

TEST(LhapdfYaml, AValueMayBeWrittenInAnyOfItsWays) {
    for (std::string const info :
         {"Format: lhagrid1\nInterpolator:\n  log  # continued\n",
          "'Format': \"lhagrid1\"\nInterpolator: >\n  log\n", "{Format: lhagrid1,\n Interpolator: log}\n",
          "---\nFormat: lhagrid1\nUsual: &usual log\nInterpolator: *usual\n...\n"}) {
        EXPECT_EQ(with_info(info).interpolator, host::Interpolator::log) << info;
    }
    for (std::string const list : {"[-1, 1,\n  21]", "\n- -1\n- 1 # d\n- 21", "\n  - -1\n  - '1'\n  - 21"}) {
        EXPECT_EQ(with_info("Format: lhagrid1\nFlavors: " + list + "\n").keys.flavors.value().values,
                  (std::vector<std::string>{"-1", "1", "21"}));
    }
}

TEST(LhapdfYaml, LinesThatAreNotYamlAreStillRead) {
    for (std::string const& info : std::vector<std::string>{
             "SetDesc: a fit: the best\nFormat: lhagrid1\nForcePositive: 1\n",
             "SetDesc: 'D'Alesio's'\nformat: LHAGRID1\nforcepositive: '1' # yes\n",
             "Format: lhagrid1\nSetDesc: 'never closed\nForcePositive: 1\n",
             "Format: lhagrid1\nForcePositive:1\n", "Format:lhagrid1\nForcePositive:1",
             "Authors:\n  Format: lhagrid1\n  ForcePositive: 1\n",
             "free text\n\tFormat: lhagrid1\nFlavors: [1, 2\nForcePositive: 1\n",
             "Deep: " + std::string(100'000, '[') + "\nFormat: lhagrid1\nForcePositive: 1\n"}) {
        EXPECT_TRUE(with_info(info).force_positive) << info.substr(0, 80);
    }
    EXPECT_TRUE(mentions(refusal_of([] { with_info("Format: lhagrid1\n\nForcePositive: yes\n"); }),
                         "i:3: ForcePositive must be"));
}

}  // namespace
}  // namespace sidis::test
