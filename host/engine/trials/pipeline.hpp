#pragma once

#include <optional>

#include "host/base/results/tallies.hpp"
#include "host/engine/trials/cells.hpp"
#include "host/engine/workers/query_store.hpp"
#include "kernels/launcher.hpp"

namespace sidis::host {

/// The sums over some trials.
struct TrialSums {
    RunStatistics tallies;         ///< With nothing but the tally of each type.
    double born = 0, born_sq = 0;  ///< Of the Born weights of the non-radiative trials, if asked for.

    TrialSums& operator+=(TrialSums const& other);
    Tally all_types() const { return tallies.all_types(); }
    /// Those of a run without events.
    RunStatistics statistics(bool corrected, double w_max) const;
};

/// What a pass over trials needs besides their weights.
struct Extras {
    bool born = false;   ///< The Born weight, in the channel that holds it.
    bool parts = false;  ///< The parts of each weight by polarisation, and the azimuths that go with them.
    bool lost_tail = false;  ///< The estimate of what a trial with a photon loses outside the model.
    /// For the stages that the pass launches itself.
    ColumnSet columns{};
};

/// The trials of one channel in the tile that was last weighed.
struct ChannelTrials {
    Channel const& channel;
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

    /// Sets what the tiles from here on need, and makes room for it.
    void prepare(Extras const& extras);
    /// Sorts the trials by channel, so that the lanes of a launch run the same code, and weighs them.
    void weigh(kernels::Trials const& trials, std::size_t count);
    /// Only those with trials.
    std::vector<ChannelTrials> const& channels() const { return channels_; }
    /// Of all channels, by slot.
    kernels::Columns const& columns() const { return columns_.view(); }
    /// As it was for the last of them.
    kernels::Weighing const& weighing() const { return weighing_; }
    ResidentGrid const& grid() const { return *grid_; }
    TrialSums tally(double w_max) const;

private:
    void weigh_channel(Channel const& channel, std::size_t count);
    void weigh_lost_tail(std::size_t count);

    kernels::Launcher& launcher_;
    kernels::Weighing weighing_;
    std::size_t tile_;
    Extras extras_;
    SfRegion domain_;
    ResidentGrid const* grid_ = nullptr;
    RunStatistics last_pass_;  ///< Of the grid's training.
    ColumnStore<double> cells_, columns_;
    QueryStore query_;
    std::optional<QueryStore> soft_query_;  ///< For `rc_method exact`.
    std::vector<ChannelTrials> channels_;
};

}  // namespace sidis::host
