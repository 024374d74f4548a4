#include "host/events/event_writer.hpp"

#include <sidis/error.hpp>

#include "host/events/hdf5_writer.hpp"
#include "host/events/hepmc3_writer.hpp"
#include "host/events/lund_writer.hpp"
#include "host/events/root_loader.hpp"
#include "host/events/root_writer.hpp"
#include "host/text/text_file.hpp"

namespace sidis::host {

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

WriterSetup setup_from_card(std::filesystem::path const& path, EventFileInfo const& events) {
    KeyValues params = events.header.params;
    return {.path = path,
            .header = events.header,
            .single_precision = params["file.precision"] == "single",
            .compression = static_cast<int>(parse_integer(params["file.compression"]).value_or(0)),
            .expected_events = events.statistics.events,
            .cross_section = events.statistics.cross_sections().total.value_or(Estimate{})};
}

std::unique_ptr<EventWriter> make_writer(Format format, WriterSetup setup) {
    switch (format) {
        case Format::root: return make_root_writer(std::move(setup));
        case Format::lund: return make_lund_writer(setup);
        case Format::hepmc3: return make_hepmc3_writer(setup);
        default: return make_hdf5_writer(std::move(setup));
    }
}

}  // namespace sidis::host
