#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "kernels/cpu/cpu.hpp"
#include "tests/support/comparison.hpp"

namespace sidis::kernels {
namespace {

TEST(CpuLauncher, RepeatsSlotsInOrderAndLeavesValidOnesInThePadding) {
    std::shared_ptr<Memory> const memory = host_memory();
    std::mt19937 random(1);
    for (std::size_t count = 0; count <= 4 * widest_pack; ++count) {
        std::vector<double> tickets(padded(count) + 1), expected;
        for (std::size_t i = 0; i < count; ++i) {
            auto const slot = static_cast<double>(count - i);
            std::size_t const copies = random() % 200 == 0 ? 3 : random() % 2;
            tickets[i] = Ticket::of(slot, static_cast<double>(copies));
            expected.insert(expected.end(), copies, slot);
        }
        for (Simd const simd : simd_levels()) {
            Buffer<double> const in(memory, tickets), out(memory, 16 * widest_pack);
            auto const launcher = make_cpu_launcher(simd, memory);
            Buffer<std::uint64_t> const total(memory, 1);
            launcher->repeat(in.span(), count, out.span().part(0, 3), total.span());
            EXPECT_EQ(total.span()[0], expected.size());
            EXPECT_EQ(out.span()[3], 0) << "beyond the capacity";
            launcher->repeat(in.span(), count, out.span(), total.span());
            ASSERT_EQ(total.span()[0], expected.size());
            std::span<double const> const list(out.span().data(), out.size());
            EXPECT_TRUE(std::ranges::equal(list.first(expected.size()), expected));
            auto const is_slot = [&](double slot) { return slot >= 0 && slot <= static_cast<double>(count); };
            EXPECT_TRUE(test::holds_for_all(list, is_slot)) << name(simd);
        }
    }
}

}  // namespace
}  // namespace sidis::kernels
