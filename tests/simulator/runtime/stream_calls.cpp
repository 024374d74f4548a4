#include <thread>

#include "tests/simulator/runtime/node.hpp"

/// The last operation before the event was recorded, and its device.
struct CUevent_st {
    sidis::simulator::OperationPointer operation;
    int device = 0;
};

namespace sidis::simulator {

extern "C" {

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* handle, unsigned) {
    return device_call([&](Node& node, Device const& device) {
        *handle = reinterpret_cast<cudaStream_t>(&node.streams.create(device.ordinal));
        return cudaSuccess;
    });
}

cudaError_t cudaStreamCreate(cudaStream_t* handle) {
    return cudaStreamCreateWithFlags(handle, cudaStreamDefault);
}

/// The stream's work is still done, but this is no wait for it.
cudaError_t cudaStreamDestroy(cudaStream_t handle) {
    return stream_call(handle, [](Node& node, Stream& stream) {
        if (stream.last) node.streams.run_through(*stream.last);
        stream.destroyed = true;
        return cudaSuccess;
    });
}

cudaError_t cudaStreamSynchronize(cudaStream_t handle) {
    cudaError_t const status = stream_call(handle, [](Node& node, Stream const& stream) {
        trace("s{} sync", stream.number);
        node.streams.wait_for(stream.last);
        return node.end_wait(stream.device);
    });
    std::this_thread::yield();  // so that the other streams get their share of the batches
    return status;
}

cudaError_t cudaDeviceSynchronize() {
    return device_call([](Node& node, Device const& device) {
        trace("device {} sync", device.ordinal);
        node.streams.wait_for_all(device.ordinal);
        return node.end_wait(device.ordinal);
    });
}

cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned) {
    return device_call([&](Node&, Device const&) {
        *event = new CUevent_st;
        return cudaSuccess;
    });
}

cudaError_t cudaEventDestroy(cudaEvent_t event) {
    delete event;
    return cudaSuccess;
}

cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t handle) {
    return stream_call(handle, [&](Node&, Stream const& stream) {
        *event = {stream.last, stream.device};
        return cudaSuccess;
    });
}

cudaError_t cudaEventSynchronize(cudaEvent_t event) {
    return runtime_call([&](Node& node) {
        if (event->operation) trace("s{} sync", event->operation->stream);
        node.streams.wait_for(event->operation);
        return node.end_wait(event->device);
    });
}

cudaError_t cudaStreamWaitEvent(cudaStream_t handle, cudaEvent_t event, unsigned) {
    return stream_call(handle, [earlier = event->operation](Node& node, Stream& stream) {
        if (!earlier) return cudaSuccess;
        trace("s{} follows s{}", stream.number, earlier->stream);
        stream.clock.merge(earlier->clock);
        node.streams.submit(node.streams.stamp(stream, "a wait for an event"),
                            [&node, earlier] { node.streams.run_through(*earlier); });
        return cudaSuccess;
    });
}

}  // extern "C"

}  // namespace sidis::simulator
