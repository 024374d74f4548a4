#pragma once

#include <filesystem>
#include <memory>

#include "host/base/card/settings.hpp"
#include "host/io/events/block_queue.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/events/format.hpp"
#include "host/io/events/format_writer.hpp"
#include "host/io/events/run_part.hpp"
#include "host/io/output/output_stream.hpp"
#include "host/io/output/partial_file.hpp"

namespace sidis::host {

struct WriterSetup {
    PartialFile path;
    FileHeader header;
    bool single_precision = false;
    int compression = 0;
    std::uint64_t expected_events = 0;  ///< Sizes the chunks; an estimate will do.
    int threads = 1;                    ///< For what a format does when all events are stored.
    /// For the formats that list particles.
    BeamSettings beams;
    Estimate cross_section;  ///< nb; sum(weight)/norm, or a forecast of it.
    double weight_scale = 1;
    RunPart part;
    Record record = Record::flat;
    /// For text. With a stream, `path` has no name.
    bool gzipped = false;
    std::shared_ptr<OutputStream const> stream;
};

/// To write `events` again, with the precision and compression of their card. It leaves out what only
/// the formats that list particles need.
WriterSetup setup_from_card(PartialFile const& file, EventFileInfo const& events);
/// Adds the part of that which follows from the card and the name of the output.
void describe_records(WriterSetup& setup, Settings const& settings, Format format,
                      std::filesystem::path const& output);

/// WriterSetup::weight_scale, if a weight of 1 stands for `unit_weight` nb of the whole run.
double weight_scale(WeightUnit unit, double unit_weight);
/// On what the format cannot hold of these events.
Warnings format_warnings(Format format, Settings const& settings, WriterSetup const& setup);
/// This warning stays out of the file, since it would be untrue of a text file converted from it.
void warn_of_unused_weight_unit(Format format, Settings const& settings, RunOptions const& options);

/// Writes events in any format, on all the threads that work for its crew; format_writer.hpp says what a
/// format adds. One thread calls it. A failure may show only in a later call, and names the file.
///
/// It marks the file as worth keeping from its first event, and fails at a checkpoint if it has lost its
/// name.
class EventWriter {
public:
    /// `first` counts the events that the file already has.
    EventWriter(PartialFile file, std::unique_ptr<FormatWriter> format, std::uint64_t first = 0)
        : file_(std::move(file)), format_(std::move(format)), first_(first) {}

    /// Before the first batch: the crew, for `threads` threads to work for, the caller among them. They must
    /// have left before this object goes. Without them the caller does all the work.
    Crew& share_among(int threads);

    /// The first batch, which may be empty, fixes the columns. There must be one. This call only queues the
    /// events, and holds the batch until they are encoded. The caller must limit how many it hands over.
    void write(std::shared_ptr<EventBatch const> const& batch);
    /// Copies the batch, and works until there is room for the next; without other threads, until nothing is
    /// left.
    void write(EventBatch const& batch);
    /// Makes the events so far survive a kill, if the format can. Returns false if it takes more events
    /// first.
    bool checkpoint(RunStatistics const& statistics);
    void finish(RunStatistics const& statistics, bool complete);

    /// Spent on what only one thread can do: queueing, placing, checkpoints and finishing.
    double seconds_in_order() const { return seconds_in_order_ + (queue_ ? queue_->seconds_placing() : 0); }

private:
    struct Copy {
        EventBuffer buffer;
        EventBatch events;
    };

    void drain();

    PartialFile file_;
    std::unique_ptr<FormatWriter> format_;
    std::uint64_t first_;
    Crew crew_;
    std::size_t encoders_ = 1;
    std::optional<BlockQueue> queue_;
    std::vector<std::shared_ptr<Copy>> copies_;
    bool finish_prepared_ = false;
    double seconds_in_order_ = 0;
};

std::unique_ptr<FormatWriter> make_format_writer(Format format, WriterSetup const& setup);
std::unique_ptr<EventWriter> make_writer(Format format, WriterSetup const& setup);

}  // namespace sidis::host
