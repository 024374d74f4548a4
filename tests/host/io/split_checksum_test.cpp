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

TEST(SplitChecksum, EveryStartOfAPieceHasTheLibrarysSum) {
    std::vector<char> const bytes = random_bytes(4200);
    for (std::size_t const offset : {0, 1, 1000, 1024, 1025}) {
        SplitChecksum before;
        before.add(std::span(bytes).first(offset));
        SplitChecksum::Piece piece;
        piece.prepare(std::span(bytes).subspan(offset), offset);
        for (std::size_t count = 0; offset + count <= bytes.size(); ++count) {
            SplitChecksum sum = before;
            sum.add(piece, count);
            ASSERT_EQ(sum.value(), host::checksum_of(std::span(bytes).first(offset + count)))
                << offset << " " << count;
        }
    }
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
