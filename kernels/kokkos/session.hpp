#pragma once

#include <Kokkos_Core.hpp>
#include <atomic>
#include <cstdlib>
#include <mutex>

namespace sidis::kernels::kokkos {

/// Whether the default execution space is the host's, and not a GPU.
inline constexpr bool on_host =
    std::is_same_v<Kokkos::DefaultExecutionSpace, Kokkos::DefaultHostExecutionSpace>;

/// A program that uses Kokkos itself will have started it.
inline void start() {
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

/// Kokkos runs one kernel at a time on an instance, and two runs may share a process.
inline std::mutex instance_mutex;
/// From then on no run may hold the instance for all its length.
inline std::atomic<bool> runs_stages = false;

}  // namespace sidis::kernels::kokkos
