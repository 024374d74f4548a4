#include <fmt/format.h>

#include "kernels/cuda/faults.hpp"
#include "kernels/cuda/gpu.hpp"

namespace sidis::kernels {

GpuProbe probe_gpus() {
    constexpr int oldest_capability = 75;
    int driver = 0, count = 0;
    if (cudaDriverGetVersion(&driver) != cudaSuccess || driver == 0)
        return {{}, "no NVIDIA driver is installed"};
    cudaError_t status = cudaGetDeviceCount(&count);
    GpuProbe probe{.why_none = fmt::format("no visible GPU is sm_{} or later", oldest_capability),
                   .node_has_gpu = true};
    for (int ordinal = 0; ordinal < count; ++ordinal) {
        cudaDeviceProp device{};
        if (cudaError_t const failure = cudaGetDeviceProperties(&device, ordinal)) status = failure;
        int const capability = 10 * device.major + device.minor;
        if (capability >= oldest_capability)
            probe.gpus.push_back({ordinal, device.name, capability, device.totalGlobalMem});
    }
    cuda::ignore(status);
    if (status == cudaErrorNoDevice || status == cudaErrorStubLibrary)
        return {{}, cudaGetErrorString(status)};
    if (status != cudaSuccess) probe.why_none = cuda::explain(status);
    if (!probe.gpus.empty()) probe.why_none.clear();
    return probe;
}

}  // namespace sidis::kernels
