#pragma once

#include <filesystem>
#include <memory>

#include "host/base/card/settings.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/events/run_part.hpp"
#include "host/io/output/partial_file.hpp"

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
    PartialFile path;
    FileHeader header;
    bool single_precision = false;
    int compression = 0;
    std::uint64_t expected_events = 0;  ///< Sizes the chunks; an estimate will do.
    /// For the formats that list particles.
    BeamSettings beams;
    Estimate cross_section;  ///< nb; sum(weight)/norm, or a forecast of it.
    double weight_scale = 1;
    RunPart part;
};

/// To write `events` again, with the precision and compression of their card. It leaves out what only
/// the formats that list particles need.
WriterSetup setup_from_card(PartialFile const& file, EventFileInfo const& events);

/// WriterSetup::weight_scale, if a weight of 1 stands for `unit_weight` nb of the whole run.
double weight_scale(WeightUnit unit, double unit_weight);
/// On what the format cannot hold of these events.
Warnings format_warnings(Format format, Settings const& settings, WriterSetup const& setup);
/// This warning stays out of the file, since it would be untrue of a text file converted from it.
void warn_of_unused_weight_unit(Format format, Settings const& settings, RunOptions const& options);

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
/// Marks the file as worth keeping from its first event, and fails at a checkpoint if it has lost its name.
std::unique_ptr<EventWriter> guarded(PartialFile const& file, std::unique_ptr<EventWriter> writer);

}  // namespace sidis::host
