#include "kernels/sampling/vegas.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

namespace sidis::kernels {
namespace {

using ScalarLane = OneLane<SerialPlatform>;

TEST(Vegas, ADrawIsUndoneByItsEdgesAndItsCell) {
    std::vector<double> edges;
    for (int axis = 0; axis < axis_count; ++axis) {
        for (int edge = 0; edge < grid_edges; ++edge)
            edges.push_back(std::pow(double(edge) / grid_bins, 0.5 + 0.3 * axis));
    }
    std::vector<double> const weights{9, 9, 0.5, 0.7, 1.1, 1.3, 1.7, 1.9};
    Buffer<double> const resident_edges(host_memory(), edges), resident_weights(host_memory(), weights);
    ChannelGrid const grid{
        0, axis_count, 2, 6, {2, 1, 1, 1, 1, 1, 1, 1, 3}, resident_edges.span(), resident_weights.span()};
    Trials const trials{{7, 0, 0}, 1000};

    for (int cell = 0; cell < grid.cells; ++cell) {
        Draw<double> drawn{};
        draw<ScalarLane, double>(trials, grid, cell, grid.first_cell + cell, drawn);
        auto const first = trials.uniforms<ScalarLane>(cell, block_axes_0),
                   second = trials.uniforms<ScalarLane>(cell, block_axes_4),
                   third = trials.uniforms<ScalarLane>(cell, block_axes_6);
        int const slice_of_last = cell / 2;
        double const in_cell[] = {
            (cell % 2 + first.a) / 2,     first.b, first.c, first.d, second.a, second.b, third.a, third.b,
            (slice_of_last + third.c) / 3};
        double jacobian = weights.at(grid.first_cell + cell);
        for (int axis = 0; axis < axis_count; ++axis) {
            auto const own = edges.begin() + std::ptrdiff_t{axis} * grid_edges;
            auto const right = std::upper_bound(own, own + grid_edges, drawn.u.axis[axis]);
            double const width = right[0] - right[-1];
            double const place =
                static_cast<double>(right - 1 - own) + (drawn.u.axis[axis] - right[-1]) / width;
            EXPECT_NEAR(place / grid_bins, in_cell[axis], 1e-13) << axis;
            jacobian *= width * grid_bins;
        }
        EXPECT_NEAR(drawn.jacobian / jacobian, 1, 1e-13);
    }
}

}  // namespace
}  // namespace sidis::kernels
