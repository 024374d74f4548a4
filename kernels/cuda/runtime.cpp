#include "kernels/cuda/runtime.hpp"

#include <cuda_runtime_api.h>
#include <fmt/format.h>

#include <cstring>
#include <stdexcept>

namespace sidis::kernels {
namespace {

constexpr int oldest_capability = 75;

void check(cudaError_t status, char const* call) {
    if (status == cudaSuccess) return;
    cudaGetLastError();  // clears it, so that Thrust does not blame its next launch
    char const* const remedy = status == cudaErrorMemoryAllocation ? " Try a smaller --batch-size." : "";
    throw std::runtime_error(fmt::format("{} failed: {}.{}", call, cudaGetErrorString(status), remedy));
}

/// For destructors. Once the runtime unloads at exit, it has freed everything itself.
void check_quietly(cudaError_t status, char const* call) noexcept {
    if (status == cudaSuccess || status == cudaErrorCudartUnloading) return;
    std::fprintf(stderr, "sidis-gpu: %s failed: %s\n", call, cudaGetErrorString(status));
}

void use_device(int ordinal) { check(cudaSetDevice(ordinal), "cudaSetDevice"); }

/// Works on the calling thread's own stream and waits for it: cudaMemset and a cudaMemcpy from pageable
/// memory may return early, and the launchers' streams do not wait for the default one.
class DeviceMemory final : public Memory {
public:
    explicit DeviceMemory(int ordinal) : ordinal_(ordinal) {}

    void* allocate(std::size_t bytes) override {
        if (bytes == 0) return nullptr;
        use_device(ordinal_);
        void* block = nullptr;
        check(cudaMalloc(&block, bytes), "cudaMalloc");
        try {
            check(cudaMemsetAsync(block, 0, bytes, cudaStreamPerThread), "cudaMemsetAsync");
            check(cudaStreamSynchronize(cudaStreamPerThread), "cudaStreamSynchronize");
        } catch (...) {
            release(block);
            throw;
        }
        return block;
    }

    void release(void* block) noexcept override {
        check_quietly(cudaSetDevice(ordinal_), "cudaSetDevice");
        check_quietly(cudaFree(block), "cudaFree");
    }

    void upload(void* block, void const* host, std::size_t bytes) override {
        if (bytes == 0) return;
        use_device(ordinal_);
        check(cudaMemcpyAsync(block, host, bytes, cudaMemcpyHostToDevice, cudaStreamPerThread),
              "cudaMemcpyAsync");
        check(cudaStreamSynchronize(cudaStreamPerThread), "cudaStreamSynchronize");
    }

private:
    int ordinal_;
};

class PinnedMemory final : public Memory {
public:
    explicit PinnedMemory(int ordinal) : ordinal_(ordinal) {}

    void* allocate(std::size_t bytes) override {
        use_device(ordinal_);
        void* block = nullptr;
        // Portable, because a slot of the schedule passes from one device to another.
        check(cudaHostAlloc(&block, bytes, cudaHostAllocPortable), "cudaHostAlloc");
        return std::memset(block, 0, bytes);
    }
    void release(void* block) noexcept override { check_quietly(cudaFreeHost(block), "cudaFreeHost"); }
    void upload(void* block, void const* host, std::size_t bytes) override {
        std::memcpy(block, host, bytes);
    }

private:
    int ordinal_;
};

}  // namespace

GpuProbe probe_gpus() {
    int driver = 0, count = 0;
    if (cudaDriverGetVersion(&driver) != cudaSuccess || driver == 0)
        return {{}, "no NVIDIA driver is installed"};
    if (cudaError_t const status = cudaGetDeviceCount(&count); status != cudaSuccess) {
        cudaGetLastError();
        return {{}, cudaGetErrorString(status)};
    }
    GpuProbe probe;
    for (int ordinal = 0; ordinal < count; ++ordinal) {
        cudaDeviceProp device{};
        check(cudaGetDeviceProperties(&device, ordinal), "cudaGetDeviceProperties");
        int const capability = 10 * device.major + device.minor;
        if (capability >= oldest_capability)
            probe.gpus.push_back({ordinal, device.name, capability, device.totalGlobalMem});
    }
    if (probe.gpus.empty())
        probe.why_none = fmt::format("no visible GPU is sm_{} or later", oldest_capability);
    return probe;
}

namespace cuda {

std::shared_ptr<Memory> device_memory(int ordinal) { return std::make_shared<DeviceMemory>(ordinal); }

std::shared_ptr<Memory> pinned_memory(int ordinal) { return std::make_shared<PinnedMemory>(ordinal); }

std::size_t free_bytes(int ordinal) {
    use_device(ordinal);
    std::size_t free = 0, total = 0;
    check(cudaMemGetInfo(&free, &total), "cudaMemGetInfo");
    return free;
}

void check_launch() { check(cudaGetLastError(), "a kernel launch"); }

Stream::Stream(int ordinal) : ordinal_(ordinal) {
    use_device(ordinal);
    check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
}

Stream::~Stream() {
    check_quietly(cudaSetDevice(ordinal_), "cudaSetDevice");
    check_quietly(cudaStreamDestroy(stream_), "cudaStreamDestroy");
}

CUstream_st* Stream::current() const {
    use_device(ordinal_);
    return stream_;
}

void Stream::copy_to_host(void* host, void const* block, std::size_t bytes) const {
    if (bytes > 0)
        check(cudaMemcpyAsync(host, block, bytes, cudaMemcpyDeviceToHost, current()), "cudaMemcpyAsync");
}

void Stream::synchronize() const { check(cudaStreamSynchronize(current()), "cudaStreamSynchronize"); }

}  // namespace cuda
}  // namespace sidis::kernels
