#include <gtest/gtest.h>

#include <functional>

#include "host/models/grids/host_table.hpp"
#include "tests/support/comparison.hpp"

namespace sidis::kernels {
namespace {

using Surface = std::function<double(double, double)>;

/// The largest error on [0, 1] x [0, 2], at the nodes and `steps - 1` places between each two.
template <int Nodes>
double worst_table_error(Surface const& f, int steps) {
    host::HostTable<2> values(
        {host::GridAxis::even(Scale::linear, 0, 1, 41), host::GridAxis::even(Scale::linear, 0, 2, 3)});
    for (std::size_t n = 0; n < values.node_count(); ++n) {
        auto const node = values.node(n);
        values.row(node)[5] = f(values.axis(0).nodes()[node[0]], values.axis(1).nodes()[node[1]]);
    }
    Nodes == spline_nodes ? values.fit_splines() : values.fill_ghosts();
    std::vector<Buffer<double>> buffers;
    Table<2> const table = values.upload(host_memory(), buffers);

    test::Largest worst;
    for (int i = 0; i <= 40 * steps; ++i) {
        for (int j = 0; j <= 2 * steps; ++j) {
            double const a = i / (40.0 * steps), b = j / (1.0 * steps);
            Place<double, 2, Nodes> place;
            place.locate(0, table.axes[0], a);
            place.locate(1, table.axes[1], b);
            Row<double> row;
            place.read(table, 0, row);
            worst.add(row[5] - f(a, b));
        }
    }
    return worst.value();
}

TEST(Tables, OfBothKindsAreExactForParabolas) {
    Surface const parabolas = [](double a, double b) { return (1 + a - 3 * a * a) * (2 - b + b * b); };
    EXPECT_LT(worst_table_error<hermite_nodes>(parabolas, 7), 1e-13);
    EXPECT_LT(worst_table_error<spline_nodes>(parabolas, 7), 1e-13);
}

TEST(Tables, SplinesMeetTheirNodesAndHalveTheErrorBetweenThem) {
    Surface const bump = [](double a, double b) { return std::exp(-square(8 * a - 4)) * (1 + b); };
    EXPECT_LT(worst_table_error<spline_nodes>(bump, 1), 1e-13);
    EXPECT_LT(worst_table_error<spline_nodes>(bump, 10), 0.55 * worst_table_error<hermite_nodes>(bump, 10));
}

}  // namespace
}  // namespace sidis::kernels
