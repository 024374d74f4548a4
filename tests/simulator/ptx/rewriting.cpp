// The passes that change a kernel's instructions.
#include <fmt/format.h>

#include <map>
#include <numeric>
#include <utility>

#include "tests/simulator/instructions/table.hpp"
#include "tests/simulator/ptx/passes.hpp"
#include "tests/simulator/text.hpp"

namespace sidis::simulator {
namespace {

/// For each register, the instructions that write it.
std::vector<int> count_writers(Kernel const& kernel) {
    std::vector<int> writers(kernel.registers());
    for (BasicBlock const& block : kernel.blocks)
        for (Instruction const& instruction : block.code)
            for (Register const output : instruction.out) ++writers[output];
    return writers;
}

bool is_only_writer(Instruction const& instruction, std::vector<int> const& writers) {
    return instruction.guard.predicate == no_register && writers[instruction.out[0]] == 1;
}

using Factors = std::map<Register, std::array<Register, 2>>;

/// Copies the factors of each product, because they may have changed by the time of the sum.
Factors keep_factors(Kernel& kernel) {
    auto const writers = count_writers(kernel);
    Factors factors;
    for (BasicBlock& block : kernel.blocks) {
        for (Instruction const& instruction : std::exchange(block.code, {})) {
            if (instruction.role == Role::product && is_only_writer(instruction, writers)) {
                auto const& kept =
                    factors[instruction.out[0]] = {kernel.add_register(true), kernel.add_register(true)};
                for (std::size_t i = 0; i < kept.size(); ++i)
                    block.code.push_back({.run = find_instruction("mov"),
                                          .out = {kept[i]},
                                          .in = {instruction.in[i]},
                                          .role = Role::copy});
            }
            block.code.push_back(instruction);
        }
    }
    return factors;
}

void fuse(Instruction& sum, Factors const& factors) {
    bool const left = factors.contains(sum.in[0]);
    auto const product = factors.find(sum.in[left ? 0 : 1]);
    if (product == factors.end()) return;
    sum.run = find_instruction(sum.role == Role::sum ? "fma.rn.f64" : left ? "a * b - c" : "c - a * b");
    sum.in = {product->second[0], product->second[1], sum.in[left ? 1 : 0]};
}

/// Drops the copies of constants from the kernel, and notes each in `source`.
void drop_copies_of_constants(Kernel& kernel, std::vector<int> const& writers,
                              std::vector<Register>& source) {
    for (BasicBlock& block : kernel.blocks)
        std::erase_if(block.code, [&](Instruction const& copy) {
            if (copy.role != Role::copy || !is_only_writer(copy, writers) || writers[source[copy.in[0]]] != 0)
                return false;
            source[copy.out[0]] = source[copy.in[0]];
            return true;
        });
}

/// Drops the copies and products whose result nobody reads, which fusing leaves behind.
void drop_unread(Kernel& kernel) {
    std::vector<int> mentions(kernel.registers());
    for (BasicBlock& block : kernel.blocks) visit_registers(block, [&](Register name) { ++mentions[name]; });
    for (BasicBlock& block : kernel.blocks)
        std::erase_if(block.code, [&](Instruction const& instruction) {
            return (instruction.role == Role::copy || instruction.role == Role::product) &&
                   mentions[instruction.out[0]] == 1;
        });
}

}  // namespace

void plant_skew(Kernel& kernel, Skew const& skew) {
    if (!contains(kernel.name, skew.kernels)) return;
    int writes = 0;
    for (BasicBlock& block : kernel.blocks)
        for (Instruction& instruction : block.code)
            if (instruction.role == Role::fp64_write)
                instruction.skewed = ++writes == skew.only || skew.only == 0;
    fmt::print(stderr, "SIM SKEW: {} has {} FP64 writes\n", kernel.name, writes);
}

void fuse_products(Kernel& kernel) {
    Factors const factors = keep_factors(kernel);
    for (BasicBlock& block : kernel.blocks)
        for (Instruction& instruction : block.code)
            if (instruction.role == Role::sum || instruction.role == Role::difference)
                fuse(instruction, factors);
}

void remove_copies(Kernel& kernel) {
    std::vector<Register> source(kernel.registers());
    std::iota(source.begin(), source.end(), no_register);
    drop_copies_of_constants(kernel, count_writers(kernel), source);
    for (BasicBlock& block : kernel.blocks)
        visit_registers(block, [&](Register& name) { name = source[name]; });
    drop_unread(kernel);
}

}  // namespace sidis::simulator
