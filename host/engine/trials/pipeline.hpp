#pragma once

#include <functional>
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
    RunStatistics statistics(PhysicsSettings const& physics, double w_max) const;
};

/// What a pass over trials needs besides their weights.
struct Extras {
    bool born = false;   ///< The Born weight, in the channel that holds it.
    bool parts = false;  ///< The parts of each weight by polarisation, and the azimuths that go with them.
    bool lost_tail = false;  ///< The estimate of what a trial with a photon loses outside the model.
    /// For the stages that the pass launches itself.
    ColumnSet columns{};
};

/// One worker's chain of stages and its columns, the same for every backend. It takes a tile at a time, and
/// has memory for the longest that it has seen.
class Pipeline {
public:
    /// `common` needs everything up to its trials.
    Pipeline(Workers const& workers, std::size_t worker, ResidentModel const& model,
             kernels::Weighing const& common, bool exact);

    kernels::Launcher& launcher() const { return launcher_; }
    void use(ResidentGrid const& resident, Grid const& grid);

    /// Sets what the tiles from here on need.
    void prepare(Extras const& extras);
    /// Sorts the trials by channel, so that the lanes of a launch run the same code, and weighs them.
    void weigh(kernels::Trials const& trials, std::size_t count);

    // The rest is of the tile that was last weighed.

    /// Of all channels, by slot.
    kernels::Columns const& columns() const { return columns_.view(); }
    kernels::Weighing const& weighing() const { return weighing_; }
    ResidentGrid const& grid() const { return *grid_; }
    kernels::Extent all_trials() const { return stretches(0, channel_count()); }
    /// Calls `launch(sampled, extent)` for each channel of the grid.
    template <class Launch>
    void for_each_channel(Launch const& launch) const {
        for (int i = 0; i < channel_count(); ++i) launch(grid_->channels()[i], stretches(i, i + 1));
    }
    /// Calls `launch(key, extent)` for each run of consecutive channels that have the same `key_of(channel)`.
    template <class KeyOf, class Launch>
    void for_each_run(KeyOf const& key_of, Launch const& launch) const {
        auto const key = [&](int i) { return std::invoke(key_of, grid_->channels()[i].channel); };
        for (int first = 0, last = 1; first < channel_count(); first = last++) {
            while (last < channel_count() && key(last) == key(first)) ++last;
            launch(key(first), stretches(first, last));
        }
    }
    /// What Extras::lost_tail adds to `weigh`.
    void weigh_lost_tail() const;
    /// Waits for the device, to learn where each channel's trials are.
    std::span<kernels::Stretch const> fetch_stretches() const;

    /// Queues the sums over the trials: all, or those up to the one whose slot is in `last_slot`.
    void start_tally(double w_max, kernels::ConstReals last_slot = {}) const;
    /// Waits for the device.
    TrialSums finish_tally() const;

private:
    int channel_count() const { return static_cast<int>(grid_->channels().size()); }
    kernels::Extent stretches(int first, int last) const { return {count_, stretches_.span(), first, last}; }
    void make_room(std::size_t trials);
    void answer_queries() const;
    void weigh_soft_photons(kernels::Extent const& extent);

    kernels::Launcher& launcher_;
    kernels::Weighing weighing_;
    std::size_t count_ = 0;
    Extras extras_;
    ColumnSet wanted_;
    SfRegion domain_;
    ResidentGrid const* grid_ = nullptr;
    RunStatistics last_pass_;  ///< Of the grid's training.
    ColumnStore<double> cells_, columns_;
    QueryStore query_;
    std::optional<QueryStore> soft_query_;  ///< For `rc_method exact`.
    kernels::Mirror<kernels::Stretch> stretches_;
    kernels::Mirror<kernels::Sums<double>> sums_;
};

}  // namespace sidis::host
