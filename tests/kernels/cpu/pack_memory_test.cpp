// How packs read and write columns, tables and histograms, against the same done a lane at a time.
#include <iterator>

#include "tests/kernels/cpu/packs.hpp"
#include "tests/support/comparison.hpp"

namespace sidis::kernels {
namespace {

using Lane = OneLane<SerialPlatform>;

Numbers contents(Buffer<double> const& buffer) {
    return {buffer.span().data(), buffer.span().data() + buffer.size()};
}

TEST_P(Packs, GatherAnyValuesOfATable) {
    Numbers const table = evenly(-1, 1, 100);
    Buffer<double> const values(host_memory(), table);
    Numbers single(width()), first(width()), second(width());
    for (Numbers const& index : {indices(99, width()), Numbers(width(), 0), Numbers(width(), 98)}) {
        probe().gather(values.span(), index.data(), single.data());
        probe().gather_pair(values.span(), index.data(), first.data(), second.data());
        for (std::size_t lane = 0; lane < width(); ++lane) {
            auto const at = static_cast<std::size_t>(index[lane]);
            EXPECT_EQ((Numbers{single[lane], first[lane], second[lane]}),
                      (Numbers{table[at], table[at], table[at + 1]}));
        }
    }
}

TEST_P(Packs, CompressKeepsTheOrderAndStaysWithinAPack) {
    for (unsigned pattern = 0; pattern < 256; ++pattern) {  // every mask of the widest register
        Numbers values = evenly(1, 2, width()), expected, list(2 * width());
        for (std::size_t lane = 0; lane < width(); ++lane)
            values[lane] *= (pattern >> lane % 8 & 1U) != 0 ? 1 : -1;
        std::ranges::copy_if(values, std::back_inserter(expected), [](double value) { return value > 0; });
        int const count = probe().compress(values.data(), list.data());
        ASSERT_EQ(Numbers(list.begin(), list.begin() + count), expected);
        ASSERT_EQ(Numbers(list.begin() + probe().width, list.end()), Numbers(width()));
    }
}

TEST_P(Packs, WholeNumbersAreStoredTruncated) {
    Numbers const values = Numbers{0x1p31 - 1, -0x1p31, -0.9} + evenly(-1e9, 1e9, width());
    Buffer<std::int32_t> const whole(host_memory(), width());
    probe().truncate(values.data(), whole.span());
    for (std::size_t lane = 0; lane < width(); ++lane)
        EXPECT_EQ(whole.span()[lane], std::trunc(values[lane]));
}

// With so few rows, lanes often meet in one.
TEST_P(Packs, OnlyActiveLanesScatterAndAddToHistograms) {
    constexpr std::size_t rows = 5;
    for (int count = 0; count <= probe().width; ++count) {
        Numbers const row = indices(rows, width()), values = evenly(-1, 1, width());
        std::vector<Row<double>> whole_rows(width());
        for (Row<double>& each : whole_rows) std::ranges::copy(evenly(-1, 1, row_width), each.value);
        Numbers const before = evenly(-1, 1, rows * row_width);
        auto const expect_as_lanes = [&](auto on_pack, auto const& data, auto const& on_lane) {
            Buffer<double> const found(host_memory(), before), expected(host_memory(), before);
            on_pack(found.span(), row.data(), data.data(), count);
            for (int lane = 0; lane < count; ++lane) on_lane(expected.span(), row[lane], data[lane]);
            EXPECT_EQ(contents(found), contents(expected)) << count << " lanes";
        };
        expect_as_lanes(probe().scatter, values,
                        [](Reals out, double at, double v) { Lane().scatter(out, at, v); });
        expect_as_lanes(probe().add_values, values,
                        [](Reals out, double at, double v) { Lane().add(out, at, {v}); });
        expect_as_lanes(probe().add_rows, whole_rows,
                        [](Reals out, double at, Row<double> const& v) { Lane().add(out, at, v.value); });
    }
}

/// The table has one node more along each axis than a stencil takes. All numbers are small and whole, so the
/// sums are exact in any order. `draw(end, count)` gives them.
template <int Dim, int Nodes, class Draw>
void expect_scalar_blends(void (*blend)(ConstReals, int, int, Blend<Dim, Nodes>*), std::size_t width,
                          Draw const& draw) {
    std::vector<Blend<Dim, Nodes>> points(width);
    int stride = 1;
    for (int dim = Dim - 1; dim >= 0; --dim, stride *= Nodes + 1) {
        for (Blend<Dim, Nodes>& point : points) {
            point.first_row += draw(2, 1).front() * stride;
            point.stencils[dim].stride = stride;
            std::ranges::copy(draw(100, Nodes), point.stencils[dim].weight);
        }
    }
    Buffer<double> const table(host_memory(), draw(1000, std::size_t{probed_planes} * stride * row_width));
    for (int planes = 1; planes <= probed_planes; ++planes) {
        blend(table.span(), stride, planes, points.data());
        for (Blend<Dim, Nodes> const& point : points) {
            Row<double> expected[probed_planes]{};
            blend_rows(table.span(), stride, point.first_row, point.stencils,
                       PlaneRows<double, probed_planes>{{&expected[0], &expected[1]}, planes});
            for (int plane = 0; plane < probed_planes; ++plane)
                ASSERT_EQ(test::worst_difference(point.planes[plane].value, expected[plane].value), 0)
                    << Dim << "D";
        }
    }
}

TEST_P(Packs, BlendTheRowsOfTablesAsOneLaneDoes) {
    auto const draw = [this](double end, std::size_t count) { return indices(end, count); };
    expect_scalar_blends(probe().blend_2d, width(), draw);
    expect_scalar_blends(probe().blend_4d, width(), draw);
}

}  // namespace
}  // namespace sidis::kernels
