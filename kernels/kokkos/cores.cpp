#include "kernels/kokkos/cores.hpp"

#include <sched.h>

#include <fstream>
#include <thread>

#include "kernels/cpu/cpu.hpp"
#include "kernels/kokkos/session.hpp"

#ifdef KOKKOS_ENABLE_OPENMP
#include <omp.h>
#endif

namespace sidis::kernels {
namespace {

using HostSpace = Kokkos::DefaultHostExecutionSpace;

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
    // nvcc may compile this file, and cannot compile fmt.
    std::string const version =
        std::to_string(KOKKOS_VERSION / 10000) + "." + std::to_string(KOKKOS_VERSION / 100 % 100);
    return {processor_name(), cores_in_affinity_mask(), simd_levels(),
            version + " " + Kokkos::DefaultExecutionSpace::name()};
}

void run_on_cores(int count, std::function<void(int)> const& work) {
    // A Kokkos for GPUs cannot start without one. Runs that find its instance taken, or too small as Serial
    // always is, also get threads of their own.
    if (kokkos::on_host && count > 1 && !kokkos::runs_stages) {
        kokkos::start();
        std::unique_lock const taken(kokkos::instance_mutex, std::try_to_lock);
        if (taken && count <= HostSpace().concurrency()) return run_in(HostSpace(), 0, count, work);
    }
    std::vector<std::jthread> threads;
    threads.reserve(count);
    for (int i = 0; i < count; ++i) threads.emplace_back(work, i);
}

}  // namespace sidis::kernels
