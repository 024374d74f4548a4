#include <algorithm>
#include <bit>
#include <cstring>

#include "tests/simulator/fault.hpp"
#include "tests/simulator/runtime/node.hpp"

namespace sidis::simulator {
namespace {

using Bytes = std::vector<std::byte>;

/// One copy or fill. Its buffers are checked as it is submitted, and cannot be freed before it has run.
class Transfer {
public:
    Transfer(Node& node, Stream& stream, char const* name, std::size_t bytes)
        : node_(node), stream_(stream), operation_(node.streams.stamp(stream, name)), bytes_(bytes) {}

    void fill(void* target, int value) {
        submit([place = on_device(target, Use::write), value, bytes = bytes_] {
            fill_sparingly(place, value, bytes);
        });
    }

    void copy_on_device(void* target, void const* source) {
        trace("s{} copy {}", stream_.number, bytes_);
        submit([to = on_device(target, Use::write), from = on_device(source, Use::read), bytes = bytes_] {
            std::memmove(to, from, bytes);
        });
    }

    /// A pageable source is read at once. A pinned one must stay as it is until the wait.
    void upload(void* target, void const* source) {
        trace("s{} up {}", stream_.number, bytes_);
        node_.totals.bytes_up += bytes_;
        auto const* const first = static_cast<std::byte const*>(source);
        bool const pinned = is_pinned(source, Use::read);
        auto const staged = std::make_shared<Bytes const>(first, first + bytes_);
        submit(
            [to = on_device(target, Use::write), staged] { std::copy(staged->begin(), staged->end(), to); });
        if (!pinned) return;
        node_.streams.after_wait(operation_, [&node = node_, first, staged] {
            if (!node.has_failed && !std::equal(staged->begin(), staged->end(), first))
                fault("the host changed the pinned source of an upload before it waited for it");
        });
    }

    /// The target holds poison until the host has waited, however early the copy runs.
    void download(void* target, void const* source) {
        bool const pinned = is_pinned(target, Use::write);
        trace("s{} down {} {}", stream_.number, pinned ? "pinned" : "pageable", bytes_);
        node_.totals.bytes_down += bytes_;
        node_.totals.pageable_copies += pinned ? 0 : 1;
        auto const staged = std::make_shared<Bytes>();
        submit([from = on_device(source, Use::read), staged, bytes = bytes_] {
            staged->assign(from, from + bytes);
        });
        std::memset(target, poison, bytes_);
        node_.streams.after_wait(operation_, [target, staged] {
            std::copy(staged->begin(), staged->end(), static_cast<std::byte*>(target));
        });
    }

private:
    /// Leaves pages alone that hold the value already, so that a huge buffer of zeros costs no memory.
    static void fill_sparingly(std::byte* place, int value, std::size_t bytes) {
        std::array<std::byte, 4096> page{};
        page.fill(static_cast<std::byte>(value));
        for (std::size_t at = 0; at < bytes; at += page.size()) {
            std::size_t const count = std::min(page.size(), bytes - at);
            if (std::memcmp(place + at, page.data(), count) != 0) std::memset(place + at, value, count);
        }
    }

    void submit(Action action) { node_.submit(stream_, operation_, std::move(action)); }

    Allocation& checked(void const* pointer) const {
        auto const address = std::bit_cast<u64>(pointer);
        Allocation* const allocation = node_.memory.find(address);
        if (!allocation || !allocation->allows(address, bytes_, stream_.device))
            fault("{} is bad: {}", operation_->name, node_.memory.objection(address, bytes_, stream_.device));
        return *allocation;
    }

    std::byte* on_device(void const* pointer, Use use) const {
        Allocation& allocation = checked(pointer);
        allocation.uses.add(operation_, use);
        return allocation.bytes + (std::bit_cast<u64>(pointer) - allocation.address);
    }

    /// Notes the use if it is. Streams may share a pinned buffer as long as they copy different parts.
    bool is_pinned(void const* pointer, Use use) const {
        auto const address = std::bit_cast<u64>(pointer);
        if (Memory::is_device_address(address))
            fault("{} is bad: the host's side is a device address", operation_->name);
        if (!node_.memory.find_pinned(address)) return false;
        UseLog& uses = checked(pointer).uses;
        uses.forget_parts_covered_by(node_.streams.host_clock());
        uses.add(operation_, use, {address, address + bytes_});
        return true;
    }

    Node& node_;
    Stream& stream_;
    OperationPointer operation_;
    std::size_t bytes_;
};

cudaMemcpyKind direction_of(void const* target, void const* source) {
    if (!Memory::is_device_address(std::bit_cast<u64>(source))) return cudaMemcpyHostToDevice;
    return Memory::is_device_address(std::bit_cast<u64>(target)) ? cudaMemcpyDeviceToDevice
                                                                 : cudaMemcpyDeviceToHost;
}

}  // namespace

extern "C" {

cudaError_t cudaMemsetAsync(void* target, int value, std::size_t bytes, cudaStream_t handle) {
    return stream_call(handle, [&](Node& node, Stream& stream) {
        if (bytes > 0) Transfer(node, stream, "a memset", bytes).fill(target, value);
        return cudaSuccess;
    });
}

cudaError_t cudaMemcpyAsync(void* target, void const* source, std::size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t handle) {
    return stream_call(handle, [&](Node& node, Stream& stream) {
        if (bytes == 0) return cudaSuccess;
        switch (kind == cudaMemcpyDefault ? direction_of(target, source) : kind) {
            case cudaMemcpyHostToDevice:
                Transfer(node, stream, "an upload", bytes).upload(target, source);
                break;
            case cudaMemcpyDeviceToHost:
                Transfer(node, stream, "a download", bytes).download(target, source);
                break;
            case cudaMemcpyDeviceToDevice:
                Transfer(node, stream, "a copy", bytes).copy_on_device(target, source);
                break;
            default: fault("the simulator does not know copies from the host to the host");
        }
        return cudaSuccess;
    });
}

}  // extern "C"

}  // namespace sidis::simulator
