#pragma once

#include <functional>
#include <memory>

#include <sidis/devices.hpp>

#include "kernels/launcher.hpp"

// The CPU backend: one worker a core, each with SIMD lanes across its points.
namespace sidis::kernels {

CpuInfo probe_cpu();

/// Narrowest first.
std::vector<Simd> simd_levels();

/// `simd` must be one of those.
std::unique_ptr<Launcher> make_cpu_launcher(Simd simd, std::shared_ptr<Memory> memory);

/// Calls `work(i)` for each i below `count`, all at the same time, and waits for them. It must not throw.
void run_on_cores(int count, std::function<void(int)> const& work);

}  // namespace sidis::kernels
