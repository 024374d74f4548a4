#include "host/engine/trials/device_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/engine/trials/unweighter.hpp"

namespace sidis::host {
namespace {

constexpr std::size_t checked_trials = 2048;
/// Training refuses cuts that pass no trial in as many batches.
constexpr std::uint64_t most_searched_batches = 1000;
constexpr char const* event_count_finding = "number of events";

using Findings = std::map<std::string, std::vector<double>>;

Findings run_small_batch(Engine& engine, std::size_t worker, std::uint64_t number, double typical_w) {
    using namespace kernels;
    RandomStream const random{0x0123456789ABCDEF, 7, for_checks};
    EventLayout const layout = event_layout(engine.settings(), engine.model().has_both_nucleons());
    // Every trial that passes the cuts gives an event with its own weight.
    AcceptanceRule rule{typical_w, false, true, {}};
    std::ranges::fill(rule.least_weights.values, 1e-12);
    EventStore events(layout);
    // Beyond 2^32, to use the whole counter.
    Batch const batch{(std::uint64_t{5} << 32U) + number * checked_trials, checked_trials, 0};
    Unweighter unweighter(engine, worker, layout, rule, typical_w);
    Tally const sums = unweighter.run(random, batch, checked_trials + 1, events).all_types();

    Findings found{{event_count_finding, {static_cast<double>(events.size())}},
                   {"sum of weights", {sum_of_magnitudes(sums) + typical_w}}};
    for (Column const& column : events.view().columns) {
        std::visit([&](auto values) { found["column " + column.name].assign(values.begin(), values.end()); },
                   column.values);
    }

    Pipeline& pipeline = engine.pipeline(worker);
    Launcher& launcher = pipeline.launcher();
    Mirror<double> const spectrum(launcher, SpectrumBins::count);
    for (std::size_t i = 0; i < checked_trials / 8;
         i += std::min<std::size_t>(engine.workers().tile(), checked_trials / 8)) {
        pipeline.weigh({random, static_cast<double>(i)},
                       std::min(engine.workers().tile(), checked_trials / 8 - i));
        pipeline.for_each_channel([&](ResidentGrid::Sampled const& sampled, Extent const& extent) {
            launcher.for_each(AccumulateTraining{pipeline.weighing().trials, sampled.grid, pipeline.columns(),
                                                 1.3 * typical_w, 2, spectrum.span()},
                              extent);
        });
    }
    spectrum.fetch(launcher);
    launcher.finish();
    found["histogram of weights"].assign(spectrum.fetched().begin(), spectrum.fetched().end());
    return found;
}

}  // namespace

void require_same_values(std::span<double const> device, std::span<double const> host,
                         std::string const& what) {
    auto const fail = [&](std::string const& how) {
        throw std::runtime_error(
            fmt::format("the GPU failed its check against the CPU: {} {}. Its results cannot be trusted; use "
                        "--backend cpu, and report "
                        "this with the output of `sidis-gpu devices`.",
                        what, how));
    };
    if (device.size() != host.size())
        fail(fmt::format("has {} values on the GPU and {} on the CPU", device.size(), host.size()));
    double largest = 0;
    for (double const value : host) {
        if (std::isfinite(value)) largest = std::max(largest, std::abs(value));
    }
    for (std::size_t i = 0; i < host.size(); ++i) {
        // Wide enough for the rounding in the collinear peaks at collider energies.
        bool const close = std::isfinite(host[i]) &&
                           std::abs(device[i] - host[i]) <= 1e-5 * std::abs(host[i]) + 1e-8 * largest;
        // NaN is the right result for a point outside the phase space.
        bool const same = device[i] == host[i] || (std::isnan(device[i]) && std::isnan(host[i]));
        if (!close && !same) {
            fail(fmt::format("is {} on the GPU and {} on the CPU, at entry {}", device[i], host[i], i));
        }
    }
}

void check_device(Engine& device, Engine& host, Grid const& grid, double typical_w) {
    device.use(grid);
    host.use(grid);
    // A batch without an event would compare no weight and no column.
    std::uint64_t number = 0;
    Findings expected = run_small_batch(host, 0, number, typical_w);
    while (expected.at(event_count_finding).front() == 0 && number + 1 < most_searched_batches)
        expected = run_small_batch(host, 0, ++number, typical_w);
    for (std::size_t worker = 0; worker < device.workers().size(); ++worker) {
        for (auto const& [what, values] : run_small_batch(device, worker, number, typical_w)) {
            require_same_values(values, expected.at(what), "the " + what);
        }
    }
}

}  // namespace sidis::host
