#pragma once

#include <memory>

#include "kernels/cuda/gpu.hpp"

// All that only a real device can run. runtime.cpp implements it with the CUDA runtime, and the tests have a
// stand-in for Thrust's host system.
struct CUstream_st;

namespace sidis::kernels::cuda {

std::shared_ptr<Memory> device_memory(int ordinal);
/// On the host and page-locked, so that a copy to it does not block.
std::shared_ptr<Memory> pinned_memory(int ordinal);
std::size_t free_bytes(int ordinal);
/// Throws if the calling thread's last kernel could not be started.
void check_launch();

/// A stream of one device. Any thread may use it, one at a time.
class Stream {
public:
    explicit Stream(int ordinal);
    Stream(Stream const&) = delete;
    Stream& operator=(Stream const&) = delete;
    ~Stream();  // NOLINT(performance-trivially-destructible): it is not, with a real device

    /// Makes its device the calling thread's own, as every launch needs.
    CUstream_st* current() const;
    void copy_to_host(void* host, void const* block, std::size_t bytes) const;
    void synchronize() const;

private:
    int ordinal_;
    CUstream_st* stream_ = nullptr;
};

}  // namespace sidis::kernels::cuda
