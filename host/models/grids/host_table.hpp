#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "host/models/grids/grid_axis.hpp"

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
    /// `node` gives each node that is not a ghost, in order, for the numbers below this.
    std::size_t node_count() const;
    Node node(std::size_t number) const;

    kernels::Row<double>& row(Node const& node, std::size_t plane = 0) { return rows_[place(node, plane)]; }
    kernels::Row<double> const& row(Node const& node, std::size_t plane = 0) const {
        return rows_[place(node, plane)];
    }
    /// Ghosts included.
    std::span<kernels::Row<double>> stored_rows() { return rows_; }

    /// A table with an evenly spaced axis needs this once all its rows are set.
    void fill_ghosts(EndSlope rule = EndSlope::parabola);

    /// Replaces the values by the coefficients of the quadratic B-splines through them, ghosts included.
    /// Every axis must be evenly spaced.
    void fit_splines();

    /// The result points into buffers that are added to `buffers`.
    kernels::Table<Dim> upload(std::shared_ptr<kernels::Memory> const& memory,
                               std::vector<kernels::Buffer<double>>& buffers) const;

private:
    /// The first row, a ghost if there are any, of every line along one axis.
    std::vector<std::size_t> line_starts(std::size_t dim) const;
    std::size_t place(Node const& node, std::size_t plane) const;

    std::array<GridAxis, Dim> axes_;
    Node strides_{};
    std::size_t plane_stride_ = 1;
    std::vector<kernels::Row<double>> rows_;
};

}  // namespace sidis::host
