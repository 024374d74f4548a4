#pragma once

#include <cmath>
#include <concepts>

#include "kernels/math/portable.hpp"
#include "kernels/memory.hpp"

// Formulas are templates on a number type `Real`. This file gives the operations for `double`, and
// cpu/pack.hpp gives the same ones for SIMD lanes. Formulas branch only on what all lanes share.
namespace sidis::kernels {

using std::abs;
using std::atan2;
using std::exp;
using std::floor;
using std::log;
using std::sqrt;

template <class Real>
using Mask = decltype(std::declval<Real>() < std::declval<Real>());

template <class Real>
struct Angle {
    Real sin, cos;
};

SIDIS_HD double select(bool condition, double if_true, double if_false) {
    return condition ? if_true : if_false;
}
SIDIS_HD bool any(bool condition) { return condition; }
/// Both give `b` if either is NaN.
SIDIS_HD double min(double a, double b) { return a < b ? a : b; }
SIDIS_HD double max(double a, double b) { return a > b ? a : b; }
SIDIS_HD Angle<double> sin_cos(double angle) {
#ifdef __CUDA_ARCH__
    // sincos has a path for huge angles that would give every kernel a stack.
    Angle<double> result;
    sincospi(angle * 0.31830988618379067154, &result.sin, &result.cos);
    return result;
#else
    return {std::sin(angle), std::cos(angle)};
#endif
}

template <class Real>
struct Root {
    Real value, inverse;
};

/// The inverse of a root of zero is infinite or huge.
SIDIS_HD Root<double> root_of(double square) {
    double const value = sqrt(square);
    return {value, 1 / value};
}

/// Indices are whole numbers held as Real.
SIDIS_HD double gather(ConstReals values, double index) { return values[static_cast<std::size_t>(index)]; }

template <class Real>
struct Pair {
    Real first, second;
};

/// The values at `index` and after it.
SIDIS_HD Pair<double> gather_pair(ConstReals values, double index) {
    double const* const first = &values[static_cast<std::size_t>(index)];
    return {first[0], first[1]};
}

/// What a formula may ask of its number type, which holds the values of one point or of several. A comparison
/// gives a mask, which is no condition to branch on.
template <class Real>
concept RealNumber = std::convertible_to<double, Real> &&
    requires(Real const& a, Real const& b, ConstReals values) {
    { -a*(a + b) / (a - b) } -> std::same_as<Real>;
    { select(!(a < b && a >= b) || a <= b, a, b) } -> std::same_as<Real>;
    { any(a > b) } -> std::same_as<bool>;
    { min(abs(a), max(floor(a), sqrt(a))) } -> std::same_as<Real>;
    { atan2(log(a), exp(a)) } -> std::same_as<Real>;
    { sin_cos(a) } -> std::same_as<Angle<Real>>;
    { root_of(a) } -> std::same_as<Root<Real>>;
    { gather(values, a) } -> std::same_as<Real>;
    { gather_pair(values, a) } -> std::same_as<Pair<Real>>;
};

/// Tables hold rows of this many values side by side, one cache line each.
inline constexpr int row_width = 8;

template <class Real>
struct Row {
    Real value[row_width];
    SIDIS_HD Real& operator[](int i) { return value[i]; }
    SIDIS_HD Real const& operator[](int i) const { return value[i]; }
};

/// The weights of three or four consecutive nodes, which lie `stride` rows apart.
template <class Real, int Nodes>
struct Stencil {
    Real weight[Nodes];
    int stride;
};

/// Adds `scale` times the weighted sum of the Nodes^Dim rows that start at `first`.
template <int Dim, int Nodes>
SIDIS_HD void add_blend(Row<double>& sum, double const* first, Stencil<double, Nodes> const* stencils,
                        double scale) {
    if constexpr (Dim == 0) {
        // A GPU then loads two values at once, which halves the cache lines that a warp asks for.
        auto const* const row =
            static_cast<double const*>(__builtin_assume_aligned(first, 2 * sizeof(double)));
        SIDIS_UNROLL
        for (int i = 0; i < row_width; ++i) sum[i] += scale * row[i];
    } else {
        auto const& w = stencils->weight;
        SIDIS_ROLLED
        for (int node = 0; node < Nodes; ++node) {
            // Picked without an index, which would move the weights from a GPU's registers to its stack.
            double const weight = node < 2 ? (node == 0 ? w[0] : w[1]) : (node == 2 ? w[2] : w[Nodes - 1]);
            add_blend<Dim - 1>(sum, first, stencils + 1, scale * weight);
            first += static_cast<std::ptrdiff_t>(stencils->stride) * row_width;
        }
    }
}

/// Where the rows of a table's first `count` planes go.
template <class Real, int Most>
struct PlaneRows {
    Row<Real>* of[Most];
    int count;
};

/// The last stencil's stride must be 1.
template <int Dim, int Nodes, int Most>
SIDIS_HD void blend_rows(ConstReals rows, int plane_stride, double first_row,
                         Stencil<double, Nodes> const (&stencils)[Dim],
                         PlaneRows<double, Most> const& results) {
    SIDIS_UNROLL
    for (int plane = 0; plane < Most; ++plane) {
        if (plane >= results.count) break;
        auto const first =
            static_cast<std::size_t>(first_row) + static_cast<std::size_t>(plane) * plane_stride;
        *results.of[plane] = {};
        add_blend<Dim>(*results.of[plane], &rows[first * row_width], stencils, 1);
    }
}

template <class Real>
SIDIS_HD Real square(Real const& value) {
    return value * value;
}

template <class Real>
SIDIS_HD Angle<Real> angle_sum(Angle<Real> const& a, Angle<Real> const& b) {
    return {a.sin * b.cos + a.cos * b.sin, a.cos * b.cos - a.sin * b.sin};
}

template <class Real>
SIDIS_HD Angle<Real> doubled(Angle<Real> const& half) {
    return {2 * half.sin * half.cos, 1 - 2 * square(half.sin)};
}

/// NaN becomes `lo`, so a clamped index is always safe.
template <class Real>
SIDIS_HD Real clamp(Real const& value, std::type_identity_t<Real> const& lo,
                    std::type_identity_t<Real> const& hi) {
    return min(max(value, lo), hi);
}

template <class Real>
SIDIS_HD Mask<Real> between(Real const& value, double lo, double hi) {
    return value >= lo && value <= hi;
}

/// The square root of a quantity that only rounding can make negative.
template <class Real>
SIDIS_HD Real sqrt_clipped(Real const& value) {
    return sqrt(max(value, 0.0));
}

/// c0 + x (c1 + x (c2 + ...))
template <class Real, class... Rest>
SIDIS_HD Real horner(Real const& x, double c0, Rest... rest) {
    if constexpr (sizeof...(rest) == 0) {
        return c0;
    } else {
        return c0 + x * horner(x, rest...);
    }
}

}  // namespace sidis::kernels
