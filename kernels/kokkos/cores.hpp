#pragma once

#include <functional>

#include <sidis/devices.hpp>

// Kokkos finds the cores, and places the CPU backend's workers on them.
namespace sidis::kernels {

CpuInfo probe_cpu();

/// Calls `work(i)` for each i below `count`, all at the same time, and waits for them. It must not throw.
void run_on_cores(int count, std::function<void(int)> const& work);

}  // namespace sidis::kernels
