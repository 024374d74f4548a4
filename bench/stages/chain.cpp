#include <sidis/devices.hpp>

#include "bench/stages/cases.hpp"
#include "host/engine/trials/engine.hpp"

// From random numbers to unweighted events on the host, with nothing written.
namespace sidis::bench {
namespace {

void add_chain(std::string const& stage, std::string const& card, Target const& target) {
    add_case(stage + "/" + card + "/" + target.name, [=](benchmark::State& state) {
        auto const sampler = trained_sampler(card, target.options);
        // By luminosity, which fixes the trials, so that no batch is computed in vain.
        host::Workers const& workers = sampler->engine().workers();
        std::uint64_t const batches = workers.batch_size() > 1000000 && !workers.on_device() ? 1 : 16;
        std::uint64_t const trials =
            std::max<std::uint64_t>(batches * workers.batch_size() * workers.size(), 500000);
        double const luminosity = static_cast<double>(trials) / (sampler->grid().w_max * GEV_M2_TO_NB * 1e6);
        std::uint64_t events = 0;
        for ([[maybe_unused]] auto iteration : state) {
            events += sampler->generate({.luminosity = luminosity}, [](auto const&...) {}).statistics.events;
        }
        state.SetItemsProcessed(static_cast<std::int64_t>(events));
    });
}

}  // namespace

void add_chain_cases() {
    Devices const devices = list_devices();
    std::vector<Target> const singles = single_targets();
    std::vector<Target> targets = singles;
    for (int threads = 2; threads < 2 * devices.cpu.cores; threads *= 2) {
        int const used = std::min(threads, devices.cpu.cores);
        targets.push_back({std::to_string(used) + " threads", {.backend = Backend::cpu, .threads = used}});
    }
    if (devices.gpus.size() > 1) targets.push_back({"all GPUs", {.backend = Backend::cuda}});
    for (std::string const& card : cards) {
        for (Target const& target : targets) add_chain("chain", card, target);
    }
    // The widest CPU level, and the other backends.
    for (Target target : std::span(singles).subspan(devices.cpu.simd.size() - 1)) {
        for (int exponent = 3, size = 1000; exponent <= 7; ++exponent, size *= 10) {
            target.options.batch_size = size;
            add_chain("chain, batch 1e" + std::to_string(exponent), cards.front(), target);
        }
    }
}

}  // namespace sidis::bench
