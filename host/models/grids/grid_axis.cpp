#include "host/models/grids/grid_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <sidis/error.hpp>

namespace sidis::host {
namespace {

using kernels::Scale;

constexpr std::size_t STENCIL_NODES = 4;

/// The slope at a node, as weights of the nodes from `first` on.
struct NodeSlope {
    std::size_t first;
    std::array<double, 3> weight;
};

/// Here and below, `at` holds the coordinates of one block.
NodeSlope secant_slope(std::vector<double> const& at, std::size_t interval) {
    double const inverse_width = 1 / (at[interval + 1] - at[interval]);
    return {interval, {-inverse_width, inverse_width, 0}};
}

NodeSlope parabola_slope(std::vector<double> const& at, std::size_t node) {
    NodeSlope slope{std::clamp<std::size_t>(node, 1, at.size() - 2) - 1, {}};
    for (std::size_t i = 0; i < 3; ++i) {
        double const own = at[slope.first + i];
        double const a = at[slope.first + (i + 1) % 3], b = at[slope.first + (i + 2) % 3];
        slope.weight[i] = ((at[node] - a) + (at[node] - b)) / ((own - a) * (own - b));
    }
    return slope;
}

/// At a node that is an end of the interval.
NodeSlope node_slope(std::vector<double> const& at, std::size_t interval, std::size_t node, Curve curve) {
    if (curve == Curve::cubic && at.size() > 2) return parabola_slope(at, node);
    if (curve == Curve::straight || node == 0 || node + 1 == at.size()) return secant_slope(at, interval);
    double const left = 0.5 / (at[node] - at[node - 1]), right = 0.5 / (at[node + 1] - at[node]);
    return {node - 1, {-left, left - right, right}};
}

}  // namespace

double variable_at(Scale scale, double coordinate) {
    switch (scale) {
        case Scale::linear: return coordinate;
        case Scale::sqrt: return coordinate * coordinate;
        case Scale::log: return std::exp(coordinate);
        case Scale::logit: return 1 / (1 + std::exp(-coordinate));
        case Scale::log_log: break;
    }
    return std::exp(std::exp(coordinate) - std::exp(kernels::coordinate(scale, 1.0)));
}

std::string node_fault(Scale scale, std::span<double const> nodes) {
    if (nodes.size() < 2) return "must have at least two different values";
    // Weights grow with the ratio of neighbouring steps, and rounding errors with them.
    constexpr double least_step = 1 / MAX_GRID_NUMBER, most_step_ratio = 1e15;
    double step_before = 0;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        double const at = kernels::coordinate(scale, nodes[i]);
        if (!is_grid_number(at)) {
            return fmt::format("cannot be {}{}", nodes[i],
                               scale == Scale::log ? " on a logarithmic axis" : "");
        }
        if (i == 0) continue;
        double const step = at - kernels::coordinate(scale, nodes[i - 1]);
        if (step < least_step) {
            return fmt::format("must ascend in clear steps, but {} follows {}", nodes[i], nodes[i - 1]);
        }
        if (i > 1 && std::max(step / step_before, step_before / step) > most_step_ratio) {
            return fmt::format("has steps too unequal to interpolate, at {}, {} and {}", nodes[i - 2],
                               nodes[i - 1], nodes[i]);
        }
        step_before = step;
    }
    return {};
}

GridAxis::GridAxis(Scale scale, std::vector<double> nodes) : nodes_(std::move(nodes)) {
    view_.scale = scale;
    view_.lo = nodes_.front();
    view_.hi = nodes_.back();
}

GridAxis GridAxis::even(Scale scale, double lo, double hi, std::size_t count) {
    double const start = kernels::coordinate(scale, lo);
    double const step = (kernels::coordinate(scale, hi) - start) / static_cast<double>(count - 1);
    std::vector<double> nodes(count);
    for (std::size_t i = 0; i < count; ++i)
        nodes[i] = variable_at(scale, start + step * static_cast<double>(i));
    nodes.front() = lo;
    nodes.back() = hi;

    GridAxis axis(scale, std::move(nodes));
    axis.view_.intervals = static_cast<int>(count - 1);
    axis.view_.start = start;
    axis.view_.inverse_step = 1 / step;
    return axis;
}

