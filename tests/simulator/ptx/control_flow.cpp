#include <algorithm>

#include "tests/simulator/ptx/passes.hpp"

namespace sidis::simulator {
namespace {

/// Reverse post-order, in which a block comes after all that lead to it, loops aside.
void rank_from(int index, std::vector<BasicBlock>& blocks, std::vector<bool>& seen, int& rank) {
    if (index == no_block || seen[index]) return;
    seen[index] = true;
    BasicBlock& block = blocks[index];
    rank_from(std::max(block.taken, block.next), blocks, seen, rank);
    rank_from(std::min(block.taken, block.next), blocks, seen, rank);
    block.rank = --rank;
}

bool only_leads_on(BasicBlock const& block) {
    return block.code.empty() && block.members == no_register && block.branch.predicate == no_register;
}

/// The first block from here on that does anything. So lanes on their way to the end do not hold up others.
int past_empty_blocks(int index, std::vector<BasicBlock> const& blocks) {
    for (std::size_t steps = 0; steps < blocks.size() && index != no_block && only_leads_on(blocks[index]);
         ++steps)
        index = blocks[index].next;
    return index;
}

}  // namespace

void rank_blocks(Kernel& kernel) {
    std::vector<bool> seen(kernel.blocks.size());
    auto rank = static_cast<int>(kernel.blocks.size());
    rank_from(0, kernel.blocks, seen, rank);
    for (BasicBlock& block : kernel.blocks) {
        block.taken = past_empty_blocks(block.taken, kernel.blocks);
        block.next = past_empty_blocks(block.next, kernel.blocks);
    }
}

}  // namespace sidis::simulator
