#pragma once

#include <memory>
#include <string>
#include <vector>

#include <sidis/devices.hpp>

#include "kernels/launcher.hpp"

// The CUDA backend, for code that nvcc does not see.
namespace sidis::kernels {

struct GpuProbe {
    std::vector<GpuInfo> gpus;
    std::string why_none;
};

/// Needs no driver.
GpuProbe probe_gpus();

struct Gpu {
    /// Each has a stream of its own, so that one computes while another copies. They share one Memory.
    std::vector<std::unique_ptr<Launcher>> launchers;
    std::size_t free_bytes;
};

Gpu open_gpu(int ordinal, int launchers);

}  // namespace sidis::kernels
