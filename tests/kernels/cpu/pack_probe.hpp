#pragma once

#include <cstdint>

#include "kernels/math/one_lane.hpp"

// Packs exist only in files that are compiled for their instruction set. A probe lets a test reach them
// through arrays that hold one pack each.
namespace sidis::kernels {

/// Of one or two numbers. A mask is given as 0 or 1.
enum class PackFunction {
    add,
    subtract,
    multiply,
    divide,
    negate,
    min,
    max,
    abs,
    floor,
    sqrt,
    root,
    inverse_root,
    log,
    exp,
    sin,
    cos,
    atan2,
    less,
    less_or_equal,
    greater,
    greater_or_equal,
    both_positive,
    either_positive,
    not_positive,
    any_positive,
};

/// The most planes that a probe reads of a table at once.
inline constexpr int probed_planes = 2;

/// What `blend_rows` takes and gives for one point.
template <int Dim, int Nodes>
struct Blend {
    double first_row;
    Stencil<double, Nodes> stencils[Dim];
    Row<double> planes[probed_planes];
};

struct PackProbe {
    int width;
    void (*apply)(PackFunction function, double const* a, double const* b, double* result);

    void (*gather)(ConstReals values, double const* index, double* result);
    void (*gather_pair)(ConstReals values, double const* index, double* first, double* second);
    /// Lists the positive values, and counts them.
    int (*compress)(double const* values, double* list);
    void (*truncate)(double const* values, DeviceSpan<std::int32_t> whole);
    void (*uniforms)(RandomStream const& random, double const* trial, unsigned block, Four<double>* result);

    // Only the first `count` lanes take part.
    void (*scatter)(Reals column, double const* at, double const* values, int count);
    void (*add_values)(Reals histogram, double const* row, double const* values, int count);
    void (*add_rows)(Reals histogram, double const* row, Row<double> const* values, int count);

    void (*blend_2d)(ConstReals rows, int plane_stride, int planes, Blend<2, 3>* points);
    void (*blend_4d)(ConstReals rows, int plane_stride, int planes, Blend<4, 4>* points);
};

namespace baseline {
extern PackProbe const probe;
}
namespace avx2 {
extern PackProbe const probe;
}
namespace avx512 {
extern PackProbe const probe;
}

}  // namespace sidis::kernels
