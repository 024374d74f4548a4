// Compiled once for each instruction set, with the flags of its stages.
#include "tests/kernels/cpu/pack_probe.hpp"

#include "kernels/cpu/pack_lanes.hpp"

#if defined(__AVX512DQ__) && !defined(__AVX512CD__)
#error "xsimd 13.2 and later refuse -mavx512dq without -mavx512cd"
#endif

namespace sidis::kernels::SIDIS_ISA {
namespace {

Pack number_of(PackMask const& mask) { return select(mask, 1.0, 0.0); }

Pack result_of(PackFunction function, Pack const& a, Pack const& b) {
    switch (function) {
        case PackFunction::add: return a + b;
        case PackFunction::subtract: return a - b;
        case PackFunction::multiply: return a * b;
        case PackFunction::divide: return a / b;
        case PackFunction::negate: return -a;
        case PackFunction::min: return min(a, b);
        case PackFunction::max: return max(a, b);
        case PackFunction::abs: return abs(a);
        case PackFunction::floor: return floor(a);
        case PackFunction::sqrt: return sqrt(a);
        case PackFunction::root: return root_of(a).value;
        case PackFunction::inverse_root: return root_of(a).inverse;
        case PackFunction::log: return log(a);
        case PackFunction::exp: return exp(a);
        case PackFunction::sin: return sin_cos(a).sin;
        case PackFunction::cos: return sin_cos(a).cos;
        case PackFunction::atan2: return atan2(a, b);
        case PackFunction::less: return number_of(a < b);
        case PackFunction::less_or_equal: return number_of(a <= b);
        case PackFunction::greater: return number_of(a > b);
        case PackFunction::greater_or_equal: return number_of(a >= b);
        case PackFunction::both_positive: return number_of(a > 0 && b > 0);
        case PackFunction::either_positive: return number_of(a > 0 || b > 0);
        case PackFunction::not_positive: return number_of(!(a > 0));
        case PackFunction::any_positive: return number_of(PackMask(any(a > 0)));
    }
    __builtin_unreachable();
}

/// `field(point)` of a pack of points.
template <class Point, class Field>
Pack collect(Point const* points, Field const& field) {
    double lanes[pack_width];
    for (int lane = 0; lane < pack_width; ++lane) lanes[lane] = field(points[lane]);
    return load_pack(lanes);
}

void apply(PackFunction function, double const* a, double const* b, double* result) {
    store_pack(result, result_of(function, load_pack(a), load_pack(b)));
}

void gather_single(ConstReals values, double const* index, double* result) {
    store_pack(result, gather(values, load_pack(index)));
}

void gather_two(ConstReals values, double const* index, double* first, double* second) {
    Pair<Pack> const pair = gather_pair(values, load_pack(index));
    store_pack(first, pair.first);
    store_pack(second, pair.second);
}

int compress_positive(double const* values, double* list) {
    int count = 0;
    for (Register const& part : load_pack(values).r)
        count += compress(list + count, part > Register(0.0), part);
    return count;
}

void truncate(double const* values, DeviceSpan<std::int32_t> whole) {
    PackLanes{0, pack_width}.store(whole, load_pack(values));
}

void uniforms(RandomStream const& random, double const* trial, unsigned block, Four<double>* result) {
    Four<Pack> const u = PackLanes::uniforms(random, load_pack(trial), block);
    Lanes<double> const a(u.a), b(u.b), c(u.c), d(u.d);
    for (int lane = 0; lane < pack_width; ++lane) result[lane] = {a[lane], b[lane], c[lane], d[lane]};
}

void scatter(Reals column, double const* at, double const* values, int count) {
    PackLanes{0, count}.scatter(column, load_pack(at), load_pack(values));
}

void add_values(Reals histogram, double const* row, double const* values, int count) {
    Pack const value[] = {load_pack(values)};
    PackLanes{0, count}.add(histogram, load_pack(row), value);
}

void add_whole_rows(Reals histogram, double const* row, Row<double> const* values, int count) {
    Pack packs[row_width];
    for (int i = 0; i < row_width; ++i) packs[i] = collect(values, [&](auto const& each) { return each[i]; });
    PackLanes{0, count}.add(histogram, load_pack(row), packs);
}

template <int Dim, int Nodes>
void blend(ConstReals rows, int plane_stride, int planes, Blend<Dim, Nodes>* points) {
    Stencil<Pack, Nodes> stencils[Dim];
    for (int dim = 0; dim < Dim; ++dim) {
        stencils[dim].stride = points->stencils[dim].stride;
        for (int node = 0; node < Nodes; ++node) {
            stencils[dim].weight[node] =
                collect(points, [&](auto const& point) { return point.stencils[dim].weight[node]; });
        }
    }
    Row<Pack> results[probed_planes];
    blend_rows(rows, plane_stride, collect(points, [](auto const& point) { return point.first_row; }),
               stencils, PlaneRows<Pack, probed_planes>{{&results[0], &results[1]}, planes});
    for (int plane = 0; plane < planes; ++plane) {
        for (int i = 0; i < row_width; ++i) {
            Lanes<double> const values(results[plane][i]);
            for (int lane = 0; lane < pack_width; ++lane) points[lane].planes[plane][i] = values[lane];
        }
    }
}

}  // namespace

PackProbe const probe{pack_width, apply,   gather_single, gather_two,     compress_positive, truncate,
                      uniforms,   scatter, add_values,    add_whole_rows, blend<2, 3>,       blend<4, 4>};

}  // namespace sidis::kernels::SIDIS_ISA
