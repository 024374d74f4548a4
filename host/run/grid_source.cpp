#include "host/run/grid_source.hpp"

#include "host/io/events/input_file.hpp"
#include "host/io/hdf5/grid_file.hpp"

namespace sidis::host {

void load_or_train(Sampler& sampler, RunOptions const& options, std::function<void()> const& check) {
    std::filesystem::path const& path = sampler.settings().file.gen;
    std::optional<OutputFile> output;
    try {
        if (!path.empty() && !exists(path)) output.emplace(path, false);
    } catch (OutputBusy const&) {
        // Training gives every job the same grid, so there is no need to wait for that job.
        options.note(path.string() + ": another job is writing it, so this one trains for itself.");
    }

    bool const missing = path.empty() || !exists(path);
    if (missing) {
        sampler.grid();
    } else if (container_of(path) == Container::root) {
        options.note(path.string() +
                     ": sidisgen's sampler cannot be used, so a grid is trained and not saved.");
        sampler.grid();
    } else {
        sampler.use(load_grid(path), path.string());
    }
    check();
    if (missing && output) save_grid(sampler.grid(), *output);
}

}  // namespace sidis::host
