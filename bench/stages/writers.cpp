#include <fstream>

#include <sidis/error.hpp>

#include "bench/stages/cases.hpp"
#include "host/io/events/event_writer.hpp"
#include "tests/support/paths.hpp"

// Each writer alone, given the same batch again and again. Files go to TMPDIR.
namespace sidis::bench {
namespace {

using WriteBatch = std::function<void(host::Sampler const&, EventBatch const&, RunStatistics const&)>;

void with_one_batch(bool with_momenta, WriteBatch const& write) {
    auto const sampler =
        trained_sampler(cards.front(), {.backend = Backend::cpu, .threads = 1}, with_momenta);
    sampler->generate({.events = 25000}, [&](EventBatch const& batch, RunStatistics const& run) {
        write(*sampler, batch, run);
    });
}

void write_format(benchmark::State& state, std::string const& extension) {
    test::ScratchFolder const folder;
    std::filesystem::path const path = folder / ("events" + extension);
    host::Format format{};
    try {
        format = host::output_format(path);
    } catch (InputError const&) {
        return state.SkipWithError("this build lacks the format");
    }
    with_one_batch(host::lists_particles(format),
                   [&](host::Sampler const& sampler, EventBatch const& batch, RunStatistics run) {
                       std::uint64_t const events = batch.size * state.max_iterations;
                       auto const writer = host::make_writer(
                           format, {.path = path,
                                    .header = {.params = sampler.settings().resolved, .streams = {{1, 0}}},
                                    .expected_events = events,
                                    .beams = sampler.settings().beams});
                       for ([[maybe_unused]] auto iteration : state) writer->write(batch);
                       run.events = events;
                       writer->finish(run, true);
                       state.SetItemsProcessed(static_cast<std::int64_t>(events));
                   });
}

/// The bytes of the HDF5 file's columns, and nothing else.
void write_plainly(benchmark::State& state) {
    test::ScratchFolder const folder;
    with_one_batch(false, [&](host::Sampler const&, EventBatch const& batch, RunStatistics const&) {
        std::ofstream file(folder / "bytes", std::ios::binary);
        auto const write = [&](auto values) {
            file.write(reinterpret_cast<char const*>(values.data()),
                       static_cast<std::streamsize>(values.size_bytes()));
        };
        for ([[maybe_unused]] auto iteration : state) {
            for (Column const& column : batch.columns) std::visit(write, column.values);
        }
        state.SetItemsProcessed(static_cast<std::int64_t>(batch.size) * state.iterations());
    });
}

}  // namespace

void add_writer_cases() {
    std::string const tail = "/" + cards.front() + "/host";
    add_case("write plainly" + tail, write_plainly);
    for (std::string const extension : {".h5", ".root", ".lund", ".hepmc3"}) {
        add_case(std::string("write ").append(extension).append(tail),
                 [=](benchmark::State& state) { write_format(state, extension); });
    }
}

}  // namespace sidis::bench
