#include <fmt/format.h>

#include <sidis/asymmetry.hpp>
#include <sidis/error.hpp>
#include <sidis/event_file.hpp>

#include "host/base/results/warning_log.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"
#include "host/tasks/asymmetry/bins.hpp"
#include "host/tasks/asymmetry/extract.hpp"
#include "host/tasks/asymmetry/flags.hpp"

namespace sidis::host {
namespace {

std::vector<std::string> fitted_columns(SamplingSettings const& mc, std::vector<asym::Axis> const& axes) {
    std::vector<std::string> names{"weight", "x", "y", "z", "ph_t_sq", "phi_h", "phi"};
    if (mc.flip_beam > 0) names.emplace_back("beam_spin");
    if (mc.flip_target > 0) names.emplace_back("target_spin");
    if (std::ranges::any_of(axes, [](asym::Axis const& axis) { return variable_of(axis).is_of_photon(); }))
        names.insert(names.end(), {"tau", "phi_k", "R"});
    return names;
}

/// The flags need the run's model. A plug-in is code, which reading a file must not run.
void flag_by_file_model(asym::Table& table, Settings const& settings, FileHeader const& header,
                        RunOptions const& options) {
    std::string obstacle = "it is a plug-in";
    if (settings.model.base != ModelSettings::Base::plugin) {
        try {
            Sampler sampler(settings, without_messages(options));
            if (!first_difference(sampler.event_physics(), header.physics))
                return flag_by_model(table, sampler);
            obstacle = "its files have changed";
        } catch (InputError const&) {
            obstacle = "its files cannot be read from here";
        }
    }
    table.warnings.push_back(
        fmt::format("The bins are not checked against the edges of the run's model, since {}. `sidis-gpu "
                    "asymmetry` on the card gives those flags.",
                    obstacle));
}

}  // namespace
}  // namespace sidis::host

namespace sidis::asym {

Table extract(std::filesystem::path const& events, std::vector<Axis> const& axes, RunOptions const& options) {
    host::check_axes(axes);
    host::EventFileInfo const file = host::read_hdf5_info(events);
    host::Settings const settings =
        host::resolve(host::card_of(file.header.params, events), host::Task::sample);
    std::uint64_t done = 0;
    Table table = host::fit_events(settings, axes, [&](auto const& consume) {
        host::Hdf5Reader reader(file, host::fitted_columns(settings.mc, axes));
        while (EventBatch const* batch = reader.next()) {
            host::throw_if_stopped(options);
            consume(*batch);
            done += batch->size;
            options.progress({"fitting", done / 2, file.statistics.events});
        }
        return file.statistics;
    });
    host::flag_by_file_model(table, settings, file.header, options);
    host::warn_of_flags(table, settings);
    table.warnings = host::WarningLog(options, file.warnings()).warnings_with(table.warnings);
    table.limits = file.header.limits;
    return table;
}

}  // namespace sidis::asym
