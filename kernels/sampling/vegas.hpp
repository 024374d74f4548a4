#pragma once

#include "kernels/math/one_lane.hpp"
#include "kernels/sampling/point_maps.hpp"

// A trial's coordinates. It first picks a cell, which fixes its channel and a box of the unit hypercube. The
// channel's VEGAS grid then takes a uniform point of that box to the maps. The grid learns what is separable,
// and the cells' probabilities learn the correlations that are left.
namespace sidis::kernels {

inline constexpr int grid_bins = 128;
inline constexpr int grid_edges = grid_bins + 1;

/// The Philox blocks of a trial.
enum RandomBlock : unsigned {
    block_cell,
    block_axes_0,
    block_axes_4,
    block_axes_6,
    block_labels,
    block_soft_photon
};

/// A batch of consecutive trials.
struct Trials {
    RandomStream random;
    double first;

    /// `offset` counts from the start of the batch.
    template <PointLane Lane>
    SIDIS_HD Four<typename Lane::Real> uniforms(typename Lane::Real const& offset, RandomBlock block) const {
        return Lane::uniforms(random, first + offset, block);
    }
};

/// Walker's alias table. Its size is a power of two, so that one word picks each cell with exactly its share.
struct CellTable {
    double size;
    ConstReals columns;  ///< The threshold and the alias of each.

    template <RealNumber Real>
    SIDIS_HD Real pick(Real const& u) const {
        Real const position = u * size, column = floor(position);
        auto const [threshold, alias] = gather_pair(columns, 2 * column);
        return select(position - column < threshold, column, alias);
    }
};

struct ChannelGrid {
    int index;  ///< Among the channels of its grid.
    int axes;   ///< The first so many SamplingAxis.
    int first_cell, cells;
    int slices[axis_count];
    ConstReals edges;         ///< This channel's [axis][grid_edges].
    ConstReals cell_weights;  ///< Volume over probability, for the cells of all channels.
};

template <RealNumber Real>
struct Draw {
    Uniforms<Real> u;
    Real bin[axis_count];
    Real jacobian;    ///< Of the cell and the grid.
    Real acceptance;  ///< A uniform number for the unweighting.
};

/// Reference S7.
template <PointLane Lane, RealNumber Real = typename Lane::Real>
SIDIS_HD_CALL void draw(Trials const& trials, ChannelGrid const& grid, Real const& offset, Real const& cell,
                        Draw<Real>& out) {
    SIDIS_EXPECT(grid.cells > 0 && grid.axes <= axis_count);
    Real* const u = out.u.axis;
    Four<Real> words = trials.uniforms<Lane>(offset, block_axes_0);
    u[0] = words.a, u[1] = words.b, u[2] = words.c, u[3] = words.d;
    words = trials.uniforms<Lane>(offset, block_axes_4);
    u[4] = words.a, u[5] = words.b, out.u.reflection = words.c, out.acceptance = words.d;
    if (grid.axes > measured_axes) {
        words = trials.uniforms<Lane>(offset, block_axes_6);
        u[6] = words.a, u[7] = words.b, u[8] = words.c;
    }

    // Two loops, so that the look-ups of all axes are under way together.
    int const axes = grid.axes;
    Real digits = cell - grid.first_cell;
    SIDIS_UNROLL_ON_GPU
    for (int axis = 0; axis < axis_count && axis < axes; ++axis) {
        Real position = u[axis] * grid_bins;
        if (int const slices = grid.slices[axis]; slices > 1) {
            double const per_slice = 1.0 / slices;
            Real const higher = floor(digits * per_slice + 0.5 * per_slice);
            position = (digits - higher * slices + u[axis]) * (per_slice * grid_bins);
            digits = higher;
        }
        out.bin[axis] = floor(min(position, grid_bins - 0.5));
        u[axis] = position - out.bin[axis];
    }
    Real jacobian = gather(grid.cell_weights, cell);
    SIDIS_UNROLL_ON_GPU
    for (int axis = 0; axis < axis_count && axis < axes; ++axis) {
        auto const [left, right] =
            gather_pair(grid.edges.from(std::size_t{grid_edges} * axis), out.bin[axis]);
        Real const width = right - left;
        u[axis] = left + u[axis] * width;
        jacobian = jacobian * (width * grid_bins);
    }
    out.jacobian = jacobian;
}

}  // namespace sidis::kernels
