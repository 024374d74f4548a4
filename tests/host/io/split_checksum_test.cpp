#include "host/io/events/split_checksum.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "host/io/events/checksum.hpp"

namespace sidis::test {
namespace {

using host::SplitChecksum;

std::vector<char> random_bytes(std::size_t count) {
    std::mt19937 random(1);
    std::vector<char> bytes(count);
    std::ranges::generate(bytes, [&] { return static_cast<char>(random()); });
    return bytes;
}

TEST(SplitChecksum, APieceOfAnyLengthAndPlaceGivesTheLibrarysSum) {
    std::vector<char> const bytes = random_bytes(3400);
    constexpr std::size_t after = 70;
    SplitChecksum::Piece piece, rest;
    for (std::size_t const offset : {0, 1, 63, 64, 65, 240, 1000, 1024, 1025}) {
        SplitChecksum before;
        before.add(std::span(bytes).first(offset));
        rest.prepare(std::span(bytes).subspan(offset), offset);
        for (std::size_t end = offset; end + after <= bytes.size(); ++end) {
            SCOPED_TRACE(std::to_string(offset) + " to " + std::to_string(end));
            SplitChecksum sum = before;
            piece.prepare(std::span(bytes).subspan(offset, end - offset), offset);
            sum.add(piece);
            ASSERT_EQ(sum.value(), host::checksum_of(std::span(bytes).first(end)));
            sum.add(std::span(bytes).subspan(end, after));
            ASSERT_EQ(sum.value(), host::checksum_of(std::span(bytes).first(end + after)));
            sum = before;
            sum.add(rest, end - offset);
            ASSERT_EQ(sum.value(), host::checksum_of(std::span(bytes).first(end)));
        }
    }
}

TEST(SplitChecksum, StreamsOfUnequalLengthsAreSummedTogether) {
    std::vector<char> const bytes = random_bytes(20000);
    std::array<std::size_t, 4> const lengths = {3000, 0, 9000, 100};
    std::array<SplitChecksum, 4> sums;
    std::array<SplitChecksum::Piece, 4> pieces;
    for (std::size_t const turn : {0, 1}) {
        for (std::size_t i = 0; i < sums.size(); ++i)
            pieces[i].prepare(std::span(bytes).subspan(i + turn * lengths[i], lengths[i]), turn * lengths[i]);
        SplitChecksum::add_each(sums, pieces);
    }
    for (std::size_t i = 0; i < sums.size(); ++i)
        EXPECT_EQ(sums[i].value(), host::checksum_of(std::span(bytes).subspan(i, 2 * lengths[i]))) << i;
}

TEST(SplitChecksum, AnyCutsGiveTheLibrarysSum) {
    std::vector<char> const bytes = random_bytes(300000);
    std::mt19937 random(2);
    SplitChecksum sum;
    for (std::size_t done = 0; done + 4096 < bytes.size();) {
        std::size_t const count = random() % 2 == 0 ? random() % 17 * 256 : random() % 65;
        sum.add(std::span(bytes).subspan(done, count));
        done += count;
        ASSERT_EQ(sum.value(), host::checksum_of(std::span(bytes).first(done))) << done;
    }
}

}  // namespace
}  // namespace sidis::test
