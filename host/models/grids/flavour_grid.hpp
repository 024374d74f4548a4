#pragma once

#include <cstdint>
#include <vector>

#include "host/models/grids/host_table.hpp"
#include "kernels/model/collinear.hpp"

namespace sidis::host {

/// The six flavours at each x, then at each Q^2.
using FlavourRows = std::vector<std::vector<kernels::Row<double>>>;

/// One function against x or z, then Q^2: the host's side of kernels::FlavourTable.
struct FlavourGrid {
    HostTable<2> table;
    bool holds_x_times_value = false;
    bool force_positive = false;
    std::uint64_t file_hash = 0;  ///< Zero if it came from no file.

    kernels::FlavourTable upload(std::shared_ptr<kernels::Memory> const& memory,
                                 std::vector<kernels::Buffer<double>>& buffers) const {
        return {table.upload(memory, buffers), holds_x_times_value, force_positive};
    }
};

inline FlavourGrid make_flavour_grid(std::array<GridAxis, 2> const& axes, FlavourRows const& rows,
                                     EndSlope rule = EndSlope::parabola) {
    FlavourGrid grid{HostTable<2>(axes)};
    for (std::size_t i = 0; i < axes[0].size(); ++i) {
        for (std::size_t j = 0; j < axes[1].size(); ++j) grid.table.row({i, j}) = rows[i][j];
    }
    grid.table.fill_ghosts(rule);
    return grid;
}

}  // namespace sidis::host
