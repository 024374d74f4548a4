#include <cmath>
#include <functional>

#include "tests/simulator/checks/support.hpp"

namespace sidis::simulator {
namespace {

using testing::ElementsAre;

TEST(Instructions, ExchangeValuesInAWarp) {
    std::array<std::function<u32(u32)>, warp_rows> const expected{
        [](u32 lane) { return 105 + lane / 8 * 8; },
        [](u32 lane) { return 100 + (lane % 16 < 3 ? lane : lane - 3); },
        [](u32 lane) { return 100 + (lane % 16 > 12 ? lane : lane + 3); },
        [](u32 lane) { return 100 + (lane ^ 6); },
        [](u32) { return 0x22222222; },
        [](u32) { return 1; },
        [](u32) { return 2; },
        [](u32 lane) { return 0xFFU << lane / 8 * 8; },
        [](u32 lane) { return 0x55555555U << lane % 2; },
        [](u32 lane) { return 28 + lane / 8 * 64; },
        [](u32) { return -28; },
        [](u32 lane) { return 0x55U << lane / 8 * 8; },
        [](u32 lane) { return lane % 2 == 0 ? 0x55555555 : 0; },
        [](u32 lane) { return 2 * lane; },
        [](u32) { return all_lanes; },
        [](u32 lane) { return lane; },
        [](u32 lane) { return (1U << lane) - 1; },
        [](u32 lane) { return all_lanes >> (31 - lane); },
        [](u32 lane) { return ~(all_lanes >> (31 - lane)); },
        [](u32 lane) { return lane < 20 ? 0xFFFFF : 0; }};
    std::size_t const count = expected.size() * warp_size;
    u32* const rows = device_zeros<u32>(count);
    launch(exchange_in_warp, {1, warp_size}, rows);
    auto const results = host_copy(rows, count);
    for (u32 i = 0; i < count; ++i)
        ASSERT_EQ(results[i], expected[i / warp_size](i % warp_size))
            << "row " << i / warp_size << ", lane " << i % warp_size;
}

TEST(Instructions, WorkOnBits) {
    u32 const a = 0x12345678, b = 0x9ABCDEF0;
    u64* const rows = device_zeros<u64>(bit_rows);
    launch(work_on_bits, {}, rows, a, b, (u64{3} << 62) + 2);
    EXPECT_EQ(host_copy(rows, bit_rows),
              (std::vector<u64>{13, 3, 0x1E6A2C48, 28, 6, 12, 0x0B00EA4E, 0x0B00EA4E242D2080,
                                0xF8CC93D6242D2080, 0x9000000000000003, 0x9A56F078, 0xBCDEF012, 0xF0123456,
                                0xCDE, 0xFFFFFCDE, 0x9ABCD780}));
}

TEST(Instructions, AtomicsWorkInEverySpace) {
    auto const fields = [](Tallies const& t) {
        return std::tuple(t.sum, t.count, t.first_comer, t.last_comer, t.wide_count >> 32, ~t.greatest,
                          t.greatest_signed);
    };
    for (bool const generic : {false, true}) {
        auto* const tallies = device_zeros<Tallies>(2);
        launch(tally, {1, 64}, tallies, tallies + 1, generic);
        auto const results = host_copy(tallies, 2);
        EXPECT_THAT(fields(results[0]), testing::FieldsAre(496, 32, 1, 63, 32, 0, 5));
        EXPECT_THAT(fields(results[1]), testing::FieldsAre(512, 32, 2, 64, 32, 1, 4));
    }
}

TEST(Instructions, LoadVectors) {
    f64* const reals = device_copy<f64>({1, 2, 3, 4, 0, 0, 0, 0});
    launch(copy_pairs, {1, 2}, reals + 4, reals);
    EXPECT_THAT(host_copy(reals + 4, 4), ElementsAre(1, 2, 3, 4));
    u32* const words = device_copy<u32>({1, 2, 3, 4, 0, 0, 0, 0});
    launch(copy_quads, {}, words + 4, words);
    EXPECT_THAT(host_copy(words + 4, 4), ElementsAre(1, 2, 3, 4));
}

TEST(Instructions, IndexParametersAndLocalMemory) {
    f64* const sums = device_zeros(warp_size);
    launch(look_up, {1, warp_size}, sums, {{0, 1, 2, 3, 4, 5, 6, 7}});
    auto const results = host_copy(sums, warp_size);
    for (u32 i = 0; i < warp_size; ++i)
        EXPECT_EQ(results[i], i % 8 + (i >> 2) + 100 * ((35 - i) % 8) + 1000 * i);
}

TEST(Instructions, CallFunctionsThatReadTables) {
    std::vector<f64> const angles{0.5, 1e22, -3, 4e100};
    f64* const sines = device_zeros(angles.size());
    launch(take_sines, {1, 4}, sines, device_copy(angles));
    auto const results = host_copy(sines, angles.size());
    for (std::size_t i = 0; i < angles.size(); ++i) EXPECT_DOUBLE_EQ(results[i], std::sin(angles[i]));
}

TEST(Instructions, CountAtABarrierInTwoDimensions) {
    u32* const counts = device_zeros<u32>(6);
    launch(count_at_barrier, {.grid = {2, 3}, .block = {10, 5}, .shared_bytes = 50 * sizeof(u32)}, counts);
    EXPECT_THAT(host_copy(counts, 6), ElementsAre(10, 20, 30, 40, 50, 50));
}

TEST(Libraries, CubReducesABlock) {
    f64* const sums = device_zeros(2);
    launch(reduce_block, {1, 128}, sums);
    EXPECT_THAT(host_copy(sums, 2), ElementsAre(8128, 690880));
}

TEST(Libraries, CubScansManyTiles) {
    constexpr int count = 50001;
    u64 *const exclusive = device_zeros<u64>(count), *const inclusive = device_zeros<u64>(count);
    scan_remainders(exclusive, inclusive, count, new_stream());
    std::vector<u64> sums{0};
    for (int i = 0; i < count; ++i) sums.push_back(sums.back() + i % 5);
    EXPECT_EQ(host_copy(exclusive, count), std::vector(sums.begin(), sums.end() - 1));
    EXPECT_EQ(host_copy(inclusive, count), std::vector(sums.begin() + 1, sums.end()));
}

TEST(Libraries, CurandGivesTheKnownAnswerOfPhilox) {
    u32* const words = device_zeros<u32>(4);
    launch(draw_philox, {}, words, 0, 0, 0);
    EXPECT_THAT(host_copy(words, 4), ElementsAre(0x6627E8D5, 0xE169C58D, 0xBC57AC4C, 0x9B00DBD8));
}

}  // namespace
}  // namespace sidis::simulator
