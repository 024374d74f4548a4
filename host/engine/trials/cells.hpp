#pragma once

#include <span>
#include <vector>

#include "host/base/results/grid.hpp"
#include "host/engine/trials/channels.hpp"

namespace sidis::host {

/// What Grid::cell_shares sum to.
inline constexpr double all_shares = 0x1p32;

// A `channel` here is a place among the grid's own channels.
Channel const& channel_of(Grid const& grid, int channel);
std::span<std::int32_t const> slices_of(Grid const& grid, int channel);
int cells_in(Grid const& grid, int channel);
/// `channel` may be the number of channels, to count all cells.
int first_cell_of(Grid const& grid, int channel);
/// The probability that a trial falls into a channel.
double channel_probability(Grid const& grid, int channel);

/// The probability that a trial is of a type.
double type_probability(Grid const& grid, EventType const& type);

/// Even bins, and one cell for each channel.
Grid untrained_grid(Settings const& settings, kernels::MapChoices const& maps);

/// Whole shares in proportion to `sizes`. A size above zero gets at least one.
std::vector<double> to_shares(std::span<double const> sizes);

/// Says what is wrong with a grid that was read from a file, or nothing.
std::string find_flaw(Grid const& grid);

/// A grid in the memory of one site.
class ResidentGrid {
public:
    ResidentGrid(Grid const& grid, std::shared_ptr<kernels::Memory> const& memory);

    kernels::CellTable const& table() const { return table_; }
    struct Sampled {
        Channel const& channel;
        kernels::ChannelGrid grid;
    };
    /// Only those that get trials.
    std::vector<Sampled> const& channels() const { return channels_; }
    /// The same, for the stages.
    kernels::SampledChannels sampled() const { return sampled_.span(); }

private:
    kernels::Buffer<double> edges_, weights_, aliases_;
    kernels::CellTable table_{};
    std::vector<Sampled> channels_;
    kernels::Buffer<kernels::SampledChannel> sampled_;
};

}  // namespace sidis::host
