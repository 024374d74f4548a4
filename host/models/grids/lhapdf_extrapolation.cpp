#include "host/models/grids/lhapdf_extrapolation.hpp"

#include <algorithm>
#include <cmath>

#include "host/models/grids/lhapdf_table.hpp"

namespace sidis::host {
namespace {

using XfRow = kernels::Row<double>;

/// The relative step in Q^2 over which the anomalous dimension is measured.
constexpr double ANOMALOUS_STEP = 0.01;

/// Through two nodes: a power of the variable where both values are clearly positive, and otherwise a
/// straight line in its logarithm.
template <class AtNode>
XfRow continued_through(std::array<double, 2> const& nodes, double variable, AtNode const& at_node) {
    constexpr double clearly_positive = 1e-3;
    double const t = std::log(variable / nodes[0]) / std::log(nodes[1] / nodes[0]);
    XfRow row = at_node(nodes[0]);
    XfRow const inner = at_node(nodes[1]);
    for (int q = 0; q < kernels::flavour_count; ++q) {
        bool const power = std::min(row[q], inner[q]) > clearly_positive;
        row[q] = power ? row[q] * std::pow(inner[q] / row[q], t) : row[q] + t * (inner[q] - row[q]);
    }
    return row;
}

/// At r times the least Q^2. The power of r runs from the anomalous dimension at the edge to 1 at r = 0.
double continued_downwards(double edge, double above_edge, double r) {
    constexpr double least_size = 1e-5, least_dimension = -2.5;
    double const dimension =
        std::abs(edge) < least_size ? 1 : std::max(least_dimension, (above_edge / edge - 1) / ANOMALOUS_STEP);
    return edge * std::pow(r, std::lerp(1.0, dimension, r));
}

}  // namespace

LhapdfExtrapolation::LhapdfExtrapolation(LhapdfMember const& member)
    : kind_(member.extrapolator),
      least_x_{member.x[0], member.x[1]},
      largest_Q_sq_{member.Q_sq.back(), member.Q_sq.end()[-2]},
      largest_x_(member.x.back()),
      least_Q_sq_(member.Q_sq.front()) {
    // The rules rest on slopes at the edges, so these must be LHAPDF's own.
    table_.table = table_with_lhapdf_slopes(member).upload(kernels::host_memory(), buffers_);
}

bool LhapdfExtrapolation::reaches(double x, double Q_sq) const {
    if (kind_ != Extrapolator::error)
        return x > 0 && x <= (kind_ == Extrapolator::nearest ? 1 : largest_x_) && Q_sq >= 0 &&
               std::isfinite(Q_sq);
    return x >= least_x_[0] && x <= largest_x_ && Q_sq >= least_Q_sq_ && Q_sq <= largest_Q_sq_[0];
}

/// At the nearest point of the grid.
XfRow LhapdfExtrapolation::interpolated(double x, double Q_sq) const {
    bool inside = true;
    return kernels::read_flavours(table_, std::clamp(x, least_x_[0], largest_x_),
                                  std::clamp(Q_sq, least_Q_sq_, largest_Q_sq_[0]), inside);
}

XfRow LhapdfExtrapolation::continued_upwards(double x, double Q_sq) const {
    auto const at_node = [&](double node) { return interpolated(x, node); };
    return Q_sq > largest_Q_sq_[0] ? continued_through(largest_Q_sq_, Q_sq, at_node) : at_node(Q_sq);
}

XfRow LhapdfExtrapolation::continued_in_x(double x, double Q_sq) const {
    auto const at_node = [&](double node) { return continued_upwards(node, Q_sq); };
    return x < least_x_[0] ? continued_through(least_x_, x, at_node) : at_node(x);
}

XfRow LhapdfExtrapolation::operator()(double x, double Q_sq) const {
    if (kind_ != Extrapolator::continuation) return interpolated(x, Q_sq);
    if (Q_sq >= least_Q_sq_) return continued_in_x(x, Q_sq);
    XfRow row = continued_in_x(x, least_Q_sq_);
    XfRow const above = continued_in_x(x, (1 + ANOMALOUS_STEP) * least_Q_sq_);
    for (int q = 0; q < kernels::flavour_count; ++q)
        row[q] = continued_downwards(row[q], above[q], Q_sq / least_Q_sq_);
    return row;
}

}  // namespace sidis::host
