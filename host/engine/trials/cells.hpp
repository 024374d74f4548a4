#pragma once

#include <span>
#include <vector>

#include "host/base/results/grid.hpp"
#include "kernels/sampling/vegas.hpp"

namespace sidis::host {

/// What Grid::cell_shares sum to.
inline constexpr double all_shares = 0x1p32;

std::span<std::int32_t const> slices_of(Grid const& grid, int channel);
int cells_in(Grid const& grid, int channel);
/// `channel` may be the number of channels, to count all cells.
int first_cell_of(Grid const& grid, int channel);
/// The probability that a trial falls into a channel.
double channel_probability(Grid const& grid, int channel);

/// Whole shares in proportion to `sizes`. A size above zero gets at least one.
std::vector<double> to_shares(std::span<double const> sizes);

/// Says what is wrong with a grid that was read from a file, or nothing.
std::string find_flaw(Grid const& grid);

/// A grid in the memory of one site.
class ResidentGrid {
public:
    ResidentGrid(Grid const& grid, std::shared_ptr<kernels::Memory> const& memory);

    kernels::CellTable const& table() const { return table_; }
    /// Has no cells if the channel is never sampled.
    kernels::ChannelGrid const& channel(int index) const { return channels_[index]; }

private:
    kernels::Buffer<double> edges_, weights_, aliases_;
    kernels::CellTable table_{};
    kernels::ChannelGrid channels_[kernels::channel_count]{};
};

}  // namespace sidis::host
