// The special registers, each as the instruction that copies it, and the trap.
#include "tests/simulator/instructions/lanewise.hpp"

namespace sidis::simulator {
namespace {

template <class Formula>
void read_by_lane(Warp& warp, Instruction const& instruction, Mask mask) {
    write_lanes(warp[instruction.out[0]], mask, [](u64 lane) { return Formula{}(lane); });
}

template <class Formula>
Handler by_lane(Formula) {
    return VectorLevels<read_by_lane<Formula>>::best();
}

template <class Formula>
Handler by_warp(Formula) {
    return [](Warp& warp, Instruction const& instruction, Mask mask) {
        write_lanes(warp[instruction.out[0]], mask, [value = u64{Formula{}(warp)}](u64) { return value; });
    };
}

template <std::size_t axis>
void read_thread_index(Warp& warp, Instruction const& instruction, Mask mask) {
    Lanes& target = warp[instruction.out[0]];
    Dimensions const& size = warp.launch->block;
    u64 const first = warp.first_thread;
    if (axis == 0 && size[0] == volume(size))
        return write_lanes(target, mask, [=](u64 lane) { return first + lane; });
    for_each_lane(mask, [&](u32 lane) { target[lane] = coordinate(first + lane, size, axis); });
}

template <std::size_t axis>
void add_axis(InstructionTable& table, std::string_view name) {
    table.add("%tid", name, read_thread_index<axis>);
    table.add("%ntid", name, by_warp([](Warp const& warp) { return warp.launch->block[axis]; }));
    table.add("%ctaid", name, by_warp([](Warp const& warp) {
                  return coordinate(warp.block->number, warp.launch->grid, axis);
              }));
    table.add("%nctaid", name, by_warp([](Warp const& warp) { return warp.launch->grid[axis]; }));
}

}  // namespace

void add_special_rows(InstructionTable& table) {
    add_axis<0>(table, "x");
    add_axis<1>(table, "y");
    add_axis<2>(table, "z");
    table.add("%warpid", by_warp([](Warp const& warp) { return warp.first_thread / warp_size; }));
    table.add("%laneid", by_lane([](u64 lane) { return lane; }));
    table.add("%lanemask_eq", by_lane([](u64 lane) { return u64{1} << lane; }));
    table.add("%lanemask_lt", by_lane([](u64 lane) { return (u64{1} << lane) - 1; }));
    table.add("%lanemask_le", by_lane([](u64 lane) { return (u64{2} << lane) - 1; }));
    table.add("%lanemask_ge", by_lane([](u64 lane) { return ~u64{0} << lane; }));
    table.add("%lanemask_gt", by_lane([](u64 lane) { return ~u64{1} << lane; }));
    table.add("trap", [](Warp& warp, Instruction const& instruction, Mask mask) {
        fault_in(warp, instruction, first_lane(mask), "a trap");
    });
}

}  // namespace sidis::simulator
