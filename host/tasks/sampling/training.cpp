#include "host/tasks/sampling/training.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/engine/setup/phase_space.hpp"
#include "host/tasks/sampling/trainer.hpp"

namespace sidis::host {
namespace {

using namespace kernels;

struct EdgeSteps {
    int count;
    std::uint64_t trials;
    double power, damping;
};
/// Ordinary VEGAS finds the bulk; a high power then flattens the largest weights.
constexpr EdgeSteps edge_schedule[] = {{3, 30000, 2, 1}, {7, 70000, 16, 0.3}};

/// Above this efficiency, finer cells would cost more time than they save in most runs.
constexpr double good_efficiency = 0.87;
constexpr double poor_efficiency = 0.01;

/// The share of a short pass on even bins that its weights are worth.
double effective_share(Engine& engine, MapChoices const& maps, double largest_w) {
    constexpr std::uint64_t trials = 1U << 15U;
    engine.use(untrained_grid(engine.settings(), maps));
    Tally const seen = engine.run({training_stream(0), 0, trials, {}, largest_w}).all_types();
    return seen.sum_w_sq > 0 ? square(sum_of_magnitudes(seen)) / (seen.sum_w_sq * trials) : 0;
}

/// One of the hadron's two maps can be hundreds of times worse, and so as much slower to train.
std::vector<MapChoices> candidates_worth_training(Engine& engine, double largest_w, int highest_version) {
    std::vector<MapChoices> candidates = map_candidates(engine, highest_version);
    if (std::ranges::count(candidates, 1, &MapChoices::hadron_about_beam) == 0) return candidates;
    std::array<double, 2> best{};
    for (MapChoices const& maps : candidates) {
        double& share = best.at(maps.hadron_about_beam);
        share = std::max(share, effective_share(engine, maps, largest_w));
    }
    std::erase_if(candidates, [&](MapChoices const& maps) {
        return best.at(maps.hadron_about_beam) < 0.15 * std::ranges::max(best);
    });
    return candidates;
}

[[noreturn]] void refuse_too_little(Settings const& settings) {
    throw InputError(cite_cuts(settings) +
                     ": no trial in two million passed these cuts, so they leave no phase space, or too "
                     "little to find. Widen them.");
}

}  // namespace

double probe_phase_space(Engine& engine, int highest_map_version) {
    engine.use(untrained_grid(engine.settings(), map_candidates(engine, highest_map_version).front()));
    Tally seen;
    for (std::uint64_t trials = 1U << 13U; trials <= 1U << 21U && seen.max_w == 0; trials *= 4) {
        seen += engine.run({training_stream(0), seen.trials, seen.trials + trials, {}, 1}).all_types();
    }
    if (seen.max_w > 0) return seen.max_w;
    if (seen.cut == seen.trials) refuse_too_little(engine.settings());
    throw InputError(engine.settings().cite("phys.sf_set") +
                     ": the cross section is zero wherever the cuts allow, so they lie outside the model, or "
                     "its filters leave no term for these polarisations. Change the cuts or the set.");
}

Grid train_grid(Engine& engine, double largest_w, int highest_map_version) {
    std::vector<MapChoices> const candidates =
        candidates_worth_training(engine, largest_w, highest_map_version);
    std::uint64_t done = 0, steps = 2;
    for (EdgeSteps const& stage : edge_schedule) steps += stage.count * candidates.size();
    auto const step_done = [&] { engine.options().progress({"training", ++done, steps}); };

    std::unique_ptr<Trainer> best;
    for (MapChoices const& maps : candidates) {
        auto trainer = std::make_unique<Trainer>(engine, untrained_grid(engine.settings(), maps), largest_w);
        for (EdgeSteps const& stage : edge_schedule) {
            for (int i = 0; i < stage.count; ++i, step_done())
                trainer->adapt_edges(stage.trials, stage.power, stage.damping);
        }
        // A grid that misses part of the cross section has a low w_max too.
        if (best && trainer->starved()) continue;
        if (!best || trainer->expected_w_max() < best->expected_w_max()) best = std::move(trainer);
    }

    Grid grid = best->freeze(&Channel::coarse, 400000, 250000);
    step_done();
    if (grid.last_pass.unweighting_efficiency() < good_efficiency) {
        Grid finer = best->freeze(&Channel::fine, 2000000, 400000);
        if (finer.last_pass.unweighting_efficiency() > grid.last_pass.unweighting_efficiency())
            grid = std::move(finer);
    }
    step_done();
    if (!(grid.w_max > 0)) refuse_too_little(engine.settings());
    if (double const efficiency = grid.last_pass.unweighting_efficiency(); efficiency < poor_efficiency) {
        engine.options().note(fmt::format(
            "only one trial in {:.0f} gives an event, so this run will be slow. A narrow cut that "
            "is no limit of the sampling, such as cut.tau, does that.",
            1 / efficiency));
    }
    return grid;
}

}  // namespace sidis::host
