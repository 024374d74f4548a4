#pragma once

#include <cmath>

#include "host/io/events/event_writer.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"
#include "host/io/hdf5/hdf5_writer.hpp"
#include "tests/support/event_files.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {

/// Made-up weighted events, each a function of its number and stream.
/// Their weights sum to about `SIGMA * norm`.
class FakeRun {
public:
    static constexpr double SIGMA = 2e-6;

    explicit FakeRun(std::uint32_t stream = 0) : stream_(stream) {
        setup.header = {.params = {{"mc.seed", "7"},
                                   {"cut.x", "0.1 0.6"},
                                   {"setup.beam", "e"},
                                   {"file.gen", "12"},
                                   {"file.weight_unit", "none"},
                                   {"phys.continuation", "off"},
                                   {"file.precision", "double"}},
                        .physics = {{"cut.x", "0.1 0.6"}},
                        .backend = "cpu",
                        .streams = {{7, stream}}};
    }

    EventBatch batch(std::size_t first, std::size_t count) {
        type_.resize(count);
        weight_.resize(count);
        x_.resize(count);
        for (std::size_t i = 0; i < count; ++i) {
            type_[i] = (first + i) % 3 == 0 ? 2 : 1;
            weight_[i] = (first + i) % 2 == 0 ? 0.5 : 1.5;
            x_[i] = std::sin(static_cast<double>(first + i) + 0.1 * stream_);
        }
        return {count,
                {{"type", "", std::span<std::int32_t const>(type_)},
                 {"weight", "", std::span<double const>(weight_)},
                 {"x", "GeV", std::span<double const>(x_)}}};
    }

    /// With more trials than 32 bits can count.
    static RunStatistics statistics(std::uint64_t events) {
        auto const n = static_cast<double>(events);
        return {.nrad = {.trials = events << 32, .sum_w = SIGMA * std::ldexp(n, 32), .sum_w_sq = n},
                .events = events,
                .norm = n / SIGMA};
    }

    void write(std::filesystem::path const& path, std::size_t events, std::size_t batch_size = 1000,
               bool complete = true) {
        setup.path = path;
        setup.expected_events = events;
        auto const writer = host::make_writer(host::output_format(path), setup);
        writer->write(batch(0, 0));
        for (std::size_t i = 0; i < events; i += batch_size)
            writer->write(batch(i, std::min(batch_size, events - i)));
        writer->finish(statistics(events), complete);
    }

    EventTable table(std::size_t events) {
        EventTable all;
        append(all, batch(0, events));
        return all;
    }

    host::WriterSetup setup;

private:
    std::uint32_t stream_;
    std::vector<std::int32_t> type_;
    std::vector<double> weight_, x_;
};

/// A writer that goes on after the file's last checkpoint.
inline std::unique_ptr<host::EventWriter> resume(std::filesystem::path const& path) {
    host::PartialFile const file(path);
    file.hold_existing();
    auto reader = std::make_unique<host::Hdf5Reader>(host::read_hdf5_info(path));
    reader->verify({});
    host::EventFileInfo const partial = reader->info();
    auto checksums = reader->take_checksums();
    reader.reset();
    return host::continue_hdf5_writer(file, partial, std::move(checksums));
}

}  // namespace sidis::test
