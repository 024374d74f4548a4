#include "host/models/grids/lhapdf.hpp"

#include <gtest/gtest.h>

#include <sidis/sf_set/grid.hpp>

#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/small_lhapdf.hpp"

namespace sidis::host {
namespace {

TEST(Lhapdf, InterpolatesEachBlockOnItsOwn) {
    test::ScratchFolder const scratch;
    sf::LhapdfSet const set(test::write_small_lhapdf(scratch.path()) / "", 7, sf::LhapdfRules::ignore);
    EXPECT_NEAR(set(sf::QUARK_U, 0.1, 2), 25 / 0.1, 1e-10);
    EXPECT_NEAR(set(sf::QUARK_UBAR, 0.01, 3.9999999), 2 / 0.01, 1e-4);
    EXPECT_NEAR(set(sf::QUARK_UBAR, 0.01, 4), 5 / 0.01, 1e-10);
    EXPECT_NEAR(set(sf::QUARK_UBAR, 0.5, 32), (5 + 1.5 * 1.5) / 0.5, 1e-10);
    EXPECT_NEAR(set(sf::QUARK_S, 0.5, 2), -2, 1e-12);
    EXPECT_EQ(set(sf::QUARK_D, 0.5, 2), 0);
    EXPECT_EQ(set(sf::QUARK_U, 0.5, 64), 0);
    EXPECT_EQ(set(sf::QUARK_U, 0.009, 2), 0);
    EXPECT_THROW(set(21, 0.5, 2), InputError);
}

TEST(Lhapdf, FindsASetByNameAndNamesItsMembers) {
    test::ScratchFolder const scratch;
    std::ofstream(test::write_small_lhapdf(scratch.path()) / "small.info", std::ios::app)
        << "ForcePositive: 1\n";
    setenv("LHAPDF_DATA_PATH", ((scratch / "absent").string() + "::" + scratch.path().string()).c_str(), 1);
    EXPECT_EQ(sf::LhapdfSet("small", 7)(sf::QUARK_S, 0.5, 2), 0);
    EXPECT_TRUE(
        test::mentions(test::refusal_of([] { read_lhapdf("small", 0); }), "Choose one from small_0007.dat"));
    EXPECT_TRUE(test::mentions(test::refusal_of([] { read_lhapdf("large", 0); }), "LHAPDF_DATA_PATH"));
    EXPECT_TRUE(test::mentions(test::refusal_of([&] { read_lhapdf(scratch.path(), 0); }), ".info"));
    unsetenv("LHAPDF_DATA_PATH");
}

TEST(Lhapdf, NamesEachFault) {
    struct Fault {
        std::string from, to, message;
    };
    for (Fault const& fault :
         std::vector<Fault>{{"PdfType: central", "Format: lhagrid2", "m:1: the format"},
                            {"0.01 1\n1 2", "1 0.01\n1 2", "m:3: x must ascend"},
                            {"0.01 1\n1 2", "0.01 2\n1 2", "m:3: the x nodes must not exceed"},
                            {"0.01 1\n1 2", "1e-320 1\n1 2", "m:3: the x nodes must be at least"},
                            {"9 20 2 -1", "9 1e308 2 -1", "m:7: '1e308' is not a number from"},
                            {"1 2\n21", "-1 2\n21", "m:4: the Q^2 nodes must be positive"},
                            {"21 2 -2 3", "21 2 2 3", "m:5: the code 2 is repeated"},
                            {"21 2 -2 3", "21 4 5 6", "m:5: no column"},
                            {"9 20 2 -1", "9 20 2", "m:7: the row has 3"},
                            {"9 20 2 -1", "9 nan 2 -1", "m:7: "},
                            {"9 20 2 -1\n", "", "m:9: the block has fewer rows"},
                            {"9 20 2 -1\n", "9 20 2 -1\n9 20 2 -1\n", "m:10: the block has more"},
                            {"0.01 1\n2 4", "0.02 1\n2 4", "m:11: all blocks"},
                            {"2 4 8", "3 4 8", "m:12: a block must start"},
                            {"9 90\n---", "9 9", "the file ends"}}) {
        std::string text = test::SMALL_LHAPDF_MEMBER;
        text.replace(text.find(fault.from), fault.from.size(), fault.to);
        EXPECT_TRUE(test::mentions(test::refusal_of([&] {
                                       parse_lhapdf({test::SMALL_LHAPDF_INFO, "i"}, {text, "m"});
                                   }),
                                   fault.message));
    }
}

TEST(Lhapdf, RefusesAMemberCutAnywhereButBetweenBlocks) {
    std::string const whole = test::SMALL_LHAPDF_MEMBER;
    for (std::size_t size = 0; size < whole.size(); ++size) {
        std::string const text = whole.substr(0, size);
        if (text.find("9 40 4 -1\n---") != std::string::npos &&
            (text.ends_with("---") || text.ends_with("---\n")))
            continue;
        std::string const message = test::refusal_of([&] {
            parse_lhapdf({test::SMALL_LHAPDF_INFO, "i"}, {text, "m"});
        });
        EXPECT_TRUE(message.starts_with("m:")) << size << ": " << message;
        EXPECT_TRUE(message.ends_with("Get a whole copy.") || message.ends_with("download the set again."))
            << message;
    }
}

TEST(Lhapdf, ReadsPublishedSets) {
    auto const folder = test::external_path("data/lhapdf");
    if (!folder) GTEST_SKIP() << "needs the external data";
    EXPECT_NEAR(0.201731 * sf::LhapdfSet(*folder / "CJ15lo")(sf::QUARK_U, 0.201731, 2.0781 * 2.0781),
                0.637983, 1e-12);
    sf::LhapdfSet const pion(*folder / "dsspipLO");
    EXPECT_NEAR(0.2 * pion(sf::QUARK_U, 0.2, 4), 0.55065, 1e-12);
    EXPECT_NEAR(0.2 * pion(sf::QUARK_D, 0.2, 4), 0.3588, 1e-12);
}

}  // namespace
}  // namespace sidis::host
