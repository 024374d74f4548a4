#include "host/tasks/sampling/training.hpp"

#include <fmt/format.h>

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

// The axes are Q^2, nu, Eh, the transverse momentum, phi_h, phi, the photon's rapidity and azimuth, and R.
constexpr Slicing coarse_cells{
    {3, 6, 6, 8, 1, 1, 1, 1, 1}, {2, 4, 3, 4, 1, 1, 1, 1, 1}, {2, 3, 3, 3, 1, 1, 1, 1, 4}};
constexpr Slicing fine_cells{
    {5, 12, 10, 12, 1, 1, 1, 1, 1}, {3, 7, 5, 7, 1, 1, 1, 1, 1}, {2, 5, 4, 4, 1, 1, 1, 1, 6}};
/// Above this efficiency, finer cells would cost more time than they save in most runs.
constexpr double good_efficiency = 0.87;
constexpr double poor_efficiency = 0.01;

/// Cuts that are limits only when the hadron is built first may do better without the photon-first channels.
std::vector<double> splits_to_try(Engine const& engine) {
    Cuts const& cuts = engine.space().cuts;
    bool const on_hadron = cuts.has(cut_ph_t_sq) || cuts.has(cut_qt_to_Q) || cuts.has(cut_phi_h) ||
                           cuts.has(cut_mx_sq) || cuts.has(cut_t);
    if (on_hadron && engine.settings().mc.rad_enabled) return {no_photon_split, usual_photon_split};
    return {usual_photon_split};
}

[[noreturn]] void refuse_too_little(Settings const& settings) {
    throw InputError(cite_cuts(settings) +
                     ": no trial in two million passed these cuts, so they leave no phase space, or too "
                     "little to find. Widen them.");
}

}  // namespace

double first_photon_split(Engine const& engine) { return splits_to_try(engine).front(); }

Grid untrained_grid(Settings const& settings, double photon_split) {
    constexpr std::size_t axes = std::size_t{channel_count} * axis_count;
    Grid grid{.photon_split = photon_split, .channels = channel_count, .axes = axis_count, .bins = grid_bins};
    for (std::size_t i = 0; i < axes * grid_edges; ++i)
        grid.edges.push_back(double(i % grid_edges) / grid_bins);
    grid.slices.assign(axes, 1);
    double const low_R = settings.mc.rad_enabled ? 1 : 0, high_R = photon_split < no_photon_split ? low_R : 0;
    grid.cell_shares =
        to_shares(std::array{settings.mc.nrad_enabled ? 3.0 : 0.0, low_R, low_R, high_R, high_R});
    return grid;
}

double probe_phase_space(Engine& engine) {
    engine.use(untrained_grid(engine.settings(), first_photon_split(engine)));
    Tally seen;
    for (std::uint64_t trials = 1U << 13U; trials <= 1U << 21U && seen.max_w == 0; trials *= 4) {
        seen +=
            both_types(engine.run({training_stream(0), seen.trials, seen.trials + trials, Extras::none, 1}));
    }
    if (seen.max_w > 0) return seen.max_w;
    if (seen.cut == seen.trials) refuse_too_little(engine.settings());
    throw InputError(engine.settings().cite("phys.sf_set") +
                     ": the cross section is zero wherever the cuts allow, so they lie outside the model, or "
                     "its filters leave no term for these polarisations. Change the cuts or the set.");
}

Grid train_grid(Engine& engine, double largest_w) {
    std::vector<double> const splits = splits_to_try(engine);
    std::uint64_t done = 0, steps = 2;
    for (EdgeSteps const& stage : edge_schedule) steps += stage.count * splits.size();
    auto const step_done = [&] { engine.options().progress({"training", ++done, steps}); };

    std::unique_ptr<Trainer> best;
    for (double const split : splits) {
        auto trainer = std::make_unique<Trainer>(engine, untrained_grid(engine.settings(), split), largest_w);
        for (EdgeSteps const& stage : edge_schedule) {
            for (int i = 0; i < stage.count; ++i, step_done())
                trainer->adapt_edges(stage.trials, stage.power, stage.damping);
        }
        // A grid that misses part of the cross section has a low w_max too.
        if (best && trainer->starved()) continue;
        if (!best || trainer->expected_w_max() < best->expected_w_max()) best = std::move(trainer);
    }

    Grid grid = best->freeze(coarse_cells, 400000, 250000);
    step_done();
    if (grid.last_pass.unweighting_efficiency() < good_efficiency) {
        Grid finer = best->freeze(fine_cells, 2000000, 400000);
        if (finer.last_pass.unweighting_efficiency() > grid.last_pass.unweighting_efficiency())
            grid = std::move(finer);
    }
    step_done();
    if (!(grid.w_max > 0)) refuse_too_little(engine.settings());
    if (double const efficiency = grid.last_pass.unweighting_efficiency(); efficiency < poor_efficiency) {
        engine.options().note(fmt::format(
            "only one trial in {:.0f} gives an event, so this run will be slow. A narrow cut that "
            "is no limit of the sampling, such as cut.r or cut.tau, does that.",
            1 / efficiency));
    }
    return grid;
}

}  // namespace sidis::host
