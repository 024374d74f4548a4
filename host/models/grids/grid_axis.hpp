#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "kernels/model/table.hpp"

namespace sidis::host {

/// The size of a user's nodes and values. With the steps that `node_fault` allows, no interpolation
/// overflows.
inline constexpr double MAX_GRID_NUMBER = 1e100;
/// Of a table made from a user's grid. A row takes 64 bytes.
inline constexpr std::size_t MAX_GRID_ROWS = 4'000'000;

/// False for NaN too.
constexpr bool is_grid_number(double number) {
    return number >= -MAX_GRID_NUMBER && number <= MAX_GRID_NUMBER;
}

/// The inverse of kernels::coordinate.
double variable_at(kernels::Scale scale, double coordinate);

/// Why a list cannot be the nodes of a block, as in "must ascend". Empty if it can.
std::string node_fault(kernels::Scale scale, std::span<double const> nodes);

/// What joins unevenly spaced nodes.
enum class Curve {
    cubic,             ///< The slope at a node is that of the parabola through it and its neighbours.
    cubic_by_secants,  ///< It is the mean of the secants on its two sides, or the one secant at an end.
    straight,
};

/// The nodes of one axis of a table.
class GridAxis {
public:
    /// Nodes that are interpolated on their own. There are at least two.
    struct Block {
        std::size_t first;  ///< This node may repeat the one before it.
        Curve curve = Curve::cubic;
    };

    /// At least three nodes, evenly spaced in the coordinate.
    static GridAxis even(kernels::Scale scale, double lo, double hi, std::size_t count);
    /// Ascending nodes. The first block starts at node 0.
    static GridAxis in_blocks(kernels::Scale scale, std::vector<double> nodes,
                              std::vector<Block> const& blocks);
    /// The same with cubic blocks. `block_starts` leaves out the first.
    static GridAxis uneven(kernels::Scale scale, std::vector<double> nodes,
                           std::vector<std::size_t> const& block_starts = {});

    /// Leaves the last node out of the range.
    GridAxis open_above() const;

    std::vector<double> const& nodes() const { return nodes_; }
    std::size_t size() const { return nodes_.size(); }
    double lo() const { return view_.lo; }
    double hi() const { return view_.hi; }

    bool has_ghosts() const { return intervals_.empty(); }
    /// Counts the ghosts, and the padding of an axis too short for a stencil.
    std::size_t stored_nodes() const;
    kernels::Axis upload(std::shared_ptr<kernels::Memory> const& memory,
                         std::vector<kernels::Buffer<double>>& buffers) const;

private:
    GridAxis(kernels::Scale scale, std::vector<double> nodes);
    void add_block(std::size_t first, std::size_t last, Curve curve);

    std::vector<double> nodes_;
    std::vector<double> intervals_;  ///< As in kernels::Axis::uneven.
    kernels::Axis view_{};
};

/// Throws InputError if a table on these axes would have more than MAX_GRID_ROWS. `name` starts the message.
void check_grid_size(std::span<GridAxis const> axes, std::size_t planes, std::string const& name);

}  // namespace sidis::host
