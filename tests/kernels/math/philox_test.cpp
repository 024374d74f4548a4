#include <gtest/gtest.h>

#include <array>

#include "kernels/math/one_lane.hpp"

namespace sidis::kernels {
namespace {

// The known answers published with Random123.
TEST(Philox, GivesTheKnownAnswers) {
    auto const words = [](Four<std::uint32_t> const& counter, std::uint64_t key) {
        auto const [a, b, c, d] =
            SerialPlatform::philox({key, counter.d, counter.c >> 8U},
                                   std::uint64_t{counter.b} << 32U | counter.a, counter.c & 0xFFU);
        return std::array{a, b, c, d};
    };
    using Words = std::array<std::uint32_t, 4>;
    EXPECT_EQ(words({0, 0, 0, 0}, 0), (Words{0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8}));
    EXPECT_EQ(words({0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344}, 0x299f31d0a4093822),
              (Words{0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1}));
}

TEST(Philox, UniformsNeverReachTheEnds) {
    EXPECT_GT(uniform_from(0.0), 0);
    EXPECT_LT(uniform_from(4294967295.0), 1);
}

}  // namespace
}  // namespace sidis::kernels
