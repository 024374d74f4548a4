#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "host/grids/grid_axis.hpp"
#include "kernels/model/collinear.hpp"

namespace sidis::host {

/// The slope at the ends of an evenly spaced axis.
enum class EndSlope {
    parabola,
    zero_beyond,  ///< As if the next node held zero: a defect of SIDIS-RC EvGen.
};

/// What a kernels::Table points to, while it is filled and kept on the host. The last axis runs fastest.
template <int Dim>
class HostTable {
public:
    using Node = std::array<std::size_t, Dim>;

    /// Filled with zeros.
    explicit HostTable(std::array<GridAxis, Dim> axes, std::size_t planes = 1);

    GridAxis const& axis(std::size_t dim) const { return axes_[dim]; }
    kernels::Row<double>& row(Node const& node, std::size_t plane = 0) { return rows_[place(node, plane)]; }
    kernels::Row<double> const& row(Node const& node, std::size_t plane = 0) const {
        return rows_[place(node, plane)];
    }
    /// Ghosts included.
    std::span<kernels::Row<double>> stored_rows() { return rows_; }

    /// A table with an evenly spaced axis needs this once all its rows are set.
    void fill_ghosts(EndSlope rule = EndSlope::parabola);

    /// The result points into buffers that are added to `buffers`.
    kernels::Table<Dim> upload(std::shared_ptr<kernels::Memory> const& memory,
                               std::vector<kernels::Buffer<double>>& buffers) const;

private:
    std::size_t place(Node const& node, std::size_t plane) const;

    std::array<GridAxis, Dim> axes_;
    Node strides_{};
    std::size_t plane_stride_ = 1;
    std::vector<kernels::Row<double>> rows_;
};

/// One function's six flavours against x or z, then Q^2: the host's side of kernels::FlavourTable.
struct FlavourGrid {
    HostTable<2> table;
    bool holds_x_times_value = false;
    bool force_positive = false;

    kernels::FlavourTable upload(std::shared_ptr<kernels::Memory> const& memory,
                                 std::vector<kernels::Buffer<double>>& buffers) const {
        return {table.upload(memory, buffers), holds_x_times_value, force_positive};
    }
};

/// Sets each row to `value(i, j)` for node i of the first axis and j of the second, then the ghosts.
template <class Value>
void fill_rows(HostTable<2>& table, Value const& value, EndSlope rule = EndSlope::parabola) {
    for (std::size_t i = 0; i < table.axis(0).size(); ++i) {
        for (std::size_t j = 0; j < table.axis(1).size(); ++j) table.row({i, j}) = value(i, j);
    }
    table.fill_ghosts(rule);
}

}  // namespace sidis::host
