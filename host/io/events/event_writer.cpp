#include "host/io/events/event_writer.hpp"

#include <utility>

#include <fmt/format.h>

#include "host/base/farm/stopwatch.hpp"
#include "host/base/text/text_file.hpp"
#include "host/io/events/normalisation.hpp"
#include "host/io/hdf5/hdf5_writer.hpp"
#include "host/io/hepmc3/hepmc3_text.hpp"
#include "host/io/hepmc3/hepmc3_tree.hpp"
#include "host/io/lund/lund_text.hpp"
#include "host/io/root/root_writer.hpp"
#include "host/io/text/text_writer.hpp"

namespace sidis::host {

WriterSetup setup_from_card(PartialFile const& file, EventFileInfo const& events) {
    KeyValues params = events.header.params;
    return {.path = file,
            .header = events.header,
            .single_precision = params["file.precision"] == "single",
            .compression = static_cast<int>(parse_integer(params["file.compression"]).value_or(0)),
            .expected_events = events.statistics.events};
}

void describe_records(WriterSetup& setup, Settings const& settings, Format format,
                      std::filesystem::path const& output) {
    setup.beams = settings.beams;
    setup.record =
        settings.file.record.value_or(format == Format::hepmc3_tree ? Record::graph : Record::flat);
    setup.gzipped = is_gzipped(output, settings.file.stream_format);
}

double weight_scale(WeightUnit unit, double unit_weight) {
    if (unit == WeightUnit::none) return 1;
    return unit == WeightUnit::pb ? unit_weight * NB_TO_PB : unit_weight;
}

Warnings format_warnings(Format format, Settings const& settings, WriterSetup const& setup) {
    if (!lists_particles(format)) return {};
    Warnings warnings = is_hepmc3(format) ? setup.part.numbering_warnings(setup.expected_events) : Warnings{};
    for (char const* key : {"file.write_sf_set", "file.write_mc_coords", "file.columns"}) {
        if (!settings.resolved.contains(key) || settings.resolved.at(key) == "off") continue;
        warnings.push_back(
            fmt::format("LUND and HepMC3 have no place for the columns of {}, so they are left "
                        "out. Keep them in a .h5 or .root file, or remove that key.",
                        key));
    }
    return warnings;
}

void warn_of_unused_weight_unit(Format format, Settings const& settings, RunOptions const& options) {
    if (lists_particles(format) || settings.file.weight_unit == WeightUnit::none) return;
    options.warn(settings.cite("file.weight_unit") +
                 ": it acts only on LUND and HepMC3. In this file, divide the weights by norm.");
}

std::unique_ptr<FormatWriter> make_format_writer(Format format, WriterSetup const& setup) {
    switch (format) {
        case Format::root: return make_root_writer(setup);
        case Format::lund: return make_text_writer(lund_text(), setup);
        case Format::hepmc3: return make_text_writer(hepmc3_text(), setup);
        case Format::hepmc3_tree: return make_hepmc3_tree_writer(setup);
        default: return make_hdf5_writer(setup);
    }
}

std::unique_ptr<EventWriter> make_writer(Format format, WriterSetup const& setup) {
    return std::make_unique<EventWriter>(setup.path, make_format_writer(format, setup));
}

Crew& EventWriter::share_among(int threads) {
    encoders_ = 2 * static_cast<std::size_t>(threads);
    return crew_;
}

void EventWriter::write(std::shared_ptr<EventBatch const> const& batch) {
    if (!queue_) {
        queue_.emplace(crew_, format_->start(rows_of(*batch, 0, 0)), first_, encoders_,
                       [this] { return format_->make_encoder(); });
    }
    if (batch->size > 0) file_.mark_worth_keeping();
    Stopwatch const clock;
    Crew::Lock lock = crew_.lock();
    queue_->add(batch);
    seconds_in_order_ += clock.elapsed();
    crew_.wake();
    // Once batches are being released, the other threads have work for a while.
    if (!queue_->has_stored() || std::exchange(finish_prepared_, true)) return;
    lock.unlock();
    format_->prepare_finish();
}

void EventWriter::write(EventBatch const& batch) {
    Crew::Lock lock = crew_.lock();
    auto const is_free = [](std::shared_ptr<Copy> const& copy) { return copy.use_count() == 1; };
    std::erase_if(copies_,
                  [&](auto const& copy) { return is_free(copy) && copy->buffer.capacity() < batch.size; });
    auto const free = std::ranges::find_if(copies_, is_free);
    std::shared_ptr<Copy> const copy =
        free != copies_.end() ? *free
                              : copies_.emplace_back(std::make_shared<Copy>(Copy{{batch, batch.size}}));
    Crew::unlocked(lock, [&] {
        copy->buffer.fill(0, batch);
        copy->events = copy->buffer.view(batch.size);
        write({copy, &copy->events});
    });
    crew_.work_until(lock, [&] { return queue_->has_room() && (encoders_ > 1 || !crew_.has_tasks()); });
}

void EventWriter::drain() {
    Crew::Lock lock = crew_.lock();
    crew_.wake();
    crew_.work_until(lock, [&] { return queue_->is_drained(); });
}

bool EventWriter::checkpoint(RunStatistics const& statistics) {
    drain();
    Stopwatch const clock;
    file_.require_ours();
    bool const done = format_->checkpoint(statistics);
    seconds_in_order_ += clock.elapsed();
    return done;
}

void EventWriter::finish(RunStatistics const& statistics, bool complete) {
    {
        Crew::Lock const lock = crew_.lock();
        queue_->close();
    }
    drain();
    Stopwatch const clock;
    format_->finish(statistics, complete);
    seconds_in_order_ += clock.elapsed();
    file_.mark_worth_keeping();
    file_.require_ours();
}

}  // namespace sidis::host
