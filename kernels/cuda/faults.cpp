#include "kernels/cuda/faults.hpp"

#include <fmt/format.h>

#include "kernels/cuda/gpu.hpp"

namespace sidis::kernels::cuda {
namespace {

/// CUDA gives 12.4 as 12040.
std::string spelt_version(int version) { return fmt::format("{}.{}", version / 1000, version % 1000 / 10); }

std::string driver_and_toolkit() {
    int driver = 0;
    ignore(cudaDriverGetVersion(&driver));
    return fmt::format("the NVIDIA driver is for CUDA {}, and this program was built with {}",
                       spelt_version(driver), spelt_version(CUDART_VERSION));
}

}  // namespace

std::string explain(cudaError_t status) {
    switch (status) {
        case cudaErrorInsufficientDriver:
            return driver_and_toolkit() + "; update the driver, or build again with an older toolkit";
        case cudaErrorUnsupportedPtxVersion:
        case cudaErrorNoKernelImageForDevice:
            return fmt::format(
                "this build has no machine code for it, and the driver cannot compile the PTX ({}); "
                "update the driver, or build again with the preset `package`",
                driver_and_toolkit());
        case cudaErrorDevicesUnavailable:
            return "it is busy, since another process has the sole use of it; "
                   "wait for that, or choose another with --devices";
        case cudaErrorMemoryAllocation:
            return "out of memory; try a smaller --batch-size, or free some (nvidia-smi shows who holds it)";
        default:
            return fmt::format(
                "{}; try another GPU with --devices, or use --backend cpu, "
                "and if it happens on every GPU, report it with the output of `sidis-gpu devices`",
                cudaGetErrorString(status));
    }
}

void check(cudaError_t status, int ordinal, char const* action) {
    if (status == cudaSuccess) return;
    ignore(status);
    throw GpuError(fmt::format("GPU {} failed to {}: {}.", ordinal, action, explain(status)));
}

void ignore(cudaError_t status) noexcept {
    if (status != cudaSuccess) cudaGetLastError();  // or the next launch would be blamed
}

}  // namespace sidis::kernels::cuda
