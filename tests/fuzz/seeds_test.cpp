#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "tests/fuzz/targets.hpp"
#include "tests/support/paths.hpp"

namespace sidis::fuzz {
namespace {

/// A seed that a parser refused would leave the fuzzer outside the code that matters.
TEST(FuzzSeeds, AreAcceptedWholeAndRefusedWhenSpoilt) {
    for (Target const& target : TARGETS) {
        auto const folder = test::source_path("tests/fuzz/seeds") / target.name;
        EXPECT_FALSE(is_empty(folder));
        for (auto const& seed : std::filesystem::directory_iterator(folder)) {
            std::ostringstream bytes;
            bytes << std::ifstream(seed.path()).rdbuf();
            EXPECT_TRUE(target.accepts(bytes.str())) << seed.path();
            EXPECT_FALSE(target.accepts(bytes.str() + "spoilt\n")) << seed.path();
        }
    }
}

}  // namespace
}  // namespace sidis::fuzz
