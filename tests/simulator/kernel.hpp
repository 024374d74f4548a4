#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace sidis::simulator {

// PTX's names for its types.
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using s8 = std::int8_t;
using s16 = std::int16_t;
using s32 = std::int32_t;
using s64 = std::int64_t;
using f32 = float;
using f64 = double;

/// One bit for each lane of a warp.
using Mask = u32;
constexpr u32 warp_size = 32;
constexpr Mask all_lanes = ~Mask{0};

using Register = u32;
/// Stands for an operand that is absent. Writing to it does no harm.
constexpr Register no_register = 0;

struct Warp;
struct Instruction;
using Handler = void (*)(Warp&, Instruction const&, Mask);

enum class Space : u8 { generic, global, shared, local, parameter };

/// The column of the statistics that an instruction counts in.
enum class Cost : u8 { other, fp64, division, reciprocal, root, conversion, load, store, atomic, count };

/// What the passes over a kernel need to know of an instruction.
enum class Role : u8 { none, copy, product, sum, difference, fp64_write };

/// The predicate that picks the lanes of an instruction or a branch.
struct Guard {
    Register predicate = no_register;
    bool negated = false;
};

struct Instruction {
    Handler run = nullptr;
    std::array<Register, 4> out{};
    std::array<Register, 5> in{};  ///< An address comes first.
    Guard guard;
    s32 offset = 0;  ///< Added to the address.
    u32 line : 24 = 0;
    u32 width : 7 = 1;  ///< The elements of a vector in memory.
    u32 skewed : 1 = 0;
    Space space = Space::generic;
    Cost cost = Cost::other;
    Role role = Role::none;
};

/// As the successor of a basic block: the thread ends.
constexpr int no_block = -1;

struct BasicBlock {
    Register members = no_register;  ///< The lanes that must all be here before the block runs.
    bool barrier = false;            ///< So must all other warps.
    std::vector<Instruction> code;
    Guard branch;  ///< Its lanes go to `taken`, and the others to `next`. Without one, all go to `next`.
    int taken = no_block, next = no_block;
    int rank = 0;  ///< Of the blocks where a warp has lanes, that of the lowest rank runs first.
};

struct Constant {
    Register place;
    u64 value;
};

struct Parameter {
    std::size_t offset, bytes;
};

/// Where the shared memory that a launch asks for begins, well clear of the kernel's own.
constexpr u64 dynamic_shared_address = u64{1} << 20;

/// A kernel, ready to run.
struct Kernel {
    std::string name;  ///< The short one.
    std::vector<BasicBlock> blocks;
    std::vector<Constant> constants;
    std::vector<bool> holds_fp64{false};  ///< For each register.
    std::vector<Parameter> parameters;
    std::size_t parameter_bytes = 0, shared_bytes = 0, local_bytes = 0;
    u32 max_threads = 1024;
    bool has_barrier = false;
    bool polls = false;  ///< It may wait for what an earlier thread block writes, as CUB's scan does.

    std::size_t registers() const { return holds_fp64.size(); }
    Register add_register(bool fp64 = false) {
        holds_fp64.push_back(fp64);
        return static_cast<Register>(registers() - 1);
    }
};

}  // namespace sidis::simulator
