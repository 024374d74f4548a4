#pragma once

#include <cuda_runtime_api.h>

#include <mutex>

#include "tests/simulator/device/memory.hpp"
#include "tests/simulator/runtime/report.hpp"
#include "tests/simulator/runtime/streams.hpp"

namespace sidis::simulator {

struct Device {
    int ordinal, number;  ///< Among the visible devices, and among all.
    bool busy;
    std::size_t capacity;  ///< What other programs leave of its memory.
    std::size_t used = 0;
    bool broken = false;                ///< A kernel has failed, so nothing more runs.
    cudaError_t failure = cudaSuccess;  ///< What every call returns once the host has learnt of that.
};

/// All that the stand-in for NVIDIA's runtime knows. One thread uses it at a time.
struct Node {
    std::mutex mutex;
    std::vector<Device> devices;
    Memory memory;
    Streams streams;
    Totals totals;
    /// A call has failed. The program may then unwind without waiting, which is safe on a GPU.
    bool has_failed = false;

    Node();

    /// Why no device can be used, if so.
    cudaError_t status() const;
    cudaError_t status_of(int ordinal) const;
    /// The calling thread's device.
    static int& current();

    Stream& stream(cudaStream_t handle);
    /// Submits an action that a broken device skips.
    void submit(Stream const& stream, OperationPointer const& operation, Action action);
    /// What a wait on that device returns.
    cudaError_t end_wait(int ordinal);
};

Node& node();

/// The calling thread's, as cudaGetLastError gives it.
cudaError_t& last_error();

/// Runs the body of a call of the runtime, which takes the node and returns the status.
template <class Body>
cudaError_t runtime_call(Body const& body) {
    std::lock_guard const lock(node().mutex);
    cudaError_t status = node().status();
    if (status == cudaSuccess) status = body(node());
    if (status != cudaSuccess) last_error() = status;
    return status;
}

/// The same for a call that needs the calling thread's device, which the body takes too.
template <class Body>
cudaError_t device_call(Body const& body) {
    return runtime_call([&](Node& node) {
        cudaError_t const status = node.status_of(Node::current());
        return status == cudaSuccess ? body(node, node.devices[Node::current()]) : status;
    });
}

/// The same for a call on a stream, which the body takes too.
template <class Body>
cudaError_t stream_call(cudaStream_t handle, Body const& body) {
    return runtime_call([&](Node& node) {
        Stream& stream = node.stream(handle);
        cudaError_t const status = node.status_of(stream.device);
        return status == cudaSuccess ? body(node, stream) : status;
    });
}

}  // namespace sidis::simulator
