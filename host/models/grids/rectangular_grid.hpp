#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/models/grids/grid_axis.hpp"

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

/// Starts a message about a row: "t.csv:7", or "t.h5, element 5" if there are no `lines`.
std::string cite_row(std::string const& name, std::span<std::size_t const> lines, std::size_t row);

/// Throws InputError unless each passes `is_grid_number`. `what` is as in "F_UUT".
void check_values(std::span<double const> values, std::string_view what, std::string const& name,
                  std::span<std::size_t const> lines);

/// Throws InputError unless the rows, in any order, hold each combination of their finite coordinates once.
/// `name` and each row's line, if there are any, start the messages.
RectangularGrid arrange_rows(std::vector<CoordinateColumn> const& columns, std::string const& name,
                             std::span<std::size_t const> lines);

}  // namespace sidis::host
