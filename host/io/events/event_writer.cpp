#include "host/io/events/event_writer.hpp"

#include <fmt/format.h>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"
#include "host/io/events/normalisation.hpp"
#include "host/io/hdf5/hdf5_writer.hpp"
#include "host/io/hepmc3/hepmc3_writer.hpp"
#include "host/io/lund/lund_writer.hpp"
#include "host/io/root/root_loader.hpp"
#include "host/io/root/root_writer.hpp"

namespace sidis::host {
namespace {

class GuardedWriter final : public EventWriter {
public:
    GuardedWriter(PartialFile file, std::unique_ptr<EventWriter> writer)
        : file_(std::move(file)), writer_(std::move(writer)) {}

    void write(EventBatch const& batch) override {
        if (batch.size > 0) file_.mark_worth_keeping();
        writer_->write(batch);
    }

    void checkpoint(RunStatistics const& statistics) override {
        file_.require_ours();
        writer_->checkpoint(statistics);
    }

    void finish(RunStatistics const& statistics, bool complete) override {
        writer_->finish(statistics, complete);
        file_.mark_worth_keeping();
        file_.require_ours();
    }

private:
    PartialFile file_;
    std::unique_ptr<EventWriter> writer_;
};

}  // namespace

Format output_format(std::filesystem::path const& path) {
    auto const is = [extension = path.extension().string()](std::string_view known) {
        return equal_ignoring_case(extension, known);
    };
    if (is(".h5") || is(".hdf5")) return Format::hdf5;
    if (is(".lund") || is(".dat")) return Format::lund;
    if (is(".hepmc3") || is(".hepmc")) {
        require_hepmc3(path);
        return Format::hepmc3;
    }
    if (is(".root")) {
        root_module(path);
        return Format::root;
    }
    throw InputError(path.string() +
                     ": the extension picks the format. End the name in .h5, .root, .lund, .dat or .hepmc3.");
}

std::string format_name(Format format) {
    switch (format) {
        case Format::root: return "root";
        case Format::lund: return "lund";
        case Format::hepmc3: return "hepmc3";
        default: return "hdf5";
    }
}

void require_suitable(Format format, Settings const& settings) {
    if (format == Format::lund && settings.beams.target_energy) {
        throw InputError(settings.cite("setup.target_energy") +
                         ": LUND files describe a target at rest. For a collider, write a .hepmc3 file.");
    }
}

WriterSetup setup_from_card(PartialFile const& file, EventFileInfo const& events) {
    KeyValues params = events.header.params;
    return {.path = file,
            .header = events.header,
            .single_precision = params["file.precision"] == "single",
            .compression = static_cast<int>(parse_integer(params["file.compression"]).value_or(0)),
            .expected_events = events.statistics.events};
}

double weight_scale(WeightUnit unit, double unit_weight) {
    if (unit == WeightUnit::none) return 1;
    return unit == WeightUnit::pb ? unit_weight * NB_TO_PB : unit_weight;
}

Warnings format_warnings(Format format, Settings const& settings, WriterSetup const& setup) {
    if (!lists_particles(format)) return {};
    Warnings warnings =
        format == Format::hepmc3 ? setup.part.numbering_warnings(setup.expected_events) : Warnings{};
    for (char const* key : {"file.write_sf_set", "file.write_mc_coords"}) {
        if (settings.resolved.at(key) == "off") continue;
        warnings.push_back(
            fmt::format("LUND and HepMC3 have no place for the columns of {}, so they are left "
                        "out. Keep them in a .h5 or .root file, or set that key to off.",
                        key));
    }
    return warnings;
}

void warn_of_unused_weight_unit(Format format, Settings const& settings, RunOptions const& options) {
    if (lists_particles(format) || settings.file.weight_unit == WeightUnit::none) return;
    options.warn(settings.cite("file.weight_unit") +
                 ": it acts only on LUND and HepMC3. In this file, divide the weights by norm.");
}

std::unique_ptr<EventWriter> make_writer(Format format, WriterSetup setup) {
    PartialFile const file = setup.path;
    switch (format) {
        case Format::root: return guarded(file, make_root_writer(std::move(setup)));
        case Format::lund: return guarded(file, make_lund_writer(setup));
        case Format::hepmc3: return guarded(file, make_hepmc3_writer(setup));
        default: return guarded(file, make_hdf5_writer(std::move(setup)));
    }
}

std::unique_ptr<EventWriter> guarded(PartialFile const& file, std::unique_ptr<EventWriter> writer) {
    return std::make_unique<GuardedWriter>(file, std::move(writer));
}

}  // namespace sidis::host
