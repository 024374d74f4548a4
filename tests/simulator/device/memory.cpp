#include "tests/simulator/device/memory.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstring>

#include "tests/simulator/fault.hpp"

namespace sidis::simulator {
namespace {

/// The rest of a large buffer stays untouched, so that SIM_MB may exceed the host's memory.
constexpr std::size_t most_poisoned_bytes = std::size_t{4} << 20;

std::byte* poisoned_pages(std::size_t size) {
    void* const pages =
        mmap(nullptr, size + 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (pages == MAP_FAILED) fault("the host has no room for a buffer of {} bytes", size);
    return static_cast<std::byte*>(std::memset(pages, poison, std::min(size, most_poisoned_bytes)));
}

}  // namespace

Allocation& Memory::allocate(std::size_t size, int device) {
    // In the middle of its range, so that a negative index still names this buffer.
    u64 const address = device_bit | on_devices_.size() << number_shift | u64{1} << (number_shift - 1);
    return *on_devices_.emplace_back(
        std::make_unique<Allocation>(Allocation{address, size, poisoned_pages(size), device}));
}

Allocation& Memory::allocate_pinned(std::size_t size) {
    std::byte* const bytes = poisoned_pages(size);
    auto const address = reinterpret_cast<u64>(bytes);
    return pinned_[address] = {address, size, bytes, every_device};
}

void Memory::release(Allocation& allocation) {
    munmap(std::exchange(allocation.bytes, nullptr), allocation.size + 1);
    allocation.uses = {};
    pinned_.erase(u64{allocation.address});
}

void Memory::release_all(int device) {
    for (auto const& allocation : on_devices_)
        if (allocation->device == device && allocation->bytes) release(*allocation);
}

Allocation* Memory::find_pinned(u64 address) {
    auto const after = pinned_.upper_bound(address);
    if (after == pinned_.begin()) return nullptr;
    Allocation& allocation = std::prev(after)->second;
    return address - allocation.address <= allocation.size ? &allocation : nullptr;
}

std::string Memory::objection(u64 address, u64 count, int device) {
    Allocation const* const allocation = find(address);
    if (!allocation) return fmt::format("{:#x} is no device address", address);
    if (!allocation->bytes) return fmt::format("the buffer of {} bytes was freed", allocation->size);
    if (allocation->device != device && allocation->device != every_device)
        return fmt::format("device {} uses a buffer of device {}", device, allocation->device);
    return fmt::format("{} bytes at {} are out of bounds in a buffer of {}", count,
                       static_cast<s64>(address - allocation->address), allocation->size);
}

}  // namespace sidis::simulator
