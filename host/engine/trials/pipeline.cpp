#include "host/engine/trials/pipeline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sidis::host {

TrialSums& TrialSums::operator+=(TrialSums const& other) {
    nrad += other.nrad;
    rad += other.rad;
    born += other.born;
    born_sq += other.born_sq;
    return *this;
}

Pipeline::Pipeline(Workers const& workers, std::size_t worker, ResidentModel const& model,
                   kernels::Weighing const& common, bool exact)
    : launcher_(workers[worker]),
      weighing_(common),
      domain_(model.domain()),
      cells_(launcher_.memory(), 1, workers.tile()),
      columns_(launcher_.memory(), kernels::trial_quantities,
               workers.tile() + kernels::channel_count * kernels::widest_pack),
      query_(workers, worker, model, common.space.setup.polarised, workers.tile()) {
    if (exact) soft_query_.emplace(workers, worker, model, common.space.setup.polarised, workers.tile());
    weighing_.cells = cells_[0];
    weighing_.query = query_.query();
}

void Pipeline::weigh_channel(std::size_t count) {
    using namespace kernels;
    bool const radiative = weighing_.grid.channel != non_radiative;
    launcher_.for_each(radiative ? Stage(MapRadiative{weighing_}) : Stage(MapNonRadiative{weighing_}), count);
    bool added = false;
    if (soft_query_ && !radiative) {
        Weighing soft = weighing_;
        soft.query = soft_query_->query();
        for (double const side : {1, -1}) {
            launcher_.for_each(MapSoftPhoton{soft, side, query_.query()}, count);
            soft_query_->answer(count);
            launcher_.for_each(Weigh{soft, std::exchange(added, true), false}, count);
        }
    }
    query_.answer(count, weighing_.with_born && !radiative ? 2 : 1);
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
    weighing_.space.limits.photon_split = grid.photon_split;
}

void Pipeline::weigh(kernels::Trials const& trials, std::size_t count, Extras extras) {
    using namespace kernels;
    weighing_.trials = trials;
    weighing_.with_born = extras == Extras::born || extras == Extras::born_and_parts;
    weighing_.with_parts = extras == Extras::born_and_parts || extras == Extras::parts_and_lost_tail;
    launcher_.for_each(PickCells{trials, grid_->table(), cells_[0]}, count);

    channels_.clear();
    std::size_t slot = 0;
    for (int channel = 0; channel < channel_count; ++channel) {
        ChannelGrid const& grid = grid_->channel(channel);
        if (grid.cells == 0) continue;
        weighing_.grid = grid;
        weighing_.out = columns_.view().from(slot);
        Bound const cells{static_cast<double>(grid.first_cell), grid.first_cell + grid.cells - 1.0};
        std::size_t const found = launcher_.select(cells_[0], count, cells, weighing_.out[col_offset]);
        if (found == 0) continue;
        weigh_channel(found);
        if (extras == Extras::parts_and_lost_tail && channel != non_radiative) weigh_lost_tail(found);
        channels_.push_back({trials, grid, weighing_.out, slot, found});
        slot += padded(found);
    }
}

TrialSums Pipeline::tally(double w_max) const {
    using namespace kernels;
    TrialSums total;
    for (ChannelTrials const& channel : channels_) {
        bool const radiative = channel.grid.channel != non_radiative;
        // The weights of a rare type can all lie far below w_max, where they would be rounded away.
        double const largest = (radiative ? last_pass_.rad : last_pass_.nrad).max_w;
        double const scale = std::exp2(std::ilogb(largest > 0 ? std::min(largest, w_max) : w_max));
        Sums<double> const sums = launcher_.reduce(
            {channel.columns, scale, w_max, weighing_.with_born && !radiative}, channel.count);
        auto const counted = [&](SumIndex index) { return static_cast<std::uint64_t>(sums.of[index]); };
        (radiative ? total.rad : total.nrad) += Tally{.trials = channel.count,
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
