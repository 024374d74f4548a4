#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include <sidis/devices.hpp>

#include "kernels/launcher.hpp"

// The CUDA backend, for code that nvcc does not see.
namespace sidis::kernels {

/// Its message names the GPU, the cause and the remedy.
class GpuError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct GpuProbe {
    std::vector<GpuInfo> gpus;
    std::string why_none;
    bool node_has_gpu = false;  ///< Even if it cannot be used.
};

/// Needs no driver, and takes no GPU.
GpuProbe probe_gpus();

/// Each launcher has a stream of its own, so that one computes while another copies. Throws GpuError.
Device open_gpu(int ordinal, int launchers);

}  // namespace sidis::kernels
