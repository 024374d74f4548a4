// The CUDA backend of a build without nvcc.
#include <stdexcept>

#include "kernels/cuda/gpu.hpp"

namespace sidis::kernels {

GpuProbe probe_gpus() { return {{}, "this build has no CUDA backend; build it again with nvcc on the PATH"}; }

Gpu open_gpu(int /*ordinal*/, int /*launchers*/) { throw std::logic_error(probe_gpus().why_none); }

}  // namespace sidis::kernels
