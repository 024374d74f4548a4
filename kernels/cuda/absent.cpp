// The CUDA backend of a build without nvcc.
#include <filesystem>

#include "kernels/cuda/gpu.hpp"

namespace sidis::kernels {

GpuProbe probe_gpus() {
    std::error_code no_driver;
    bool const none_listed = std::filesystem::is_empty("/proc/driver/nvidia/gpus", no_driver);
    return {{},
            "this build has no CUDA backend; build it again with nvcc on the PATH",
            !no_driver && !none_listed};
}

Device open_gpu(int /*ordinal*/, int /*launchers*/) { throw GpuError(probe_gpus().why_none); }

}  // namespace sidis::kernels
