#pragma once

#include <optional>

#include "host/base/results/tallies.hpp"
#include "host/engine/trials/cells.hpp"
#include "host/engine/workers/query_store.hpp"
#include "kernels/launcher.hpp"

namespace sidis::host {

/// The sums over some trials.
struct TrialSums {
    Tally nrad, rad;
    double born = 0, born_sq = 0;  ///< Of the Born weights of the non-radiative trials, if asked for.

    TrialSums& operator+=(TrialSums const& other);
};

/// What a pass over trials needs besides their weights.
enum class Extras { none, born, born_and_parts, parts_and_lost_tail };

/// The trials of one channel in the tile that was last weighed.
struct ChannelTrials {
    kernels::Trials trials;
    kernels::ChannelGrid const& grid;
    kernels::Columns columns;
    std::size_t first_slot, count;
};

/// One worker's chain of stages and its columns, the same for every backend. It takes a tile at a time.
class Pipeline {
public:
    /// `common` needs everything up to its trials.
    Pipeline(Workers const& workers, std::size_t worker, ResidentModel const& model,
             kernels::Weighing const& common, bool exact);

    kernels::Launcher& launcher() const { return launcher_; }
    void use(ResidentGrid const& resident, Grid const& grid);

    /// Sorts the trials by channel, so that the lanes of a launch run the same code, and weighs them.
    void weigh(kernels::Trials const& trials, std::size_t count, Extras extras = Extras::none);
    /// Only those with trials.
    std::vector<ChannelTrials> const& channels() const { return channels_; }
    /// Of all channels, by slot.
    kernels::Columns columns() const { return columns_.view(); }
    /// As it was for the last of them.
    kernels::Weighing const& weighing() const { return weighing_; }
    ResidentGrid const& grid() const { return *grid_; }
    TrialSums tally(double w_max) const;

private:
    void weigh_channel(std::size_t count);
    void weigh_lost_tail(std::size_t count);

    kernels::Launcher& launcher_;
    kernels::Weighing weighing_;
    SfRegion domain_;
    ResidentGrid const* grid_ = nullptr;
    RunStatistics last_pass_;  ///< Of the grid's training.
    ColumnStore<double> cells_, columns_;
    QueryStore query_;
    std::optional<QueryStore> soft_query_;  ///< For `rc_method exact`.
    std::vector<ChannelTrials> channels_;
};

}  // namespace sidis::host
