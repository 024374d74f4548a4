// Stands in for the CUDA runtime when the launcher is built on Thrust's host system. It shows two devices, so
// that the code for several GPUs runs too.
#include <cstring>

#include "kernels/cuda/runtime.hpp"

namespace sidis::kernels {
namespace {

constexpr std::size_t pretended_bytes = std::size_t{256} << 20U;

}  // namespace

GpuProbe probe_gpus() {
    return {{{0, "Thrust host system", 0, pretended_bytes}, {1, "Thrust host system", 0, pretended_bytes}},
            {}};
}

namespace cuda {

std::shared_ptr<Memory> device_memory(int /*ordinal*/) { return host_memory(); }
std::shared_ptr<Memory> pinned_memory(int /*ordinal*/) { return host_memory(); }
std::size_t free_bytes(int /*ordinal*/) { return pretended_bytes; }

Stream::Stream(int ordinal) : ordinal_(ordinal) {}
Stream::~Stream() = default;
void Stream::copy_to_host(void* host, void const* block, std::size_t bytes) const {
    if (bytes > 0) std::memcpy(host, block, bytes);
}
void Stream::synchronize() const {}

}  // namespace cuda
}  // namespace sidis::kernels
