#include "kernels/kokkos/cores.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <Kokkos_Core.hpp>
#include <cstdlib>
#include <fstream>
#include <mutex>
#include <thread>

#include "kernels/cpu/cpu.hpp"

#ifdef KOKKOS_ENABLE_OPENMP
#include <omp.h>
#endif

namespace sidis::kernels {
namespace {

using HostSpace = Kokkos::DefaultHostExecutionSpace;

/// A program that uses Kokkos itself will have started it.
void start_kokkos() {
    static std::once_flag once;
    std::call_once(once, [] {
        if (Kokkos::is_initialized()) return;
#if KOKKOS_VERSION >= 30700
        Kokkos::initialize(Kokkos::InitializationSettings().set_disable_warnings(true));
#else
        Kokkos::InitArguments arguments;
        arguments.disable_warnings = true;
        Kokkos::initialize(arguments);
#endif
        std::atexit([] {
            if (Kokkos::is_initialized()) Kokkos::finalize();
        });
    });
}

int cores_in_affinity_mask() {
#ifdef KOKKOS_ENABLE_OPENMP
    return omp_get_num_procs();  // OpenMP may have bound this thread to one of them
#else
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
    return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
#endif
}

std::string processor_name() {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);) {
        if (line.starts_with("model name")) return line.substr(std::min(line.find(':') + 2, line.size()));
    }
    return "unknown processor";
}

void run_in(HostSpace const& space, int first, int last, std::function<void(int)> const& work) {
    Kokkos::parallel_for("sidis::workers",
                         Kokkos::RangePolicy<HostSpace>(space, first, last).set_chunk_size(1),
                         [&](std::int64_t i) { work(static_cast<int>(i)); });
    space.fence();
}

}  // namespace

CpuInfo probe_cpu() {
    start_kokkos();
    return {processor_name(), cores_in_affinity_mask(), simd_levels(),
            fmt::format("{}.{} {}", KOKKOS_VERSION / 10000, KOKKOS_VERSION / 100 % 100, HostSpace::name())};
}

void run_on_cores(int count, std::function<void(int)> const& work) {
    start_kokkos();
    // Kokkos runs one kernel at a time on an instance. Runs that find it taken, or too small as Serial always
    // is, get threads of their own.
    static std::mutex instance;
    std::unique_lock const taken(instance, std::try_to_lock);
    if (taken && count <= HostSpace().concurrency()) return run_in(HostSpace(), 0, count, work);
    std::vector<std::jthread> threads;
    threads.reserve(count);
    for (int i = 0; i < count; ++i) threads.emplace_back(work, i);
}

}  // namespace sidis::kernels
