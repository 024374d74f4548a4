#pragma once

#include <cuda_runtime_api.h>

#include <memory>

#include "kernels/cuda/gpu.hpp"

// Memory and streams, apart from the kernels, so that nvcc sees as little as possible.
namespace sidis::kernels::cuda {

std::shared_ptr<Memory> device_memory(int ordinal);
/// On the host and page-locked, so that a copy to it does not block.
std::shared_ptr<Memory> pinned_memory(int ordinal);
std::size_t free_bytes(int ordinal);

/// A stream of one device. Any thread may use it, one at a time.
class Stream {
public:
    explicit Stream(int ordinal);
    Stream(Stream const&) = delete;
    Stream& operator=(Stream const&) = delete;
    ~Stream();

    /// Makes its device the calling thread's own, as every launch needs.
    cudaStream_t current() const;
    /// Throws if the calling thread's last kernel could not be started.
    void check_launch(cudaError_t status = cudaGetLastError()) const;
    void clear(void* block, std::size_t bytes) const;
    void copy_to_host(void* host, void const* block, std::size_t bytes) const;
    void synchronize() const;

private:
    int ordinal_;
    cudaStream_t stream_ = nullptr;
};

}  // namespace sidis::kernels::cuda
