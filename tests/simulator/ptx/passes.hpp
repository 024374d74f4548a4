#pragma once

#include "tests/simulator/kernel.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {

/// Marks the writes that SIM_SKEW spoils, and says how many the kernel has.
void plant_skew(Kernel& kernel, Skew const& skew);

/// ptxas may fuse a product and a sum that name no rounding. This fuses them all.
void fuse_products(Kernel& kernel);

/// For speed: a copy of a value that never changes gives way to the value itself.
void remove_copies(Kernel& kernel);

/// Ranks the basic blocks so that lanes which part meet again.
void rank_blocks(Kernel& kernel);

/// For speed: PTX's thousands of registers share a few hundred places, which stay in the processor's cache.
void share_registers(Kernel& kernel);

/// Calls `visit` with every register that a block reads or writes, so that it can replace it.
template <class Visit>
void visit_registers(BasicBlock& block, Visit const& visit) {
    visit(block.members);
    for (Instruction& instruction : block.code) {
        visit(instruction.guard.predicate);
        for (Register& input : instruction.in) visit(input);
        for (Register& output : instruction.out) visit(output);
    }
    visit(block.branch.predicate);
}

}  // namespace sidis::simulator
