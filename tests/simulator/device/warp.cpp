#include "tests/simulator/device/execution.hpp"
#include "tests/simulator/device/vector_levels.hpp"
#include "tests/simulator/fault.hpp"

namespace sidis::simulator {
namespace {

Mask guarded_lanes(Warp const& warp, Guard guard, Mask mask) {
    Mask const holds = true_lanes(warp[guard.predicate]);
    return mask & (guard.negated ? ~holds : holds);
}

void send_lanes(Warp& warp, int block, Mask mask) {
    if (block == no_block) warp.alive &= ~mask;
    if (block == no_block || mask == 0) return;
    for (LaneGroup& group : warp.groups) {
        if (group.block != block) continue;
        group.mask |= mask;
        return;
    }
    warp.groups.push_back({block, mask});
}

bool waits_for_lanes(Warp const& warp, BasicBlock const& block, Mask present) {
    if (block.members == no_register || present == warp.alive) return false;
    u64 members = 0;
    for_each_lane(present, [&](u32 lane) { members |= warp[block.members][lane]; });
    return (members & warp.alive & ~present) != 0;
}

LaneGroup& next_group(Warp& warp, std::vector<BasicBlock> const& blocks) {
    LaneGroup* next = nullptr;
    for (LaneGroup& group : warp.groups)
        if ((!next || blocks[group.block].rank < blocks[next->block].rank) &&
            !waits_for_lanes(warp, blocks[group.block], group.mask))
            next = &group;
    if (!next)
        fault("the lanes of a warp wait for each other at different places in {}", warp.launch->kernel->name);
    return *next;
}

template <bool counted>
void run_code(Warp& warp, BasicBlock const& block, Mask mask) {
    for (Instruction const& instruction : block.code) {
        Mask const active =
            instruction.guard.predicate == no_register ? mask : guarded_lanes(warp, instruction.guard, mask);
        if constexpr (counted) warp.counts.add_instruction(instruction.cost, active);
        if (active != 0) instruction.run(warp, instruction, active);
    }
}

template <bool counted>
void run_groups(Warp& warp, bool released) {
    auto const& blocks = warp.launch->kernel->blocks;
    while (!warp.groups.empty()) {
        LaneGroup& group = next_group(warp, blocks);
        BasicBlock const& block = blocks[group.block];
        if (block.barrier && !std::exchange(released, false)) return;
        Mask const mask = group.mask;
        group = warp.groups.back();
        warp.groups.pop_back();
        run_code<counted>(warp, block, mask);
        Mask const taken =
            block.branch.predicate == no_register ? 0 : guarded_lanes(warp, block.branch, mask);
        send_lanes(warp, block.taken, taken);
        send_lanes(warp, block.next, mask & ~taken);
    }
}

}  // namespace

void run_warp(Warp& warp, bool released) {
    static auto const plain = VectorLevels<run_groups<false>>::best();
    if (!warp.launch->statistics) return plain(warp, released);
    if (released) warp.counts.add_barrier();
    run_groups<true>(warp, released);
    if (warp.groups.empty()) warp.launch->statistics->add_warp(std::exchange(warp.counts, {}));
}

void fault_in(Warp const& warp, Instruction const& instruction, u32 lane, std::string_view message) {
    fault("{} in {}, block {}, thread {}, PTX line {}", message, warp.launch->kernel->name,
          warp.block->number, warp.first_thread + lane, u32{instruction.line});
}

}  // namespace sidis::simulator
