#include "host/models/grids/rectangular_grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

std::vector<double> distinct_nodes(CoordinateColumn const& column, std::string const& name) {
    std::vector<double> nodes(column.values.begin(), column.values.end());
    std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    if (std::string const fault = node_fault(column.scale, nodes); !fault.empty()) {
        throw InputError(fmt::format("{}: {} {}. Correct the nodes.", name, column.name, fault));
    }
    return nodes;
}

/// Steps to the next node; false after the last.
bool advance_node(std::vector<std::size_t>& node, std::vector<std::vector<double>> const& axes) {
    for (std::size_t dim = node.size(); dim-- > 0;) {
        if (++node[dim] < axes[dim].size()) return true;
        node[dim] = 0;
    }
    return false;
}

}  // namespace

std::string cite_row(std::string const& name, std::span<std::size_t const> lines, std::size_t row) {
    return lines.empty() ? fmt::format("{}, element {}", name, row) : fmt::format("{}:{}", name, lines[row]);
}

void check_values(std::span<double const> values, std::string_view what, std::string const& name,
                  std::span<std::size_t const> lines) {
    for (std::size_t row = 0; row < values.size(); ++row) {
        if (is_grid_number(values[row])) continue;
        throw InputError(fmt::format("{}: {} is {}. Give a number from -{:g} to {:g}.",
                                     cite_row(name, lines, row), what, values[row], MAX_GRID_NUMBER,
                                     MAX_GRID_NUMBER));
    }
}

RectangularGrid arrange_rows(std::vector<CoordinateColumn> const& columns, std::string const& name,
                             std::span<std::size_t const> lines) {
    std::vector<std::vector<double>> nodes;
    nodes.reserve(columns.size());
    for (CoordinateColumn const& column : columns) nodes.push_back(distinct_nodes(column, name));

    auto const precedes = [&](std::size_t a, std::size_t b) {
        for (CoordinateColumn const& column : columns) {
            if (column.values[a] != column.values[b]) return column.values[a] < column.values[b];
        }
        return false;
    };
    RectangularGrid grid;
    grid.rows.resize(columns.front().values.size());
    std::iota(grid.rows.begin(), grid.rows.end(), std::size_t{0});
    std::stable_sort(grid.rows.begin(), grid.rows.end(), precedes);

    auto const twin = std::ranges::adjacent_find(grid.rows, [&](auto a, auto b) { return !precedes(a, b); });
    if (twin != grid.rows.end()) {
        std::string const first =
            lines.empty() ? fmt::format("element {}", twin[0]) : fmt::format("line {}", lines[twin[0]]);
        throw InputError(fmt::format("{}: {} is for the same point. Keep one of the two.",
                                     cite_row(name, lines, twin[1]), first));
    }

    std::vector<std::size_t> node(columns.size());
    auto const coordinate = [&](std::size_t dim) { return nodes[dim][node[dim]]; };
    for (std::size_t const row : grid.rows) {
        bool matches = true;
        for (std::size_t dim = 0; dim < node.size(); ++dim)
            matches &= columns[dim].values[row] == coordinate(dim);
        if (!matches) break;
        if (advance_node(node, nodes)) continue;
        // Only now, since scattered points would make axes of twenty times the table's size.
        for (std::size_t dim = 0; dim < node.size(); ++dim)
            grid.axes.push_back(GridAxis::uneven(columns[dim].scale, nodes[dim]));
        return grid;
    }
    std::string point, shape;
    for (std::size_t dim = 0; dim < node.size(); ++dim) {
        append_listed(point, fmt::format("{} = {}", columns[dim].name, coordinate(dim)));
        append_listed(shape, std::to_string(nodes[dim].size()), " x ");
    }
    throw InputError(
        fmt::format("{}: no row is for {}. Check that the file is whole: a grid needs every combination of "
                    "its {} nodes, each written with the same digits throughout.",
                    name, point, shape));
}

}  // namespace sidis::host
