#include "tests/simulator/device/addressing.hpp"

#include <fmt/format.h>

#include "tests/simulator/device/vector_levels.hpp"

namespace sidis::simulator {
namespace {

/// One stretch of addresses: a buffer, or a space of the thread block.
struct Window {
    u64 address, size;
    std::byte* bytes;
    u64 lane_stride = 0;
    bool global = false;
};

struct Access {
    Warp& warp;
    Instruction const& instruction;
    u64 bytes;
    Use use;

    /// Shared addresses may come in 32-bit registers.
    u64 address_bits() const { return instruction.space == Space::shared ? ~u32{0} : ~u64{0}; }
    u64 address(u32 lane) const {
        return (warp[instruction.in[0]][lane] + instruction.offset) & address_bits();
    }
};

[[noreturn, gnu::noinline]] void refuse_access(Access const& access, u32 lane, std::string_view why) {
    fault_in(access.warp, access.instruction, lane,
             fmt::format("bad {}: {}", access.use == Use::read ? "load" : "store", why));
}

[[noreturn, gnu::noinline]] void refuse_global(Access const& access, u32 lane) {
    Launch const& launch = *access.warp.launch;
    refuse_access(access, lane, launch.memory->objection(access.address(lane), access.bytes, launch.device));
}

[[noreturn, gnu::noinline]] void refuse_place(Access const& access, u32 lane, Window const& window) {
    auto const at = static_cast<s64>(access.address(lane) - window.address);
    if (access.address(lane) % access.bytes != 0)
        refuse_access(access, lane, fmt::format("{} bytes at {} are misaligned", access.bytes, at));
    refuse_access(
        access, lane,
        fmt::format("{} bytes at {} are out of bounds in {} bytes of shared, local or parameter memory",
                    access.bytes, at, window.size));
}

Window global_window(Access const& access, u32 lane) {
    Launch const& launch = *access.warp.launch;
    u64 const address = access.address(lane);
    Allocation* const allocation = launch.memory->find(address);
    if (!allocation || !allocation->allows(address, access.bytes, launch.device)) refuse_global(access, lane);
    allocation->uses.add_once(launch.operation, access.use);
    return {allocation->address, allocation->size, allocation->bytes, 0, true};
}

Window window_of_space(Access const& access, u32 lane, Space space, u64 base) {
    Warp const& warp = access.warp;
    auto const whole = [](u64 address, std::vector<std::byte>& bytes) {
        return Window{address, bytes.size(), bytes.data()};
    };
    if (space == Space::local)
        return {base, warp.launch->kernel->local_bytes, warp.local, warp.launch->kernel->local_bytes};
    if (space == Space::parameter) {
        if (access.use == Use::write) refuse_access(access, lane, "the parameters are constant");
        return whole(base, warp.launch->parameters);
    }
    u64 const dynamic = base + dynamic_shared_address;
    return access.address(lane) < dynamic ? whole(base, warp.block->shared)
                                          : whole(dynamic, warp.block->dynamic_shared);
}

/// The window in which one lane's access lies whole.
Window window_of(Access const& access, u32 lane) {
    u64 const address = access.address(lane);
    Space space = access.instruction.space;
    u64 base = 0;
    if (space == Space::generic)
        for (Space const other : {Space::shared, Space::local, Space::parameter})
            if (address >> 32 == generic_base(other) >> 32) base = generic_base(space = other);
    Window const window = space == Space::generic || space == Space::global
                              ? global_window(access, lane)
                              : window_of_space(access, lane, space, base);
    bool const inside = access.bytes <= window.size && address - window.address <= window.size - access.bytes;
    if (!inside || (address & (access.bytes - 1)) != 0) refuse_place(access, lane, window);
    return window;
}

/// The quick way, which fails unless all lanes lie in the window of the first.
bool locate_together(Access const& access, Mask mask, Places& places) {
    Window const window = window_of(access, first_lane(mask));
    u64 const* const __restrict addresses = access.warp[access.instruction.in[0]].data();
    u64 const bits = access.address_bits(), bytes = access.bytes,
              shift = access.instruction.offset - window.address;
    u64 const first = access.address(first_lane(mask)) - window.address, last = window.size - bytes;
    u64* const __restrict offsets = places.offsets.data();
    // The highest bit of `outside` is set by an offset that is negative, or beyond the last.
    u64 outside = 0, differing = 0, off_line = 0;
    for (u64 lane = 0; lane < warp_size; ++lane) {
        u64 const offset = offsets[lane] = blend(mask, lane, (addresses[lane] + shift) & bits, first);
        outside |= offset | (last - offset);
        differing |= offset ^ first;
        off_line |= offset ^ (first + lane * sizeof(u64));
    }
    places.base = window.bytes;
    places.global = window.global ? mask : 0;
    places.pattern = differing == 0  ? Places::Pattern::same
                     : off_line == 0 ? Places::Pattern::consecutive
                                     : Places::Pattern::scattered;
    if (window.lane_stride != 0) {
        places.pattern = Places::Pattern::scattered;
        for (u64 lane = 0; lane < warp_size; ++lane) places.offsets[lane] += lane * window.lane_stride;
    }
    return outside >> 63 == 0 && (differing & (bytes - 1)) == 0;
}

[[gnu::noinline]] void locate_apart(Access const& access, Mask mask, Places& places) {
    places.pattern = Places::Pattern::scattered;
    places.global = 0;
    for_each_lane(mask, [&](u32 lane) {
        Window const window = window_of(access, lane);
        std::byte const* const place =
            window.bytes + (access.address(lane) - window.address) + lane * window.lane_stride;
        places.offsets[lane] = place - places.base;
        if (window.global) places.global |= Mask{1} << lane;
    });
}

[[gnu::noinline]] void count_access(Access const& access, Mask global) {
    std::array<u64, warp_size> addresses{};
    std::size_t count = 0;
    for_each_lane(global, [&](u32 lane) { addresses[count++] = access.address(lane); });
    access.warp.counts.add_access(access.instruction.cost, {addresses.data(), count});
    if (access.instruction.cost != Cost::atomic) return;
    for (std::size_t i = 0; i < count; ++i)
        ++access.warp.launch->statistics->atomics_by_address[addresses[i]];
}

void locate(Warp& warp, Instruction const& instruction, Mask mask, u64 bytes, Use use, Places& places) {
    Access const access{warp, instruction, bytes, use};
    if (!locate_together(access, mask, places)) locate_apart(access, mask, places);
    if (warp.launch->statistics) count_access(access, places.global);
}

}  // namespace

Locator best_locator() { return VectorLevels<locate>::best(); }

}  // namespace sidis::simulator
