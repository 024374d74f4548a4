#include <algorithm>
#include <bit>

#include "tests/simulator/fault.hpp"
#include "tests/simulator/runtime/node.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

cudaError_t out_of_memory(Node& node) {
    node.has_failed = true;
    return cudaErrorMemoryAllocation;
}

/// NVIDIA's runtime happens to wait for the device here, but a program must not count on that.
void release_buffer(Node& node, Allocation& allocation, char const* call) {
    node.streams.run_all(allocation.device, call);
    if (node.has_failed) node.streams.wait_for_all(every_device);
    allocation.uses.check_release(node.streams.host_clock(), call);
    node.memory.release(allocation);
}

Allocation& buffer_to_free(Node& node, void* pointer, bool on_device, char const* call) {
    auto const address = std::bit_cast<u64>(pointer);
    Allocation* const allocation = node.memory.find(address);
    if (!allocation || allocation->address != address || Memory::is_device_address(address) != on_device)
        fault("{} of {}, where no such buffer begins", call, pointer);
    if (!allocation->bytes) fault("{} of a buffer that was freed before", call);
    return *allocation;
}

}  // namespace

extern "C" {

cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
    return device_call([&](Node&, Device const& device) {
        *total = settings().device_bytes;
        *free = device.capacity - device.used;
        return cudaSuccess;
    });
}

cudaError_t cudaMalloc(void** pointer, std::size_t bytes) {
    return device_call([&](Node& node, Device& device) {
        if (bytes > device.capacity - device.used) return out_of_memory(node);
        trace("malloc {}", bytes);
        device.used += bytes;
        ++node.totals.device_allocations;
        node.totals.device_bytes += bytes;
        node.totals.device_peak = std::max(node.totals.device_peak, device.used);
        *pointer = std::bit_cast<void*>(node.memory.allocate(bytes, device.ordinal).address);
        return cudaSuccess;
    });
}

cudaError_t cudaFree(void* pointer) {
    return runtime_call([&](Node& node) {
        if (!pointer) return node.status_of(Node::current());
        Allocation& allocation = buffer_to_free(node, pointer, true, "cudaFree");
        release_buffer(node, allocation, "cudaFree");
        trace("free {}", allocation.size);
        node.devices[allocation.device].used -= allocation.size;
        node.totals.device_bytes -= allocation.size;
        return node.status_of(allocation.device);
    });
}

cudaError_t cudaHostAlloc(void** pointer, std::size_t bytes, unsigned) {
    return device_call([&](Node& node, Device const&) {
        Totals& totals = node.totals;
        if (bytes > settings().pinned_bytes - totals.pinned_bytes) return out_of_memory(node);
        trace("hostalloc {}", bytes);
        ++totals.pinned_allocations;
        totals.pinned_sum += bytes;
        totals.pinned_bytes += bytes;
        totals.pinned_peak = std::max(totals.pinned_peak, totals.pinned_bytes);
        *pointer = node.memory.allocate_pinned(bytes).bytes;
        return cudaSuccess;
    });
}

cudaError_t cudaMallocHost(void** pointer, std::size_t bytes) {
    return cudaHostAlloc(pointer, bytes, cudaHostAllocDefault);
}

cudaError_t cudaFreeHost(void* pointer) {
    return runtime_call([&](Node& node) {
        if (!pointer) return cudaSuccess;
        Allocation& allocation = buffer_to_free(node, pointer, false, "cudaFreeHost");
        node.totals.pinned_bytes -= allocation.size;
        release_buffer(node, allocation, "cudaFreeHost");
        return node.devices[Node::current()].failure;
    });
}

}  // extern "C"

}  // namespace sidis::simulator
