#include "kernels/cuda/runtime.hpp"

#include <cstring>

#include "kernels/cuda/faults.hpp"

namespace sidis::kernels::cuda {
namespace {

void use_device(int ordinal) { check(cudaSetDevice(ordinal), ordinal, "start"); }

void wait_for(cudaStream_t stream, int ordinal) {
    check(cudaStreamSynchronize(stream), ordinal, "run its work");
}

/// Works on the calling thread's own stream and waits for it: cudaMemset and a cudaMemcpy from pageable
/// memory may return early, and the launchers' streams do not wait for the default one.
class DeviceMemory final : public Memory {
public:
    explicit DeviceMemory(int ordinal) : ordinal_(ordinal) {}

    void* allocate(std::size_t bytes) override {
        if (bytes == 0) return nullptr;
        use_device(ordinal_);
        void* block = nullptr;
        check(cudaMalloc(&block, bytes), ordinal_, "allocate memory");
        try {
            check(cudaMemsetAsync(block, 0, bytes, cudaStreamPerThread), ordinal_, "clear memory");
            wait_for(cudaStreamPerThread, ordinal_);
        } catch (...) {
            release(block);
            throw;
        }
        return block;
    }

    void release(void* block) noexcept override {
        ignore(cudaSetDevice(ordinal_));
        ignore(cudaFree(block));
    }

    void upload(void* block, void const* host, std::size_t bytes) override {
        if (bytes == 0) return;
        use_device(ordinal_);
        check(cudaMemcpyAsync(block, host, bytes, cudaMemcpyHostToDevice, cudaStreamPerThread), ordinal_,
              "take data");
        wait_for(cudaStreamPerThread, ordinal_);
    }

private:
    int ordinal_;
};

class PinnedMemory final : public Memory {
public:
    explicit PinnedMemory(int ordinal) : ordinal_(ordinal) {}

    void* allocate(std::size_t bytes) override {
        if (bytes == 0) return nullptr;
        use_device(ordinal_);
        void* block = nullptr;
        // Portable, because a slot of the schedule passes from one device to another.
        cudaError_t const status = cudaHostAlloc(&block, bytes, cudaHostAllocPortable);
        if (status == cudaErrorMemoryAllocation) {
            ignore(status);
            throw GpuError(
                "the host is out of memory that can be pinned for the GPU; "
                "try a smaller --batch-size, ask for more memory for the job, or use --backend cpu.");
        }
        check(status, ordinal_, "pin memory");
        return std::memset(block, 0, bytes);
    }
    void release(void* block) noexcept override {
        ignore(cudaSetDevice(ordinal_));  // or this thread would start GPU 0, which may be another rank's
        ignore(cudaFreeHost(block));
    }
    void upload(void* block, void const* host, std::size_t bytes) override {
        std::memcpy(block, host, bytes);
    }

private:
    int ordinal_;
};

}  // namespace

std::shared_ptr<Memory> device_memory(int ordinal) { return std::make_shared<DeviceMemory>(ordinal); }

std::shared_ptr<Memory> pinned_memory(int ordinal) { return std::make_shared<PinnedMemory>(ordinal); }

std::size_t free_bytes(int ordinal) {
    use_device(ordinal);
    std::size_t free = 0, total = 0;
    check(cudaMemGetInfo(&free, &total), ordinal, "start");
    return free;
}

Stream::Stream(int ordinal) : ordinal_(ordinal) {
    use_device(ordinal);
    check(cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking), ordinal, "start");
}

Stream::~Stream() {
    ignore(cudaSetDevice(ordinal_));
    ignore(cudaStreamSynchronize(stream_));
    ignore(cudaStreamDestroy(stream_));
}

cudaStream_t Stream::current() const {
    use_device(ordinal_);
    return stream_;
}

void Stream::check_launch(cudaError_t status) const { check(status, ordinal_, "launch a kernel"); }

void Stream::clear(void* block, std::size_t bytes) const {
    if (bytes > 0) check(cudaMemsetAsync(block, 0, bytes, current()), ordinal_, "clear memory");
}

void Stream::copy_to_host(void* host, void const* block, std::size_t bytes) const {
    check(cudaMemcpyAsync(host, block, bytes, cudaMemcpyDeviceToHost, current()), ordinal_, "give back data");
}

void Stream::synchronize() const { wait_for(current(), ordinal_); }

}  // namespace sidis::kernels::cuda
