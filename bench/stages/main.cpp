#include <map>

#include <sidis/devices.hpp>

#include "bench/stages/cases.hpp"

namespace sidis::bench {

std::vector<Target> single_targets() {
    Devices const devices = list_devices();
    std::vector<Target> targets;
    for (Simd const simd : devices.cpu.simd)
        targets.push_back({std::string(name(simd)), {.backend = Backend::cpu, .simd = simd, .threads = 1}});
    if (!devices.gpus.empty())
        targets.push_back({"cuda", {.backend = Backend::cuda, .devices = {devices.gpus.front().ordinal}}});
    targets.push_back({"kokkos", {.backend = Backend::kokkos}});
    return targets;
}

std::unique_ptr<host::Sampler> trained_sampler(std::string const& card, RunOptions const& options,
                                               bool with_momenta) {
    static std::map<std::string, host::Grid> grids;
    Card keys = Card::load(SIDIS_CARDS "/" + card + ".params").set("mc.seed", "1");
    host::Settings const settings =
        host::resolve(keys.set("file.write_momenta", with_momenta ? "on" : "off"), host::Task::sample);
    if (!grids.contains(card)) grids[card] = host::Sampler(settings, {.backend = Backend::cpu}).grid();
    auto sampler = std::make_unique<host::Sampler>(settings, options);
    sampler->use(grids[card], card);
    return sampler;
}

void add_case(std::string const& name, std::function<void(benchmark::State&)> run) {
    benchmark::RegisterBenchmark(name.c_str(), std::move(run))->UseRealTime();
}

}  // namespace sidis::bench

int main(int argc, char** argv) {
    using namespace sidis::bench;
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    add_peak_cases();
    add_stage_cases();
    add_chain_cases();
    add_writer_cases();
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
