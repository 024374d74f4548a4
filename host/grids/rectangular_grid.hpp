#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "host/grids/grid_axis.hpp"

namespace sidis::host {

/// One coordinate of every row of a user's table.
struct CoordinateColumn {
    std::string name;
    kernels::Scale scale;
    std::span<double const> values;
};

struct RectangularGrid {
    std::vector<GridAxis> axes;
    std::vector<std::size_t> rows;  ///< The row of each node, with the last axis running fastest.
};

/// Throws InputError unless the rows, in any order, hold each combination of their finite coordinates once.
/// `name` and each row's line, if there are any, start the messages.
RectangularGrid arrange_rows(std::vector<CoordinateColumn> const& columns, std::string const& name,
                             std::span<std::size_t const> lines);

}  // namespace sidis::host
