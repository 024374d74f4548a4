#include "host/engine/trials/pipeline.hpp"

#include <algorithm>
#include <cmath>

namespace sidis::host {

TrialSums& TrialSums::operator+=(TrialSums const& other) {
    add_tallies(tallies, other.tallies);
    born += other.born;
    born_sq += other.born_sq;
    return *this;
}

RunStatistics TrialSums::statistics(PhysicsSettings const& physics, double w_max) const {
    RunStatistics run = tallies;
    describe_physics(run, physics);
    run.w_max = w_max;
    return run;
}

Pipeline::Pipeline(Workers const& workers, std::size_t worker, ResidentModel const& model,
                   kernels::Weighing const& common, bool exact)
    : launcher_(workers[worker]),
      weighing_(common),
      domain_(model.domain()),
      query_(workers, worker, model, common.space.setup.polarised, 0),
      stretches_(launcher_, channel_table().size()),
      sums_(launcher_, channel_table().size()) {
    if (exact) soft_query_.emplace(workers, worker, model, common.space.setup.polarised, 0);
}

void Pipeline::use(ResidentGrid const& resident, Grid const& grid) {
    grid_ = &resident;
    last_pass_ = grid.last_pass;
    weighing_.space.limits.choices = grid.maps;
    weighing_.channels = resident.sampled();
}

void Pipeline::prepare(Extras const& extras) {
    using kernels::Filler;
    extras_ = extras;
    weighing_.with_parts = extras.parts;
    wanted_ = ColumnSet{Filler::maps, Filler::weigh}.add(extras.columns);
    if (weighing_.flips.any()) wanted_.add(Filler::flips);
    if (query_.query().nucleons > 1) wanted_.add(Filler::nuclei);
    if (extras.born) wanted_.add(Filler::born);
    if (extras.parts) wanted_.add(Filler::parts);
    if (extras.lost_tail) wanted_.add(Filler::lost_tail);
    make_room(cells_.capacity());
}

void Pipeline::make_room(std::size_t trials) {
    // The trials of each channel are padded.
    std::size_t const slots = trials + channel_table().size() * kernels::widest_pack;
    launcher_.finish();
    cells_.require(launcher_.memory(), {kernels::col_picked_cell}, trials);
    columns_.require(launcher_.memory(), wanted_, slots);
    query_.require(slots);
    if (soft_query_) soft_query_->require(slots);
    weighing_.cells = cells_[kernels::col_picked_cell];
    weighing_.out = columns_.view();
    weighing_.query = query_.query();
}

void Pipeline::weigh(kernels::Trials const& trials, std::size_t count) {
    using namespace kernels;
    if (count > cells_.capacity()) make_room(count);
    count_ = count;
    weighing_.trials = trials;
    launcher_.sort({trials, grid_->table(), cells_[col_picked_cell]}, count,
                   {weighing_.channels, stretches_.span(), columns_[col_offset]});

    for_each_channel([&](ResidentGrid::Sampled const& sampled, Extent const& extent) {
        weighing_.grid = sampled.grid;
        weighing_.with_born = extras_.born && sampled.channel.holds_born;
        launcher_.for_each(sampled.channel.map(weighing_), extent);
        if (soft_query_ && sampled.channel.holds_born) weigh_soft_photons(extent);
    });
    answer_queries();
    weighing_.with_born = extras_.born;
    launcher_.for_each(Weigh{weighing_, soft_query_.has_value(), true}, all_trials());
    if (extras_.lost_tail) weigh_lost_tail();
}

void Pipeline::answer_queries() const {
    auto const question = [&](Channel const& channel) {
        return std::pair{channel.exclusive, extras_.born && channel.holds_born ? 2 : 1};
    };
    for_each_run(question, [&](std::pair<bool, int> asked, kernels::Extent const& extent) {
        auto const [exclusive, tensors] = asked;
        exclusive ? query_.answer_exclusive(extent) : query_.answer(extent, tensors);
    });
}

void Pipeline::weigh_soft_photons(kernels::Extent const& extent) {
    kernels::Weighing soft = weighing_;
    soft.query = soft_query_->query();
    for (double const side : {1, -1}) {
        launcher_.for_each(kernels::MapSoftPhoton{soft, side, query_.query()}, extent);
        soft_query_->answer(extent);
        launcher_.for_each(kernels::Weigh{soft, side < 0, false}, extent);
    }
}

void Pipeline::weigh_lost_tail() const {
    for_each_run(&Channel::can_leave_model, [&](bool can_leave, kernels::Extent const& extent) {
        if (!can_leave) return;
        launcher_.for_each(kernels::AskLostTail{query_.query(), domain_}, extent);
        query_.answer(extent);
        launcher_.for_each(kernels::WeighLostTail{query_.query(), columns()}, extent);
    });
}

std::span<kernels::Stretch const> Pipeline::fetch_stretches() const {
    stretches_.fetch(launcher_);
    launcher_.finish();
    return stretches_.fetched().first(channel_count());
}

void Pipeline::start_tally(double w_max, kernels::ConstReals last_slot) const {
    kernels::TallyWeights stage{columns(), weighing_.channels, {}, w_max, extras_.born, last_slot};
    for (EventType const& type : EVENT_TYPES) {
        // The weights of a rare type can all lie far below w_max, where they would be rounded away.
        double const largest = (last_pass_.*type.tally).max_w;
        stage.scales[type.code] = std::exp2(std::ilogb(largest > 0 ? std::min(largest, w_max) : w_max));
    }
    launcher_.reduce(stage, all_trials(), sums_.span());
    sums_.fetch(launcher_);
}

TrialSums Pipeline::finish_tally() const {
    using namespace kernels;
    launcher_.finish();
    TrialSums total;
    for (int i = 0; i < channel_count(); ++i) {
        Sums<double> const& sums = sums_.fetched()[i];
        auto const counted = [&](SumIndex index) { return static_cast<std::uint64_t>(sums.of[index]); };
        total.tallies.*grid_->channels()[i].channel.type.tally +=
            Tally{.trials = counted(sum_trials),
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
