#include <fmt/format.h>

#include "host/models/exclusive/maid_rows.hpp"
#include "tests/support/event_files.hpp"
#include "tests/support/exclusive_reference.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

using host::HAPRAD_LAYOUT;
using host::SIMC_LAYOUT;

constexpr char const* HAPRAD_ROW = "   1.5000   0.2500  -0.1250   0.0000   0.0625";

std::string repeated(std::string const& row, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) text += row + "\n";
    return text;
}

/// A made-up table of SIMC, with the text that follows its rows. `L` fills its field.
std::string made_up_simc(double T, double L = 0.5) {
    std::string row = fmt::format("{:11.5f}{:8.4f}", T, L);
    for (int column = 2; column < 18; ++column) row += fmt::format("{:8.4f}", -0.001 * column);
    return repeated(row, SIMC_LAYOUT.rows) + "\n  " + std::string(6, '\0') + " SIG0  Ae\n *** Note ***\n";
}

TEST(MaidRows, AreReadHoweverTheyWereSaved) {
    for (char const* row : {HAPRAD_ROW, "1.5,0.25,-0.125,0,6.25E-02", ";1,5;0,25;-0,125;0;0,0625;;",
                            "1,5\t0,25\t-0,125\t0\t0,0625", R"("1,5","0,25","-0,125",0,"0,0625")",
                            "\"1.5 0.25 -0.125 0 0.0625\""}) {
        std::string const text =
            "MAID 2003 for pi+\nT,L,TT,LT,LTP\n;;;\n" + repeated(row, HAPRAD_LAYOUT.rows) + "\n,,,\n";
        host::MaidRows const rows = host::parse_maid_rows(text, "t");
        ASSERT_EQ(rows.numbers.size(), 5 * HAPRAD_LAYOUT.rows) << row;
        EXPECT_TRUE(std::ranges::equal(rows[777], std::array{1.5, 0.25, -0.125, 0.0, 0.0625})) << row;
    }
    host::MaidRows const touching = host::parse_maid_rows(made_up_simc(2, 123.4567), "t");
    EXPECT_TRUE(std::ranges::equal(touching[5].first(3), std::array{2.0, 123.4567, -0.002}));
}

TEST(MaidRows, AreRefusedByLine) {
    std::string const two = repeated(HAPRAD_ROW, 2), simc = made_up_simc(2);
    for (auto const& [text, fault] :
         Keys{{"", "t: has no row of numbers"},
              {"title\n1 2 3\n", "t:2: 3 fields"},
              {"1 2 x 4 5\n", "t:1: field 3, 'x', is not a number"},
              {two + "1 nan 3 4 5\n", "t:3: field 2"},
              {two + "1 2 3 4 inf\n", "t:3: field 5"},
              {two + "-1 2 3 4 5\n", "t:3: the transverse cross section"},
              {two + "1,2,,4,5\n", "t:3: 4 fields"},
              {two, "t:2: the file ends after 2 of the 51606 rows"},
              {repeated(HAPRAD_ROW, HAPRAD_LAYOUT.rows + 1), "t:51607: a row after"},
              {std::string(simc).replace(148 + 19, 8, "********"), "t:2: field 3, '********'"},
              {simc.substr(148), "comes after only 26449 of the 26450 rows"}}) {
        EXPECT_TRUE(mentions(refusal_of([&, &bad = text] { host::parse_maid_rows(bad, "t"); }), fault));
    }
}

class MaidFolder : public testing::Test {
protected:
    MaidFolder() {
        write_bytes(folder / "maidpi0p.dat", made_up_simc(2));
        write_bytes(folder / "maidpi0n.dat", made_up_simc(4));
        copy_file(data_path("exclusive/builtin_p_pi0.params"), folder / "card");
    }

    /// The path leads to the table only from the card's folder.
    Card card(char const* target, char const* table) const {
        return Card::load(folder / "card")
            .set("phys.exclusive", "table")
            .set("phys.exclusive_table", table)
            .set("setup.target", target)
            .set("phys.sf_set", "prokudin");
    }

    ScratchFolder folder;
    ReferenceTable points{data_path("exclusive/builtin_p_pi0.csv")};
};

TEST_F(MaidFolder, GivesEachNucleonItsTable) {
    create_directory_symlink(folder.path(), folder / "tables");
    std::vector<double> const of_proton = excl_at(points, card("p", "maidpi0p.dat"));
    std::vector<double> mean = excl_at(points, card("p", "maidpi0n.dat"));
    EXPECT_GT(worst_relative_difference(mean, of_proton), 0.9);
    for (std::size_t i = 0; i < mean.size(); ++i) mean[i] = (mean[i] + of_proton[i]) / 2;
    EXPECT_LE(worst_relative_difference(excl_at(points, card("d", "tables")), mean), 1e-12);
}

TEST_F(MaidFolder, NamesWhatIsMissingOrOfAnotherChannel) {
    auto const refusal = [](Card const& keys) {
        return refusal_of([&] { batch::Evaluator const loaded(keys, on_cpu()); });
    };
    EXPECT_TRUE(mentions(refusal(card("d", "maidpi0p.dat")), "needs two tables"));
    EXPECT_TRUE(
        mentions(refusal(card("p", folder.path().c_str()).set("setup.hadron", "pi+")), "maidpipn.dat"));
    EXPECT_TRUE(
        mentions(refusal(Card::load(folder / "card").set("phys.exclusive", "table")), "name the MAID table"));
    std::string warnings;
    batch::Evaluator const doubted(
        card("p", "maidpi0n.dat"),
        {.backend = Backend::cpu, .on_warning = [&](std::string const& text) { warnings += text; }});
    EXPECT_TRUE(mentions(warnings, "looks like the table of pi0 from a neutron"));
}

TEST_F(MaidFolder, TiesAGridToTheNumbersOfItsTable) {
    auto const generator = [&](char const* table) {
        return Generator(card("p", table)
                             .set("phys.rc_method", "approx")
                             .set("cut.Q_sq", "2 3")
                             .set("mc.nrad.enable", "off")
                             .set("mc.rad.enable", "off"),
                         on_cpu());
    };
    generator("maidpi0p.dat").save_grid(folder / "grid");
    write_bytes(folder / "copy.txt", "a title\r\n" + made_up_simc(2));
    EXPECT_NO_THROW(generator("copy.txt").load_grid(folder / "grid"));
    EXPECT_TRUE(mentions(refusal_of([&] { generator("maidpi0n.dat").load_grid(folder / "grid"); }),
                         "exclusive table"));
}

}  // namespace
}  // namespace sidis::test
