#include "host/grids/rectangular_grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <sidis/error.hpp>

namespace sidis::host {
namespace {

GridAxis distinct_nodes(CoordinateColumn const& column, std::string const& name) {
    std::vector<double> nodes(column.values.begin(), column.values.end());
    std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    if (std::string const fault = node_fault(column.scale, nodes); !fault.empty()) {
        throw InputError(fmt::format("{}: {} {}.", name, column.name, fault));
    }
    return GridAxis::uneven(column.scale, std::move(nodes));
}

/// Steps to the next node; false after the last.
bool advance_node(std::vector<std::size_t>& node, std::vector<GridAxis> const& axes) {
    for (std::size_t dim = node.size(); dim-- > 0;) {
        if (++node[dim] < axes[dim].size()) return true;
        node[dim] = 0;
    }
    return false;
}

}  // namespace

RectangularGrid arrange_rows(std::vector<CoordinateColumn> const& columns, std::string const& name,
                             std::span<std::size_t const> lines) {
    RectangularGrid grid;
    for (CoordinateColumn const& column : columns) grid.axes.push_back(distinct_nodes(column, name));

    auto const precedes = [&](std::size_t a, std::size_t b) {
        for (CoordinateColumn const& column : columns) {
            if (column.values[a] != column.values[b]) return column.values[a] < column.values[b];
        }
        return false;
    };
    grid.rows.resize(columns.front().values.size());
    std::iota(grid.rows.begin(), grid.rows.end(), std::size_t{0});
    std::stable_sort(grid.rows.begin(), grid.rows.end(), precedes);

    auto const twin = std::ranges::adjacent_find(grid.rows, [&](auto a, auto b) { return !precedes(a, b); });
    if (twin != grid.rows.end()) {
        throw InputError(lines.empty()
                             ? fmt::format("{}: rows {} and {}, from 0, are for the same point. Keep one.",
                                           name, twin[0], twin[1])
                             : fmt::format("{}:{}: line {} is for the same point. Keep one of the two.", name,
                                           lines[twin[1]], lines[twin[0]]));
    }

    std::vector<std::size_t> node(columns.size());
    auto const coordinate = [&](std::size_t dim) { return grid.axes[dim].nodes()[node[dim]]; };
    for (std::size_t const row : grid.rows) {
        bool matches = true;
        for (std::size_t dim = 0; dim < node.size(); ++dim)
            matches &= columns[dim].values[row] == coordinate(dim);
        if (!matches) break;
        if (!advance_node(node, grid.axes)) return grid;
    }
    std::string point, shape;
    for (std::size_t dim = 0; dim < node.size(); ++dim) {
        point += fmt::format("{}{} = {}", dim > 0 ? ", " : "", columns[dim].name, coordinate(dim));
        shape += fmt::format("{}{}", dim > 0 ? " x " : "", grid.axes[dim].size());
    }
    throw InputError(
        fmt::format("{}: no row is for {}. A grid needs every combination of its {} nodes, each "
                    "written with the same digits throughout.",
                    name, point, shape));
}

}  // namespace sidis::host
