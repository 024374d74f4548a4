#pragma once

#include <filesystem>
#include <memory>

#include "host/card/settings.hpp"
#include "host/events/file_header.hpp"

namespace sidis::host {

enum class Format { hdf5, root, lund, hepmc3 };

/// By extension. Throws InputError for an unknown one, and for a format that this build lacks.
Format output_format(std::filesystem::path const& path);
std::string format_name(Format format);
/// LUND and HepMC3 list particles, so they need every momentum column, the photon's too.
inline bool lists_particles(Format format) { return format == Format::lund || format == Format::hepmc3; }
/// Throws InputError if the format cannot describe these beams.
void require_suitable(Format format, Settings const& settings);

struct WriterSetup {
    std::filesystem::path path;
    FileHeader header;
    bool single_precision = false;
    int compression = 0;
    std::uint64_t expected_events = 0;  ///< Sizes the chunks; an estimate will do.
    /// For the formats that list particles.
    BeamSettings beams;
    Estimate cross_section;  ///< nb; stands in until the run's own is known.
};

/// To write `events` again, with the precision and compression of their card. It leaves out the beams.
WriterSetup setup_from_card(std::filesystem::path const& path, EventFileInfo const& events);

/// Failures throw, naming the file.
class EventWriter {
public:
    EventWriter() = default;
    EventWriter(EventWriter const&) = delete;
    EventWriter& operator=(EventWriter const&) = delete;
    virtual ~EventWriter() = default;

    /// The first batch, which may be empty, fixes the columns. There must be one.
    virtual void write(EventBatch const& batch) = 0;
    /// Makes what was written, with these statistics, survive a kill, if the format can.
    virtual void checkpoint(RunStatistics const& /*statistics*/) {}
    virtual void finish(RunStatistics const& statistics, bool complete) = 0;
};

std::unique_ptr<EventWriter> make_writer(Format format, WriterSetup setup);

}  // namespace sidis::host
