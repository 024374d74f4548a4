#pragma once

#include <bit>
#include <span>
#include <string_view>

#include "tests/simulator/device/memory.hpp"
#include "tests/simulator/device/statistics.hpp"

namespace sidis::simulator {

/// One register in every lane. The bits above those of the type that was written are undefined.
struct alignas(64) Lanes : std::array<u64, warp_size> {};

using Dimensions = std::array<u32, 3>;

inline u64 volume(Dimensions const& size) { return u64{size[0]} * size[1] * size[2]; }

/// The coordinate along one axis of the element with that number.
inline u32 coordinate(u64 number, Dimensions const& size, std::size_t axis) {
    for (std::size_t lower = 0; lower < axis; ++lower) number /= size[lower];
    return static_cast<u32>(number % size[axis]);
}

struct Launch {
    Kernel const* kernel;
    Dimensions grid, block;
    std::size_t dynamic_shared_bytes;
    std::vector<std::byte> parameters;
    int device;
    Memory* memory;
    Statistics* statistics;  ///< Null unless they are wanted.
    OperationPointer operation;
    u64 skewed_values = 0;
};

struct ThreadBlock {
    u64 number = 0;
    std::vector<std::byte> shared, dynamic_shared;
    /// The threads that voted for and against on their way to the next barrier, and to the one just passed.
    std::array<u32, 2> coming_votes{}, votes{};
};

/// Lanes of a warp that are about to run the same basic block.
struct LaneGroup {
    int block;
    Mask mask;
};

struct Warp {
    Lanes* registers;
    Launch* launch;
    ThreadBlock* block;
    std::byte* local;  ///< Lane after lane.
    u32 first_thread;
    Mask alive;
    std::vector<LaneGroup> groups;
    Counts counts;
    Mask carries = 0;  ///< Of the additions in extended precision.

    Lanes& operator[](Register name) const { return registers[name]; }
};

[[noreturn]] void fault_in(Warp const& warp, Instruction const& instruction, u32 lane,
                           std::string_view message);

inline u32 first_lane(Mask mask) { return std::countr_zero(mask); }

inline bool has_lane(Mask mask, u64 lane) { return (u64{mask} >> lane & 1) != 0; }

/// The first value in an active lane, else the second. It has no branch, which would keep a loop scalar.
inline u64 blend(Mask mask, u64 lane, u64 active, u64 idle) {
    return idle ^ ((active ^ idle) & -(u64{mask} >> lane & 1));
}

template <class Visit>
void for_each_lane(Mask mask, Visit const& visit) {
    for (; mask != 0; mask &= mask - 1) visit(first_lane(mask));
}

/// The lanes in which a predicate holds.
inline Mask true_lanes(Lanes const& predicate) {
    u64 mask = 0;
    for (u64 lane = 0; lane < warp_size; ++lane) mask |= (predicate[lane] & 1) << lane;
    return static_cast<Mask>(mask);
}

}  // namespace sidis::simulator