GridAxis GridAxis::in_blocks(Scale scale, std::vector<double> nodes, std::vector<Block> const& blocks) {
    GridAxis axis(scale, std::move(nodes));
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        std::size_t const end = i + 1 < blocks.size() ? blocks[i + 1].first : axis.size();
        axis.add_block(blocks[i].first, end - 1, blocks[i].curve);
    }
    return axis;
}

GridAxis GridAxis::uneven(Scale scale, std::vector<double> nodes,
                          std::vector<std::size_t> const& block_starts) {
    std::vector<Block> blocks = {{0}};
    for (std::size_t const first : block_starts) blocks.push_back({first});
    return in_blocks(scale, std::move(nodes), blocks);
}

void GridAxis::add_block(std::size_t first, std::size_t last, Curve curve) {
    // Powers of t in the Hermite basis, for the value and the slope at each end of an interval.
    using Cubic = std::array<double, 4>;
    constexpr Cubic of_value[2] = {{1, 0, -3, 2}, {0, 0, 3, -2}};
    constexpr Cubic of_slope[2] = {{0, 1, -2, 1}, {0, 0, -1, 1}};

    std::vector<double> at;
    for (std::size_t i = first; i <= last; ++i) at.push_back(kernels::coordinate(view_.scale, nodes_[i]));
    std::size_t const last_stencil = std::max(size(), STENCIL_NODES) - STENCIL_NODES;

    for (std::size_t i = 0; i + 1 < at.size(); ++i) {
        double const width = at[i + 1] - at[i];
        std::size_t const stencil = std::min(std::max<std::size_t>(first + i, 1) - 1, last_stencil);
        std::array<double, kernels::interval_size> interval{at[i], 1 / width, static_cast<double>(stencil)};
        auto const add = [&](std::size_t node, Cubic const& basis, double weight) {
            std::size_t const offset = kernels::interval_coefficients + 4 * (first + node - stencil);
            for (std::size_t power = 0; power < 4; ++power) interval[offset + power] += weight * basis[power];
        };
        for (std::size_t end = 0; end < 2; ++end) {
            add(i + end, of_value[end], 1);
            NodeSlope const slope = node_slope(at, i, i + end, curve);
            for (std::size_t n = 0; n < 3 && slope.first + n < at.size(); ++n) {
                add(slope.first + n, of_slope[end], width * slope.weight[n]);
            }
        }
        intervals_.insert(intervals_.end(), interval.begin(), interval.end());
        ++view_.intervals;
    }
}

GridAxis GridAxis::open_above() const {
    GridAxis axis = *this;
    axis.view_.hi = std::nextafter(nodes_.back(), nodes_.front());
    return axis;
}

std::size_t GridAxis::stored_nodes() const {
    return has_ghosts() ? size() + 2 : std::max(size(), STENCIL_NODES);
}

kernels::Axis GridAxis::upload(std::shared_ptr<kernels::Memory> const& memory,
                               std::vector<kernels::Buffer<double>>& buffers) const {
    kernels::Axis axis = view_;
    if (!has_ghosts()) axis.uneven = buffers.emplace_back(memory, std::span(intervals_)).span();
    return axis;
}

void check_grid_size(std::span<GridAxis const> axes, std::size_t planes, std::string const& name) {
    auto rows = static_cast<double>(planes);
    for (GridAxis const& axis : axes) rows *= static_cast<double>(axis.stored_nodes());
    if (rows <= MAX_GRID_ROWS) return;
    throw InputError(
        fmt::format("{}: this grid may have {} nodes, where an axis counts as at least {}. Use fewer.", name,
                    MAX_GRID_ROWS / planes, STENCIL_NODES));
}

}  // namespace sidis::host
