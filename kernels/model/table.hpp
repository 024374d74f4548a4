#pragma once

#include "kernels/math/scalar.hpp"

// Interpolation along each axis in turn, in one of two ways. A table of values takes cubic Hermite
// polynomials through four nodes, with the slope at each from the parabola through it and its neighbours. An
// evenly spaced table may instead hold the coefficients of quadratic B-splines, which need only three nodes
// and have half the error.
namespace sidis::kernels {

inline constexpr int hermite_nodes = 4, spline_nodes = 3;

/// The coordinate in which a variable is interpolated.
enum class Scale : int { linear, sqrt, log, logit, log_log };

template <RealNumber Real>
SIDIS_HD Real coordinate(Scale scale, Real const& variable) {
    constexpr double qcd_scale_sq = 0.04;  // GeV^2
    if (scale == Scale::linear) return variable;
    if (scale == Scale::sqrt) return sqrt(variable);
    Real argument = variable;
    if (scale == Scale::logit) argument = variable / (1 - variable);
    if (scale == Scale::log_log) argument = log(variable * (1 / qcd_scale_sq));
    return log(argument);
}

/// The layout of one interval in Axis::uneven. With t running from 0 to 1 across the interval, node
/// `first_node + n` has the weight sum over p of coefficient[4 n + p] t^p.
enum IntervalField : int {
    interval_start,
    interval_inverse_width,
    interval_first_node,
    interval_coefficients,
    interval_size = interval_coefficients + 16,
};

struct Axis {
    Scale scale;
    int intervals;
    int stride;     ///< Rows between neighbouring nodes: 1 for the last axis.
    double lo, hi;  ///< The variable's range, both ends included.
    /// For even spacing. The table then has a ghost node beyond each end, which sets the end slope.
    double start, inverse_step;
    ConstReals uneven;  ///< Empty for even spacing.
};

/// Each node has `row_width` values in each of one or more planes.
template <int Dim>
struct Table {
    Axis axes[Dim];
    int plane_stride;  ///< Rows in one plane.
    ConstReals rows;
};

/// Fills in the weights at a coordinate, and returns the first of their nodes. Reference M4.
template <RealNumber Real>
SIDIS_HD Real locate_even(Axis const& axis, Real const& at, Stencil<Real, hermite_nodes>& stencil) {
    Real const position = (at - axis.start) * axis.inverse_step;
    Real const interval = floor(clamp(position, 0.0, axis.intervals - 0.5));
    Real const t = position - interval;
    Real const s = 1 - t;
    Real const bend = -0.5 * t * s;
    stencil.weight[0] = bend * s;
    stencil.weight[1] = s + bend * (3 * t - 2);
    stencil.weight[2] = t + bend * (1 - 3 * t);
    stencil.weight[3] = bend * t;
    return interval;
}

template <RealNumber Real>
SIDIS_HD Real locate_even(Axis const& axis, Real const& at, Stencil<Real, spline_nodes>& stencil) {
    Real const position = at * axis.inverse_step + (0.5 - axis.start * axis.inverse_step);
    Real const nearest = floor(clamp(position, 0.0, axis.intervals + 0.5));
    Real const t = position - nearest;
    Real const s = 1 - t;
    stencil.weight[0] = 0.5 * s * s;
    stencil.weight[1] = 0.5 + t * s;
    stencil.weight[2] = 0.5 * t * t;
    return nearest;
}

template <RealNumber Real>
SIDIS_HD_CALL Real locate_uneven(Axis const& axis, Real const& at, Stencil<Real, hermite_nodes>& stencil) {
    Real offset = 0.0;
    SIDIS_ROLLED
    for (int remaining = axis.intervals; remaining > 1;) {
        int const half = remaining / 2;
        Real const probe = offset + half * interval_size;
        offset = select(gather(axis.uneven, probe) <= at, probe, offset);
        remaining -= half;
    }
    auto const field = [&](int index) { return gather(axis.uneven.from(index), offset); };
    Real const t = (at - field(interval_start)) * field(interval_inverse_width);
    SIDIS_UNROLL
    for (int node = 0; node < 4; ++node) {
        int const c = interval_coefficients + 4 * node;
        stencil.weight[node] = field(c) + t * (field(c + 1) + t * (field(c + 2) + t * field(c + 3)));
    }
    return field(interval_first_node);
}

template <RealNumber Real, int Nodes>
SIDIS_HD Real locate_on(Axis const& axis, Real const& at, Stencil<Real, Nodes>& stencil) {
    if constexpr (Nodes == hermite_nodes) {
        if (!axis.uneven.empty()) return locate_uneven(axis, at, stencil);
    }
    return locate_even(axis, at, stencil);
}

/// A point's place in a table, from which any plane can be read.
template <RealNumber Real, int Dim, int Nodes = hermite_nodes>
struct Place {
    Stencil<Real, Nodes> stencils[Dim];
    Real first_row = 0.0;
    Mask<Real> inside{true};

    /// `at` is the variable's coordinate. Outside the axis the weights are meaningless, but safe to use.
    SIDIS_HD void locate(int dim, Axis const& axis, Real const& variable, Real const& at) {
        stencils[dim].stride = axis.stride;
        first_row = first_row + locate_on(axis, at, stencils[dim]) * axis.stride;
        inside = inside && between(variable, axis.lo, axis.hi);
    }
    SIDIS_HD void locate(int dim, Axis const& axis, Real const& variable) {
        locate(dim, axis, variable, coordinate(axis.scale, variable));
    }

    /// The caller discards the values where `inside` is false.
    SIDIS_HD void read(Table<Dim> const& table, int plane, Row<Real>& row) const {
        auto const skipped = static_cast<std::size_t>(plane) * table.plane_stride * row_width;
        blend_rows(table.rows.from(skipped), 0, first_row, stencils, PlaneRows<Real, 1>{{&row}, 1});
    }
    template <int Most>
    SIDIS_HD void read(Table<Dim> const& table, PlaneRows<Real, Most> const& rows) const {
        blend_rows(table.rows, table.plane_stride, first_row, stencils, rows);
    }
};

}  // namespace sidis::kernels
