#include <gtest/gtest.h>
#include <pwd.h>

#include <sidis/typed_input.hpp>

namespace sidis {
namespace {

TEST(TypedInput, CountsTakeSuffixesExactly) {
    EXPECT_EQ(parse_count("10M"), 10'000'000);
    EXPECT_EQ(parse_count("1.001k"), 1001);
    EXPECT_EQ(parse_count("4.35 G"), 4'350'000'000);
    EXPECT_EQ(parse_count("1e3"), 1000);
    for (char const* text : {"", "k", "1m", "1kk", "1e3k", "0.0001k", "infk", "99999999999G"})
        EXPECT_FALSE(parse_count(text)) << text;
}

TEST(TypedInput, OnlyALeadingTildeOfAKnownUserIsExpanded) {
    passwd const* const root = getpwuid(0);
    ASSERT_NE(root, nullptr);
    std::string const name = root->pw_name, home = root->pw_dir;
    EXPECT_EQ(expand_home("~" + name + "/a.h5"), home + "/a.h5");
    for (char const* path : {"a/~/b", "~no such user/a", "a~"}) EXPECT_EQ(expand_home(path), path);
}

TEST(TypedInput, ASlipMustFitOneWordAlone) {
    EXPECT_EQ(did_you_mean("megre", {"merge", "help"}), " Did you mean merge?");
    EXPECT_EQ(did_you_mean("bat", {"cat", "hat"}), "");
    EXPECT_EQ(did_you_mean("avx3", {"avx2"}), "");
    EXPECT_EQ(did_you_mean("margin", {"merge"}), "");
}

}  // namespace
}  // namespace sidis
