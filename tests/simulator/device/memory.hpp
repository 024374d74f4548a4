#pragma once

#include <cstddef>
#include <map>

#include "tests/simulator/device/ordering.hpp"

namespace sidis::simulator {

/// The device of pinned memory and of a module's variables.
constexpr int every_device = -1;

/// Fills what nobody has written yet. Eight of them are a NaN, or a huge index.
constexpr int poison = 0xFF;

struct Allocation {
    u64 address, size;
    std::byte* bytes;  ///< Null once it is freed.
    int device;
    UseLog uses;

    bool allows(u64 first, u64 count, int user) const {
        return bytes && first - address <= size && count <= size - (first - address) &&
               (device == user || device == every_device);
    }
};

/// The buffers of all devices, and the pinned ones. A device address is not canonical on x86-64 or AArch64,
/// so the host faults on it. It holds the buffer's number, and no number is used twice.
class Memory {
public:
    Allocation& allocate(std::size_t size, int device);
    Allocation& allocate_pinned(std::size_t size);
    void release(Allocation& allocation);
    void release_all(int device);

    /// The buffer, live or freed, that the address was derived from.
    Allocation* find(u64 address) {
        u64 const number = (address ^ device_bit) >> number_shift;
        return number < on_devices_.size() ? on_devices_[number].get() : find_pinned(address);
    }
    Allocation* find_pinned(u64 address);

    /// Why that device may not touch those bytes.
    std::string objection(u64 address, u64 count, int device);

    static bool is_device_address(u64 address) { return (address & device_bit) != 0; }

private:
    static constexpr u64 device_bit = u64{1} << 62;
    static constexpr int number_shift = 38;

    std::vector<std::unique_ptr<Allocation>> on_devices_;
    std::map<u64, Allocation> pinned_;
};

/// Where a generic address finds shared memory, local memory and the parameters. Global addresses are
/// generic.
constexpr u64 generic_base(Space space) { return u64{1} << 61 | static_cast<u64>(space) << 32; }

}  // namespace sidis::simulator
