#pragma once

#include "kernels/math/one_lane.hpp"

// A number type that counts the operations of the formulas, as they are written.
namespace sidis::bench::counting {

struct Operations {
    double arithmetic = 0;  ///< Additions and multiplications.
    double choices = 0;     ///< Comparisons, selections and roundings.
    double divisions = 0, roots = 0;
    double elementary = 0;  ///< log, exp, sin_cos and atan2.
    double philox_blocks = 0, table_rows = 0;
};
inline Operations operations;

struct Counted {
    double value;
    Counted() = default;
    Counted(double number) : value(number) {}
};

template <class T>
T counted(double Operations::*kind, T result) {
    ++(operations.*kind);
    return result;
}

inline Counted operator+(Counted a, Counted b) { return counted(&Operations::arithmetic, a.value + b.value); }
inline Counted operator-(Counted a, Counted b) { return counted(&Operations::arithmetic, a.value - b.value); }
inline Counted operator*(Counted a, Counted b) { return counted(&Operations::arithmetic, a.value * b.value); }
inline Counted operator/(Counted a, Counted b) { return counted(&Operations::divisions, a.value / b.value); }
inline Counted operator-(Counted a) { return -a.value; }
inline bool operator<(Counted a, Counted b) { return counted(&Operations::choices, a.value < b.value); }
inline bool operator<=(Counted a, Counted b) { return counted(&Operations::choices, a.value <= b.value); }
inline bool operator>(Counted a, Counted b) { return b < a; }
inline bool operator>=(Counted a, Counted b) { return b <= a; }
inline Counted select(bool condition, Counted a, Counted b) {
    return counted(&Operations::choices, condition ? a : b);
}
inline Counted min(Counted a, Counted b) { return a < b ? a : b; }
inline Counted max(Counted a, Counted b) { return a > b ? a : b; }
inline Counted abs(Counted a) { return counted(&Operations::choices, std::abs(a.value)); }
inline Counted floor(Counted a) { return counted(&Operations::choices, std::floor(a.value)); }
inline Counted sqrt(Counted a) { return counted(&Operations::roots, std::sqrt(a.value)); }
inline kernels::Root<Counted> root_of(Counted a) {
    return counted(&Operations::roots, kernels::Root<Counted>{std::sqrt(a.value), 1 / std::sqrt(a.value)});
}
inline Counted log(Counted a) { return counted(&Operations::elementary, std::log(a.value)); }
inline Counted exp(Counted a) { return counted(&Operations::elementary, std::exp(a.value)); }
inline Counted atan2(Counted y, Counted x) {
    return counted(&Operations::elementary, std::atan2(y.value, x.value));
}
inline kernels::Angle<Counted> sin_cos(Counted a) {
    return counted(&Operations::elementary, kernels::Angle<Counted>{std::sin(a.value), std::cos(a.value)});
}
inline Counted gather(kernels::ConstReals values, Counted index) {
    return kernels::gather(values, index.value);
}
inline kernels::Pair<Counted> gather_pair(kernels::ConstReals values, Counted index) {
    return {gather(values, index), gather(values.from(1), index)};
}

template <int Dim, int Nodes, int Most>
void blend_rows(kernels::ConstReals rows, int plane_stride, Counted first,
                kernels::Stencil<Counted, Nodes> const (&stencils)[Dim],
                kernels::PlaneRows<Counted, Most> const& results) {
    kernels::Stencil<double, Nodes> plain[Dim];
    for (int dim = 0; dim < Dim; ++dim) {
        plain[dim].stride = stencils[dim].stride;
        for (int node = 0; node < Nodes; ++node) plain[dim].weight[node] = stencils[dim].weight[node].value;
    }
    for (int plane = 0; plane < results.count; ++plane) {
        operations.table_rows += std::pow(Nodes, Dim);
        operations.arithmetic += 2 * kernels::row_width * std::pow(Nodes, Dim);
        kernels::Row<double> row;
        kernels::blend_rows(rows, 0, first.value + plane * plane_stride, plain,
                            kernels::PlaneRows<double, 1>{{&row}, 1});
        std::copy_n(row.value, kernels::row_width, results.of[plane]->value);
    }
}

struct CountingLane {
    using Real = Counted;
    kernels::OneLane<kernels::SerialPlatform> lane;
    int stretch = 0;

    Counted index() const { return lane.index(); }
    bool active() const { return lane.active(); }
    Counted load(kernels::ConstReals column) const { return lane.load(column); }
    template <class T>
    void store(kernels::DeviceSpan<T> column, Counted value) const {
        lane.store(column, value.value);
    }
    void scatter(kernels::Reals column, Counted at, Counted value) const {
        lane.scatter(column, at.value, value.value);
    }
    static Counted place(Counted at) { return at; }
    template <int N>
    void add(kernels::Reals histogram, Counted row, Counted const (&values)[N]) const {
        for (int i = 0; i < N; ++i) lane.add(histogram, row.value * N + i, {(values[i] + 0).value});
    }
    static kernels::Four<Counted> uniforms(kernels::RandomStream const& random, Counted trial,
                                           unsigned block) {
        auto const [a, b, c, d] = decltype(lane)::uniforms(random, trial.value, block);
        return counted(&Operations::philox_blocks, kernels::Four<Counted>{a, b, c, d});
    }
};

/// The mean over a launch whose buffers are on the host.
template <class Functor>
Operations operations_per_point(Functor const& functor, std::size_t count) {
    operations = {};
    for (std::size_t i = 0; i < count; ++i) functor(CountingLane{{i}});
    Operations mean = operations;
    for (auto kind :
         {&Operations::arithmetic, &Operations::choices, &Operations::divisions, &Operations::roots,
          &Operations::elementary, &Operations::philox_blocks, &Operations::table_rows}) {
        mean.*kind /= static_cast<double>(count);
    }
    return mean;
}

}  // namespace sidis::bench::counting
