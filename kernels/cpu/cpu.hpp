#pragma once

#include <memory>

#include <sidis/devices.hpp>

#include "kernels/launcher.hpp"

// The CPU backend: one worker a core, each with SIMD lanes across its points.
namespace sidis::kernels {

/// Narrowest first.
std::vector<Simd> simd_levels();

/// `simd` must be one of those.
std::unique_ptr<Launcher> make_cpu_launcher(Simd simd, std::shared_ptr<Memory> memory);

}  // namespace sidis::kernels
