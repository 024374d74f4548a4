#include "host/engine/trials/pipeline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sidis::host {

TrialSums& TrialSums::operator+=(TrialSums const& other) {
    add_tallies(tallies, other.tallies);
    born += other.born;
    born_sq += other.born_sq;
    return *this;
}

RunStatistics TrialSums::statistics(bool corrected, double w_max) const {
    RunStatistics run = tallies;
    run.corrected = corrected;
    run.w_max = w_max;
    return run;
}

Pipeline::Pipeline(Workers const& workers, std::size_t worker, ResidentModel const& model,
                   kernels::Weighing const& common, bool exact)
    : launcher_(workers[worker]),
      weighing_(common),
      tile_(workers.tile()),
      domain_(model.domain()),
      cells_(launcher_.memory(), {kernels::col_picked_cell}, workers.tile()),
      query_(workers, worker, model, common.space.setup.polarised, workers.tile()) {
    if (exact) soft_query_.emplace(workers, worker, model, common.space.setup.polarised, workers.tile());
    weighing_.cells = cells_[kernels::col_picked_cell];
    weighing_.query = query_.query();
}

void Pipeline::prepare(Extras const& extras) {
    using kernels::Filler;
    extras_ = extras;
    weighing_.with_parts = extras.parts;
    ColumnSet wanted = ColumnSet{Filler::maps, Filler::weigh}.add(extras.columns);
    if (weighing_.flips.any()) wanted.add(Filler::flips);
    if (weighing_.query.nucleons > 1) wanted.add(Filler::nuclei);
    if (extras.born) wanted.add(Filler::born);
    if (extras.parts) wanted.add(Filler::parts);
    if (extras.lost_tail) wanted.add(Filler::lost_tail);
    launcher_.finish();
    // The trials of each channel are padded.
    columns_.require(launcher_.memory(), wanted, tile_ + channel_table().size() * kernels::widest_pack);
}

void Pipeline::weigh_channel(Channel const& channel, std::size_t count) {
    using namespace kernels;
    weighing_.with_born = extras_.born && channel.holds_born;
    launcher_.for_each(channel.map(weighing_), count);
    bool added = false;
    if (soft_query_ && channel.holds_born) {
        Weighing soft = weighing_;
        soft.query = soft_query_->query();
        for (double const side : {1, -1}) {
            launcher_.for_each(MapSoftPhoton{soft, side, query_.query()}, count);
            soft_query_->answer(count);
            launcher_.for_each(Weigh{soft, std::exchange(added, true), false}, count);
        }
    }
    query_.answer(count, weighing_.with_born ? 2 : 1);
    launcher_.for_each(Weigh{weighing_, added, true}, count);
}

void Pipeline::weigh_lost_tail(std::size_t count) {
    launcher_.for_each(kernels::AskLostTail{query_.query(), domain_}, count);
    query_.answer(count);
    launcher_.for_each(kernels::WeighLostTail{query_.query(), weighing_.out}, count);
}

void Pipeline::use(ResidentGrid const& resident, Grid const& grid) {
    grid_ = &resident;
    last_pass_ = grid.last_pass;
    weighing_.space.limits.choices = grid.maps;
}

void Pipeline::weigh(kernels::Trials const& trials, std::size_t count) {
    using namespace kernels;
    weighing_.trials = trials;
    launcher_.for_each(PickCells{trials, grid_->table(), cells_[kernels::col_picked_cell]}, count);

    channels_.clear();
    std::size_t slot = 0;
    for (auto const& [channel, grid] : grid_->channels()) {
        weighing_.grid = grid;
        weighing_.out = columns_.view().from(slot);
        Bound const cells{static_cast<double>(grid.first_cell), grid.first_cell + grid.cells - 1.0};
        std::size_t const found =
            launcher_.select(cells_[kernels::col_picked_cell], count, cells, weighing_.out[col_offset]);
        if (found == 0) continue;
        weigh_channel(channel, found);
        if (extras_.lost_tail && channel.type.has_photon) weigh_lost_tail(found);
        channels_.push_back({channel, trials, grid, weighing_.out, slot, found});
        slot += padded(found);
    }
}

TrialSums Pipeline::tally(double w_max) const {
    using namespace kernels;
    TrialSums total;
    for (ChannelTrials const& trials : channels_) {
        Tally RunStatistics::*const tally = trials.channel.type.tally;
        // The weights of a rare type can all lie far below w_max, where they would be rounded away.
        double const largest = (last_pass_.*tally).max_w;
        double const scale = std::exp2(std::ilogb(largest > 0 ? std::min(largest, w_max) : w_max));
        Sums<double> const sums = launcher_.reduce(
            {trials.columns, scale, w_max, extras_.born && trials.channel.holds_born}, trials.count);
        auto const counted = [&](SumIndex index) { return static_cast<std::uint64_t>(sums.of[index]); };
        total.tallies.*tally += Tally{.trials = trials.count,
                                      .cut = counted(sum_cut),
                                      .outside_model = counted(sum_outside_model),
                                      .non_finite = counted(sum_non_finite),
                                      .negative = counted(sum_negative_count),
                                      .overweight = counted(sum_overweight),
                                      .sum_w = sums.of[sum_w],
                                      .sum_w_sq = sums.of[sum_w_sq],
                                      .sum_negative = sums.of[sum_negative],
                                      .sum_excess = sums.of[sum_excess],
                                      .max_w = sums.of[largest_w]};
        total.born += sums.of[sum_born];
        total.born_sq += sums.of[sum_born_sq];
    }
    return total;
}

}  // namespace sidis::host
