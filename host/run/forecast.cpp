#include "host/run/forecast.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

#include <fmt/format.h>

#include <sidis/constants.hpp>

#include "host/engine/trials/engine.hpp"
#include "host/io/events/normalisation.hpp"

namespace sidis::host {
namespace {

/// Four standard deviations fit into the promise.
constexpr double FORECAST_PROMISE = 2e-3, FORECAST_GOAL = FORECAST_PROMISE / 4;
/// The last is about a minute of one core, and is reached only with an efficiency near 1% or below.
constexpr double FIRST_FORECAST_TRIALS = 1U << 16U, MOST_FORECAST_TRIALS = 1U << 28U;

/// Adds up the chance of each trial to give a weighted event, as kernels::Accept decides it.
class WeightedEventCount {
public:
    /// `unit` is the w of an event of weight 1.
    WeightedEventCount(Engine& engine, double unit)
        : engine_(engine), unit_(unit), staged_(engine.workers().size()) {}

    void add(std::size_t worker, Pipeline const& tile) {
        auto const stretches = tile.fetch_stretches();
        std::size_t const slots = tile.columns().length;
        if (staged_[worker].size() < slots) staged_[worker] = {tile.launcher().staging(), slots};
        std::span<double> const weights(staged_[worker].span().data(), slots);
        tile.launcher().download(tile.columns()[kernels::col_weight], weights);
        tile.launcher().finish();
        for (std::size_t i = 0; i < stretches.size(); ++i)
            add(weights.subspan(stretches[i].first, stretches[i].count),
                tile.grid().channels()[i].channel.type);
    }

    double events() const { return static_cast<double>(steps_) / STEPS; }

private:
    static constexpr double STEPS = 1U << 30U;  // whole numbers add up alike in any order

    void add(std::span<double const> weights, EventType const& type) {
        SamplingSettings const& mc = engine_.settings().mc;
        double const least = unit_ * (mc.*type.rej_scale);
        std::uint64_t sum = 0;
        for (double const w : weights) {
            double const size = mc.keep_negative ? std::abs(w) : w;
            if (!std::isfinite(w) || size <= 0) continue;
            sum += static_cast<std::uint64_t>(STEPS * (size < least ? size / least : 1));
        }
        steps_ += sum;
    }

    Engine& engine_;
    double unit_;
    std::vector<kernels::Buffer<double>> staged_;
    std::atomic<std::uint64_t> steps_ = 0;
};

/// The length of each round follows from the sums alone, so the result does not depend on the batches.
RunStatistics run_until_precise(Engine& engine, Engine::Pass pass, Weighting weighting) {
    RunStatistics sums;
    pass.on_progress = [&](std::uint64_t done) {
        engine.options().progress({"integrating", pass.first + done, pass.last});
    };
    for (double planned = FIRST_FORECAST_TRIALS;;) {
        pass.first = pass.last;
        pass.last = static_cast<std::uint64_t>(planned);
        add_tallies(sums, engine.run(pass).tallies);
        Estimate const nb = weighting.cross_section(sums);
        double const shortfall = nb.error / (FORECAST_GOAL * std::abs(nb.value));
        if (!(shortfall > 1) || planned == MOST_FORECAST_TRIALS) return sums;
        planned = std::min(planned * std::max(1.03 * shortfall * shortfall, 1.1), MOST_FORECAST_TRIALS);
    }
}

}  // namespace

Forecast forecast_run(Sampler& sampler) {
    SamplingSettings const& mc = sampler.settings().mc;
    Weighting const weighting{mc.unweight, mc.keep_negative};
    Grid const& grid = sampler.grid();
    double const weighted_unit = Weighting{.keep_negative = true}.mean_size(grid.last_pass).value;

    Engine::Pass pass{.random = {0, 0, for_integration}, .first = 0, .last = 0, .w_max = grid.w_max};
    WeightedEventCount count(sampler.engine(), weighted_unit / GEV_M2_TO_NB);
    if (!mc.unweight)
        pass.after_weighing = [&](std::size_t worker, Pipeline const& tile) { count.add(worker, tile); };
    RunStatistics const sums = run_until_precise(sampler.engine(), pass, weighting);

    Forecast forecast{weighting.cross_section(sums)};
    if (mc.num_events) {
        double const for_one_event =
            mc.unweight ? weighting.mean_size(sums).value
                        : weighted_unit * count.events() / static_cast<double>(sums.trials());
        forecast.unit_weight = for_one_event / static_cast<double>(*mc.num_events);
    } else if (mc.luminosity) {
        forecast.unit_weight = 1 / (*mc.luminosity * INVERSE_NB_PER_INVERSE_FB);
    }
    return forecast;
}

Warnings forecast_warnings(Forecast const& forecast) {
    auto const [value, error] = forecast.cross_section;
    if (!(2 * error > FORECAST_PROMISE * std::abs(value))) return {};
    return {
        fmt::format("the cross section written with the events is known only to {:.2g}%, since the "
                    "sampling is inefficient or its weights cancel. For the run's own value, write a .h5 "
                    "file and convert it.",
                    100 * error / std::abs(value))};
}

}  // namespace sidis::host
