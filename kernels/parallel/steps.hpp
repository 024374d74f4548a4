#pragma once

#include "kernels/launcher.hpp"

// What one thread does in each launch of a ParallelLauncher.
namespace sidis::kernels::parallel {

/// A tile has far fewer than 2^32 points.
using Index = std::uint32_t;

template <class Functor, class Platform>
struct AtPoint {
    Functor functor;
    Extent extent;

    SIDIS_HD void operator()(Index point) const {
        int stretch = extent.first;
        if (!extent.stretches.empty()) {
            point += extent.stretches[stretch].first;
            while (stretch + 1 < extent.last && point >= extent.stretches[stretch + 1].first) ++stretch;
            if (point - extent.stretches[stretch].first >= extent.stretches[stretch].count) return;
        }
        functor(OneLane<Platform>{point, stretch});
    }
};

/// A counting sort of trials by cell, in three steps. Neighbours in a warp then read neighbouring rows of the
/// model's tables.
struct CellSort {
    PickCells pick;
    TrialOrder order;
    DeviceSpan<Index> in_cell;      ///< Trials of each cell. It is zero between sorts.
    DeviceSpan<Index> in_channel;   ///< Trials of each channel.
    DeviceSpan<Index> cell_starts;  ///< Within its channel.
    DeviceSpan<Index> ranks;        ///< Of each trial within its cell.

    SIDIS_HD int channels() const { return static_cast<int>(order.channels.size()); }
    SIDIS_HD Index cell_of(Index trial) const { return static_cast<Index>(pick.cells[trial]); }
    SIDIS_HD int channel_of(Index cell) const {
        int channel = channels() - 1;
        while (cell < static_cast<Index>(order.channels[channel].grid.first_cell)) --channel;
        return channel;
    }
    SIDIS_HD Index first_slot(int channel) const {
        Index slot = 0;
        for (int i = 0; i < channel; ++i) slot += static_cast<Index>(padded(in_channel[i]));
        return slot;
    }
};

template <class Platform>
struct PickAndCount : CellSort {
    SIDIS_HD void operator()(Index trial) const {
        pick(OneLane<Platform>{trial});
        ranks[trial] = Platform::count(&in_cell[cell_of(trial)]);
        if (trial > 0) return;
        for (int i = 0; i < channels(); ++i) in_channel[i] = 0;
    }
};

/// The cells of a channel take their places in the order in which they come, which spares a scan.
template <class Platform>
struct PlaceCells : CellSort {
    SIDIS_HD void operator()(Index cell) const {
        if (in_cell[cell] == 0) return;
        cell_starts[cell] = Platform::fetch_add(&in_channel[channel_of(cell)], in_cell[cell]);
        in_cell[cell] = 0;
    }
};

struct PlaceTrials : CellSort {
    SIDIS_HD void operator()(Index trial) const {
        Index const cell = cell_of(trial);
        order.offsets[first_slot(channel_of(cell)) + cell_starts[cell] + ranks[trial]] = trial;
        if (trial > 0) return;
        for (int i = 0; i < channels(); ++i) order.stretches[i] = {first_slot(i), in_channel[i]};
    }
};

/// The input of a scan.
struct CountCopies {
    ConstReals tickets;

    SIDIS_HD std::uint64_t operator()(Index trial) const { return Ticket::copies(tickets[trial]); }
};

/// The output of that scan.
struct ListCopies {
    ConstReals tickets;  ///< No more than there are trials.
    Reals slots;
    DeviceSpan<std::uint64_t> total;

    /// `end` is the sum of the copies up to and with this trial.
    SIDIS_HD void operator()(std::size_t trial, std::uint64_t end) const {
        if (trial + 1 == tickets.size()) total[0] = end;
        if (end > slots.size()) return;
        double const ticket = tickets[trial];
        for (std::uint64_t at = end - Ticket::copies(ticket); at < end; ++at)
            slots[at] = Ticket::slot(ticket);
    }
};

}  // namespace sidis::kernels::parallel
