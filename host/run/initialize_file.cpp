#include <fmt/format.h>

#include <cmath>

#include <sidis/production.hpp>

#include "host/base/farm/ranks.hpp"
#include "host/base/farm/stopwatch.hpp"
#include "host/base/farm/waiting.hpp"
#include "host/io/hdf5/grid_file.hpp"

namespace sidis::host {
namespace {

/// Waits for a job that is writing the same file.
std::unique_ptr<OutputFile> claim_grid_file(std::filesystem::path const& path, bool force,
                                            RunOptions const& options) {
    for (bool told = false;; told = true) {
        try {
            return std::make_unique<OutputFile>(path, force);
        } catch (OutputBusy const&) {
            if (!told) options.note(path.string() + ": another job is writing it, so this one waits.");
            pause_while_waiting(path.string(), options);
        }
    }
}

void use_existing_grid(Sampler& sampler, std::filesystem::path const& path) {
    auto const refusal = [&](std::string const& reason) {
        return InputError(
            fmt::format("{}: already exists, and {} Choose another name, or replace it with --force.",
                        path.string(), reason));
    };
    Grid grid;
    try {
        grid = load_grid(path);
    } catch (InputError const& fault) {
        throw refusal(fmt::format("is no usable grid. ({})", fault.what()));
    }
    if (auto const difference = sampler.misfit_of(grid)) throw refusal("was " + *difference + ".");
    sampler.use(std::move(grid), path.string());
}

/// A grid fits either setting of phys.continuation, so its stored sums may be those of the other.
RunStatistics statistics_of_kept_grid(Sampler& sampler, std::filesystem::path const& path) {
    Grid const& grid = sampler.grid();
    TrialSums const sums = sampler.engine().run({{0, 2, for_checks}, 0, 250'000, {}, grid.w_max});
    RunStatistics fresh = sums.statistics(sampler.settings().physics, grid.w_max);
    Estimate const now = fresh.cross_sections().total.value(),
                   then = grid.last_pass.cross_sections().total.value();
    if (std::abs(now.value - then.value) <= 5 * std::hypot(now.error, then.error)) return grid.last_pass;
    sampler.engine().options().warn(
        fmt::format("{}: was trained on a total of {:.4g} nb, as with another phys.continuation. Its events "
                    "are unbiased, "
                    "but about {:.2g}% will be copies. --force trains it for this card.",
                    path.string(), then.value, 100 * fresh.overweight_share()));
    return fresh;
}

Production provide_grid(Card const& card, RunOptions const& options, bool force) {
    Stopwatch clock;
    Settings const settings = resolve(card, Task::sample, options.on_note);
    std::filesystem::path const& path = settings.file.gen;
    if (path.empty())
        throw InputError(card.name() +
                         " lacks file.gen, the file for the grid. Add it, or --set file.gen=NAME.");
    // A grid that is there needs no lock, so its folder may be read-only.
    std::error_code unreadable;
    auto const reusable = [&] { return !force && exists(symlink_status(path, unreadable)); };
    std::unique_ptr<OutputFile> const output = reusable() ? nullptr : claim_grid_file(path, force, options);

    Production result{.file = path, .seed = settings.mc.seed, .reused = !output || reusable()};
    Sampler sampler(settings, options);
    result.seconds.setup = clock.lap();
    if (result.reused) {
        use_existing_grid(sampler, path);
        options.note(path.string() + ": already fits this card, so it is kept. --force trains it again.");
        result.statistics = statistics_of_kept_grid(sampler, path);
    } else {
        save_grid(sampler.grid(), *output);
        result.seconds.training = clock.lap();
        result.statistics = sampler.grid().last_pass;
    }
    result.backend = sampler.backend();
    result.hardware = sampler.hardware();
    result.warnings = sampler.warnings_with(result.statistics.warnings());
    result.limits = sampler.limits();
    return result;
}

}  // namespace
}  // namespace sidis::host

sidis::Production sidis::initialize_file(Card const& card, RunOptions const& options, bool force) {
    // It never starts MPI, which a later command may need. A program that has started it gets one job.
    host::Launch const launch = host::this_launch();
    if (host::chosen_mpi(options) == Mpi::off) return host::provide_grid(card, options, force);
    if (!host::mpi::started()) {
        Production result = host::provide_grid(card, options, force);
        result.reports = launch.rank == 0;
        return result;
    }
    host::Ranks ranks(options, true);
    Production result{.reports = false};
    ranks.together([&] {
        if (ranks.is_first()) result = host::provide_grid(card, options, force);
    });
    return result;
}
