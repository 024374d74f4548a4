#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include <sidis/constants.hpp>
#include <sidis/event_file.hpp>

#include "host/base/farm/allocation.hpp"
#include "host/engine/setup/event_layout.hpp"
#include "host/engine/setup/mass_shell.hpp"
#include "host/engine/setup/rebuilt_columns.hpp"
#include "host/io/events/adapted_writer.hpp"
#include "host/io/events/event_writer.hpp"
#include "host/io/events/normalisation.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"
#include "host/io/output/output_file.hpp"

namespace sidis::host {
namespace {

bool is_wanted(std::string_view name, Settings const& settings) {
    FileSettings const& file = settings.file;
    if (is_momentum_column(name)) return file.write_momenta && (file.write_photon || !name.starts_with("k_"));
    if (is_stored_variable(name)) return !file.columns.empty();
    if (name.starts_with("F_")) return file.write_sf_set;
    return !name.starts_with("mc_") || file.write_mc_coords;
}

/// Turns stored events into those that the settings ask for. The new values last until the next call.
class ChosenColumns {
public:
    explicit ChosenColumns(Settings const& settings)
        : settings_(settings), momenta_(settings), shell_(settings), variables_(settings) {}

    void operator()(EventBatch& batch) {
        if (settings_.file.write_momenta) {
            momenta_.complete(batch);
            shell_.restore(batch);
        }
        if (!settings_.file.columns.empty()) variables_.replace(batch);
        std::erase_if(batch.columns,
                      [&](Column const& column) { return !is_wanted(column.name, settings_); });
    }

private:
    Settings const& settings_;
    MomentumBuilder momenta_;
    MassShell shell_;
    VariableBuilder variables_;
};

/// Also brings the file keys of `input`'s card up to date.
Settings conversion_settings(EventFileInfo& input, Card const& keys, bool with_particles) {
    Card card = card_of(input.header.params, input.path);
    for (Card::Entry const& entry : keys.entries()) {
        if (!entry.key.starts_with("file.")) {
            throw InputError(
                fmt::format("{}: {} cannot change in events that exist. `convert` takes only file.* keys.",
                            entry.origin, entry.key));
        }
        card.set(entry.key, entry.value, entry.origin);
    }
    if (with_particles) card.set("file.write_momenta", "on").set("file.write_photon", "on");
    Settings settings = resolve(card, Task::evaluate);

    for (std::string const key : {"file.write_sf_set", "file.write_mc_coords"}) {
        if (settings.resolved.at(key) == "off" || input.header.params[key] == "on") continue;
        throw InputError(fmt::format("{}: {} lacks those columns. Generate it again with this key.",
                                     settings.cite(key), input.path.string()));
    }
    auto const is_file_key = [](auto const& entry) { return entry.first.starts_with("file."); };
    KeyValues& params = input.header.params;
    std::erase_if(params, is_file_key);
    std::ranges::copy_if(settings.resolved, std::inserter(params, params.end()), is_file_key);
    return settings;
}

/// Text has the cross section in every event, so the weights are read once beforehand.
void normalise_text(WriterSetup& setup, EventFileInfo const& input, WeightUnit unit,
                    RunOptions const& options) {
    WeightSums sums;
    Hdf5Reader(input, {"weight"}).read_all("summing", options, [&](EventBatch const& batch) {
        sums.add(batch.reals("weight"));
    });
    setup.cross_section = sums.cross_section(input.statistics, Weighting::of(input.header.params));
    setup.weight_scale = weight_scale(unit, GEV_M2_TO_NB / (input.statistics.norm * setup.part.count()));
}

FileSummary convert_events(std::filesystem::path const& input, std::filesystem::path const& path,
                           ConvertOptions const& how, RunOptions const& options) {
    // A bad name is refused before anything is read. The card can only choose a stream's kind of text.
    bool const with_particles = lists_particles(output_format(path));
    EventFileInfo info = read_hdf5_info(input);
    require_distinct(path, input);
    for (Source const& source : info.sources) require_distinct(path, source.path);
    Hdf5Reader reader(info);
    Settings const settings = conversion_settings(info, how.keys, with_particles);
    Format const format = output_format(path, settings.file.stream_format);
    require_suitable(format, settings);
    auto const stream = is_stream(path) ? std::make_shared<OutputStream>(path) : nullptr;
    std::optional<OutputFile> output;
    if (!stream) output.emplace(path, how.force).require_unused();
    info.header.warnings = info.inherited_warnings();

    info.header.params["file.event"] = path.string();
    WriterSetup setup = setup_from_card(output ? output->start_disposable() : PartialFile(), info);
    describe_records(setup, settings, format, path);
    setup.stream = stream;
    setup.threads = thread_count(options);
    setup.part = RunPart::parse(info.header.part);
    add_warnings(setup.header.warnings, format_warnings(format, settings, setup));
    info.header = setup.header;
    warn_of(info.warnings(), options);
    warn_of_unused_weight_unit(format, settings, options);
    if (with_particles) normalise_text(setup, info, settings.file.weight_unit, options);
    if (stream) stream->await_reader(options);
    AdaptEvents const adapt = ChosenColumns(settings);
    EventWriter writer(setup.path, adapted(make_format_writer(format, setup), adapt));
    reader.copy_to(writer, "converting", options);
    if (output) output->publish();

    EventBatch batch = reader.empty_batch();
    adapt(batch);
    info.path = path;
    info.columns = columns_of(batch);
    info.sources.clear();
    return info.summary(format_name(format));
}

}  // namespace
}  // namespace sidis::host

sidis::FileSummary sidis::convert(std::filesystem::path const& input, std::filesystem::path const& output,
                                  ConvertOptions const& how, RunOptions const& options) {
    return host::convert_events(input, output, how, options);
}
