// Linear scan (Poletto and Sarkar, ACM TOPLAS 21 (1999) 895). It is sound lane by lane, because an
// instruction writes only its active lanes.
#include <algorithm>
#include <limits>
#include <queue>
#include <utility>

#include "tests/simulator/ptx/passes.hpp"

namespace sidis::simulator {
namespace {

/// The positions in the kernel's text between which a register may hold a value that is still needed.
struct Lifetime {
    int first = std::numeric_limits<int>::max(), last = -1;

    void include(int position) {
        first = std::min(first, position);
        last = std::max(last, position);
    }
};

class Lifetimes {
public:
    explicit Lifetimes(Kernel const& kernel) : registers_(kernel.registers()), blocks_(kernel.blocks.size()) {
        for (int index = 0; index < static_cast<int>(blocks_.size()); ++index)
            scan(kernel.blocks[index], index);
        for (Constant const& constant : kernel.constants) registers_[constant.place] = {};
        registers_[no_register] = {};
        for (Register name = 0; name < registers_.size(); ++name) trace_back(name);
    }

    Lifetime const& operator[](Register name) const { return registers_[name].lifetime; }

private:
    struct RegisterFacts {
        Lifetime lifetime;
        std::vector<int> needed_by;  ///< The blocks that read it before they write it.
        std::vector<int> set_by;     ///< The blocks that write it in all their lanes.
    };
    struct BlockFacts {
        int first = 0, last = 0;
        std::vector<int> predecessors;
        Register needs = no_register, sets = no_register;  ///< Marks for the register that is being traced.
    };

    void scan(BasicBlock const& block, int index) {
        blocks_[index].first = ++position_;
        read(block.members, index);
        for (Instruction const& instruction : block.code) {
            ++position_;
            read(instruction.guard.predicate, index);
            for (Register const input : instruction.in) read(input, index);
            for (Register const output : instruction.out) write(output, index, instruction.guard);
        }
        blocks_[index].last = ++position_;
        read(block.branch.predicate, index);
        for (int const successor : {block.taken, block.next})
            if (successor != no_block) blocks_[successor].predecessors.push_back(index);
    }

    void read(Register name, int block) {
        if (name == no_register) return;
        RegisterFacts& facts = registers_[name];
        facts.lifetime.include(position_);
        if (facts.set_by.empty() || facts.set_by.back() != block) facts.needed_by.push_back(block);
    }

    void write(Register name, int block, Guard guard) {
        if (name == no_register) return;
        registers_[name].lifetime.include(position_);
        if (guard.predicate == no_register) registers_[name].set_by.push_back(block);
    }

    /// Follows the control flow backwards from each read to the writes.
    void trace_back(Register name) {
        auto& [lifetime, pending, set_by] = registers_[name];
        for (int const index : set_by) blocks_[index].sets = name;
        while (!pending.empty()) {
            BlockFacts& block = blocks_[pending.back()];
            pending.pop_back();
            if (std::exchange(block.needs, name) == name) continue;
            lifetime.include(block.first);
            for (int const index : block.predecessors) {
                lifetime.include(blocks_[index].last);
                if (blocks_[index].sets != name) pending.push_back(index);
            }
        }
    }

    std::vector<RegisterFacts> registers_;
    std::vector<BlockFacts> blocks_;
    int position_ = 0;
};

std::vector<Register> in_order_of_birth(Lifetimes const& lifetimes, std::size_t registers) {
    std::vector<Register> names;
    for (Register name = 0; name < registers; ++name)
        if (lifetimes[name].last >= 0) names.push_back(name);
    std::sort(names.begin(), names.end(),
              [&](Register a, Register b) { return lifetimes[a].first < lifetimes[b].first; });
    return names;
}

}  // namespace

void share_registers(Kernel& kernel) {
    Lifetimes const lifetimes(kernel);
    auto const holds_fp64 = std::exchange(kernel.holds_fp64, {false});
    std::vector<Register> places(holds_fp64.size());
    for (Constant& constant : kernel.constants)
        constant.place = places[constant.place] = kernel.add_register();

    // Doubles keep to themselves: an integer left in an idle lane would be a subnormal, and those are slow.
    std::array<std::vector<Register>, 2> vacant;
    using Lease = std::pair<int, Register>;
    std::priority_queue<Lease, std::vector<Lease>, std::greater<>> leases;
    for (Register const name : in_order_of_birth(lifetimes, places.size())) {
        for (; !leases.empty() && leases.top().first < lifetimes[name].first; leases.pop())
            vacant[kernel.holds_fp64[leases.top().second]].push_back(leases.top().second);
        auto& pool = vacant[holds_fp64[name]];
        if (pool.empty()) pool.push_back(kernel.add_register(holds_fp64[name]));
        places[name] = pool.back();
        pool.pop_back();
        leases.emplace(lifetimes[name].last, places[name]);
    }
    for (BasicBlock& block : kernel.blocks)
        visit_registers(block, [&](Register& name) { name = places[name]; });
}

}  // namespace sidis::simulator
