#include "host/run/grid_source.hpp"

#include <sidis/production.hpp>

#include "host/events/grid_file.hpp"
#include "host/events/input_file.hpp"
#include "host/run/ranks.hpp"
#include "host/run/stopwatch.hpp"

namespace sidis::host {

void load_or_train(Sampler& sampler, RunOptions const& options) {
    std::filesystem::path const& path = sampler.settings().file.gen;
    std::optional<OutputFile> output;
    try {
        if (!path.empty() && !exists(path)) output.emplace(path, false);
    } catch (OutputBusy const&) {
        // Training gives every job the same grid, so there is no need to wait for that job.
        options.note(path.string() + ": another job is writing it, so this one trains for itself.");
    }

    if (path.empty() || !exists(path)) {
        Grid const& grid = sampler.grid();
        if (output) save_grid(grid, *output);
    } else if (container_of(path) == Container::root) {
        options.note(path.string() +
                     ": sidisgen's sampler cannot be used, so a grid is trained and not saved.");
        sampler.grid();
    } else {
        sampler.use(load_grid(path), path.string());
    }
}

}  // namespace sidis::host

namespace sidis {

Production initialize_file(Card const& card, RunOptions const& options, bool force) {
    host::Stopwatch clock;
    host::Ranks ranks(false);
    Production result{.reports = ranks.is_first()};
    ranks.together([&] {
        if (!ranks.is_first()) return;
        host::Settings const settings = host::resolve(card, host::Task::sample, options.on_note);
        if (settings.file.gen.empty()) {
            throw InputError(card.name() +
                             " lacks file.gen, the file for the grid. Add it, or --set file.gen=NAME.");
        }
        host::OutputFile output(settings.file.gen, force);
        output.require_unused();
        host::Sampler sampler(settings, options);
        result.seconds.setup = clock.lap();
        host::save_grid(sampler.grid(), output);
        result.seconds.training = clock.lap();
        result.file = output.path();
        result.statistics = sampler.grid().last_pass;
        result.seed = settings.mc.seed;
        result.backend = sampler.backend();
        result.hardware = sampler.hardware();
        result.warnings = sampler.warnings_with(result.statistics.warnings());
        result.limits = sampler.limits();
    });
    return result;
}

}  // namespace sidis
