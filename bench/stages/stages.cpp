#include <algorithm>

#include "bench/stages/cases.hpp"
#include "bench/stages/counted.hpp"
#include "host/engine/trials/unweighter.hpp"

// Each stage alone, launched again and again on one weighed tile.
namespace sidis::bench {
namespace {

using namespace kernels;

constexpr std::string_view non_radiative = "non_radiative", high_R_incoming = "high_R_incoming";

class WeighedTile {
public:
    WeighedTile(std::string const& card, Target const& target, benchmark::State& state)
        : sampler_(trained_sampler(card, target.options)),
          engine(sampler_->engine()),
          pipeline(engine.pipeline(0)),
          launcher(pipeline.launcher()),
          state_(state) {
        pipeline.prepare({.columns = {Filler::accept}});
        pipeline.weigh({{1, 0, host::for_checks}, 0}, engine.workers().tile());
        auto const fetched = pipeline.fetch_stretches();
        stretches_.assign(fetched.begin(), fetched.end());
    }

    /// One channel's trials, as if they were the whole tile.
    struct ChannelTrials {
        Trials trials;
        ChannelGrid grid;
        Columns columns;
        std::size_t count;
    };
    ChannelTrials trials_of(std::string_view channel) const {
        int const row = host::find_channel(channel)->row;
        return {pipeline.weighing().trials, pipeline.grid().channels().at(row).grid,
                pipeline.columns().from(stretches_.at(row).first), stretches_.at(row).count};
    }
    Weighing weighing(std::string_view channel) const {
        Weighing stage = pipeline.weighing();
        stage.grid = trials_of(channel).grid;
        stage.out = trials_of(channel).columns;
        return stage;
    }
    double w_max() const { return sampler_->grid().w_max; }

    void measure(std::size_t points, std::function<void()> const& launch) const {
        for ([[maybe_unused]] auto iteration : state_) {
            launch();
            launcher.finish();
        }
        state_.SetItemsProcessed(static_cast<std::int64_t>(points) * state_.iterations());
    }

    /// On a CPU it also counts the stage's operations.
    template <class Functor>
    void measure_stage(Functor const& functor, std::size_t points) const {
        measure(points, [&, stage = Stage(functor)] { launcher.for_each(stage, points); });
        if (engine.workers().on_device()) return;
        counting::Operations const counts = counting::operations_per_point(functor, points);
        state_.counters.insert({{"arithmetic", counts.arithmetic},
                                {"choices", counts.choices},
                                {"divisions", counts.divisions},
                                {"roots", counts.roots},
                                {"elementary", counts.elementary},
                                {"philox_blocks", counts.philox_blocks},
                                {"table_rows", counts.table_rows}});
    }

private:
    std::unique_ptr<host::Sampler> sampler_;

public:
    host::Engine& engine;
    host::Pipeline& pipeline;
    Launcher& launcher;

private:
    benchmark::State& state_;
    std::vector<Stretch> stretches_;
};

void random_numbers(WeighedTile const& tile) {
    std::size_t const count = tile.engine.workers().tile();
    host::ColumnStore<double> const cells(tile.launcher.memory(), {col_picked_cell}, count);
    tile.measure_stage(
        PickCells{tile.pipeline.weighing().trials, tile.pipeline.grid().table(), cells[col_picked_cell]},
        count);
}

void maps_and_born(WeighedTile const& tile) {
    MapNonRadiative stage{tile.weighing(non_radiative)};
    stage.corrected = false;
    tile.measure_stage(stage, tile.trials_of(non_radiative).count);
}

void maps_and_nrad(WeighedTile const& tile) {
    tile.measure_stage(MapNonRadiative{tile.weighing(non_radiative)}, tile.trials_of(non_radiative).count);
}

void maps_and_rad(WeighedTile const& tile) {
    tile.measure_stage(
        MapRadiative{tile.weighing(high_R_incoming), {PhotonRegion::incoming, PhotonRegion::high_R}},
        tile.trials_of(high_R_incoming).count);
}

void structure_functions(WeighedTile const& tile) {
    std::size_t const count = tile.trials_of(non_radiative).count;
    tile.launcher.for_each(MapNonRadiative{tile.weighing(non_radiative)}, count);
    tile.measure_stage(Contract{tile.engine.model().for_cross_sections(0), tile.engine.model().kind(),
                                tile.pipeline.weighing().query, 1},
                       count);
}

/// The QED alone, from given points.
void qed(WeighedTile const& tile, std::string_view channel, bool corrected) {
    auto const trials = tile.trials_of(channel);
    host::ColumnStore<double> points(tile.launcher.memory(), {Filler::maps, Filler::cross_sections},
                                     trials.count);
    std::vector<double> column(trials.count);
    for (ColumnId const quantity :
         {col_x, col_y, col_z, col_ph_t_sq, col_phi_h, col_phi, col_tau, col_phi_k, col_R}) {
        tile.launcher.download(trials.columns[quantity], column);
        tile.launcher.finish();
        points.upload(quantity, column);
    }
    Weighing const& common = tile.pipeline.weighing();
    if (channel == non_radiative) {
        tile.measure_stage(AskNonRadiative{common.space.setup, common.query, points.view(), corrected},
                           trials.count);
    } else {
        tile.measure_stage(AskRadiative{common.space.setup, common.query, points.view(), false},
                           trials.count);
    }
}

void vegas_accumulation(WeighedTile const& tile) {
    auto const trials = tile.trials_of(non_radiative);
    Buffer<double> const spectrum(tile.launcher.memory(), SpectrumBins::count);
    Buffer<double> const bins(tile.launcher.memory(), std::size_t{axis_count} * grid_bins * row_width);
    Stage const stage = AccumulateTraining{trials.trials,   trials.grid, trials.columns, tile.w_max(), 16,
                                           spectrum.span(), bins.span()};
    tile.measure(trials.count, [&] { tile.launcher.for_each(stage, trials.count); });
}

/// Acceptance, compaction and the copy to the host.
void compaction(WeighedTile const& tile) {
    host::EventLayout const layout = host::event_layout(tile.engine.settings(), false);
    AcceptanceRule const rule{tile.w_max(), true, false, {}};
    host::Unweighter unweighter(tile.engine, 0, layout, rule, tile.w_max());
    host::EventStore events(layout);
    std::size_t const count = tile.engine.workers().tile();
    tile.measure(count, [&] {
        events.clear();
        unweighter.deliver(unweighter.accept(count), events);
    });
}

}  // namespace

void add_stage_cases() {
    std::vector<std::pair<std::string, std::function<void(WeighedTile const&)>>> const stages{
        {"random numbers", random_numbers},
        {"maps + born", maps_and_born},
        {"maps + nrad", maps_and_nrad},
        {"maps + rad", maps_and_rad},
        {"structure functions", structure_functions},
        {"born", [](WeighedTile const& tile) { qed(tile, non_radiative, false); }},
        {"nrad", [](WeighedTile const& tile) { qed(tile, non_radiative, true); }},
        {"rad", [](WeighedTile const& tile) { qed(tile, high_R_incoming, true); }},
        {"VEGAS accumulation", vegas_accumulation},
        {"compaction", compaction}};
    for (auto const& stage : stages) {
        for (std::string const& card : cards) {
            for (Target const& target : single_targets()) {
                add_case(stage.first + "/" + card + "/" + target.name,
                         [=](benchmark::State& state) { stage.second(WeighedTile(card, target, state)); });
            }
        }
    }
}

}  // namespace sidis::bench
