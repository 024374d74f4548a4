#include "tests/simulator/runtime/node.hpp"

#include "tests/simulator/fault.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

/// What SIM_FULL leaves free.
constexpr std::size_t bytes_left_when_full = std::size_t{64} << 10;

int major_version(int version) { return version / 1000; }

}  // namespace

Node::Node() {
    for (int const number : settings().visible_devices) {
        bool const full = settings().full_devices.contains(number);
        devices.push_back({static_cast<int>(devices.size()), number, settings().busy_devices.contains(number),
                           full ? bytes_left_when_full : settings().device_bytes});
    }
    trace_file();  // a run that uses no device leaves an empty trace, not an old one
}

cudaError_t Node::status() const {
    if (major_version(settings().driver_version) < major_version(CUDART_VERSION))
        return cudaErrorInsufficientDriver;
    return devices.empty() ? cudaErrorNoDevice : cudaSuccess;
}

cudaError_t Node::status_of(int ordinal) const {
    return devices[ordinal].busy ? cudaErrorDevicesUnavailable : devices[ordinal].failure;
}

int& Node::current() {
    thread_local int ordinal = 0;
    return ordinal;
}

Stream& Node::stream(cudaStream_t handle) {
    if (handle == cudaStreamPerThread) {
        thread_local std::array<Stream*, 64> own{};
        Stream*& stream = own.at(current());
        if (!stream) stream = &streams.create(current());
        return *stream;
    }
    if (Stream* const stream = streams.find(handle)) return *stream;
    fault("stream {} is the default one or destroyed", fmt::ptr(handle));
}

void Node::submit(Stream const& stream, OperationPointer const& operation, Action action) {
    streams.submit(operation, [&device = devices[stream.device], action = std::move(action)] {
        if (!device.broken) action();
    });
}

cudaError_t Node::end_wait(int ordinal) {
    ++totals.waits;
    if (devices[ordinal].broken) devices[ordinal].failure = cudaErrorLaunchFailure;
    return devices[ordinal].failure;
}

Node& node() {
    // Never destroyed, because the program's own static objects may free buffers at exit.
    static auto* const only = new Node;
    return *only;
}

cudaError_t& last_error() {
    thread_local cudaError_t error = cudaSuccess;
    return error;
}

}  // namespace sidis::simulator
