#include "tests/simulator/ptx/translation.hpp"

#include "tests/simulator/fault.hpp"
#include "tests/simulator/instructions/table.hpp"

namespace sidis::simulator {
namespace {

/// They order or delay what the simulator does in order anyway.
Words const without_effect{"membar", "fence", "nanosleep", "prefetch", "griddepcontrol"};
Words const accesses{"ld", "ldu", "st", "atom", "red"};
Words const atomic_operations{"add", "min", "max", "and", "or", "xor", "inc", "dec", "exch", "cas"};

Cost cost_of(Words const& parts) {
    if (!has_word(parts, "f64")) return Cost::other;
    if (parts[0] == "div") return Cost::division;
    if (parts[0] == "rcp" && parts[1] == "rn") return Cost::reciprocal;
    if (parts[0] == "sqrt") return Cost::root;
    if (parts[0] == "cvt") return Cost::conversion;
    static Words const arithmetic{"add", "sub", "mul", "fma", "setp", "min", "max"};
    return has_word(arithmetic, parts[0]) ? Cost::fp64 : Cost::other;
}

Role role_of(std::string_view opcode) {
    if (opcode == "mov" || opcode == "cvta.to.global.u64") return Role::copy;
    if (opcode == "mul.f64") return Role::product;
    if (opcode == "add.f64") return Role::sum;
    return opcode == "sub.f64" ? Role::difference : Role::none;
}

/// The row of an access, such as `ld.f64` or `atom.add.u32`. It leaves out the space and the hints.
std::string access_row(Words const& parts) {
    if (parts[0] == "st") return fmt::format("st.{}", parts.back());
    if (parts[0].starts_with("ld")) return fmt::format("ld.{}", parts.back());
    auto const operation =
        std::find_first_of(parts.begin(), parts.end(), atomic_operations.begin(), atomic_operations.end());
    return fmt::format("atom.{}.{}", operation == parts.end() ? "" : *operation, parts.back());
}

}  // namespace

BasicBlock& begin_block(Kernel& kernel) {
    kernel.blocks.back().next = static_cast<int>(kernel.blocks.size());
    return kernel.blocks.emplace_back();
}

Translation::Translation(Statement const& statement, Scope& scope, Kernel& kernel)
    : statement_(statement), scope_(scope), kernel_(kernel), parts_(split(statement.opcode, ".")) {
    blank_.line = statement.line;
    if (statement.guard.empty()) return;
    bool const negated = statement.guard.starts_with('!');
    blank_.guard = {operand(statement.guard.substr(negated ? 1 : 0)), negated};
}

void Translation::emit() {
    auto const base = parts_[0];
    if (has_word(without_effect, base)) return;
    if (has_word(accesses, base)) return emit_access();
    if (base == "mov") return emit_move();
    if (base == "bar" || base == "barrier") return emit_barrier();
    if (has_word(parts_, "sync")) begin_convergent_block(operand(statement_.operands.back().at(0)));
    emit_plain(statement_.opcode);
}

Register Translation::emit_helper(std::string_view opcode, Register a, Register b) {
    Instruction instruction{handler(opcode), {kernel_.add_register()}, {a, b}};
    instruction.line = blank_.line;
    append(instruction);
    return instruction.out[0];
}

Register Translation::operand(std::string_view word) {
    if (word.starts_with('!')) return emit_helper("not.pred", operand(word.substr(1)));
    if (auto const found = scope_.operand(word)) return *found;
    refuse(fmt::format("the operand {}", word));
}

void Translation::emit_barrier() {
    if (blank_.guard.predicate != no_register) refuse("a guarded barrier");
    auto const& operands = statement_.operands;
    if (has_word(parts_, "warp")) return begin_convergent_block(operand(operands.at(0).at(0)));
    bool const reduces = has_word(parts_, "red");
    if (has_word(parts_, "arrive") || operands.size() != (reduces ? 3 : 1))
        refuse("a barrier for part of a thread block");
    if (reduces) emit_helper("barrier's vote", operand(operands[2].at(0)));
    begin_convergent_block(scope_.constant(all_lanes));
    kernel_.blocks.back().barrier = kernel_.has_barrier = true;
    if (reduces) emit_plain(fmt::format("bar.red.{}", parts_[parts_.size() - 2]));
}

void Translation::emit_access() {
    auto const& operands = statement_.operands;
    bool const loads = parts_[0].starts_with("ld"), has_result = loads || parts_[0] == "atom";
    Instruction instruction = blank_;
    instruction.space = space_among(parts_);
    instruction.width = has_word(parts_, "v4") ? 4 : has_word(parts_, "v2") ? 2 : 1;
    auto const& address = operands.at(has_result ? 1 : 0);
    set_address(instruction, address);
    bool const fixed = instruction.space == Space::parameter && instruction.in[0] == no_register;
    instruction.run = handler(fixed ? fmt::format("ld.param.{}", parts_.back()) : access_row(parts_));
    if (has_result)
        for (std::size_t i = 0; i < operands[0].size(); ++i) instruction.out.at(i) = operand(operands[0][i]);
    std::size_t inputs = 1;
    for (std::size_t i = has_result ? 2 : 1; i < operands.size(); ++i)
        for (auto const word : operands[i]) instruction.in.at(inputs++) = operand(word);
    if (instruction.space == Space::global || instruction.space == Space::generic) {
        instruction.cost = loads ? Cost::load : parts_[0] == "st" ? Cost::store : Cost::atomic;
        if (!loads && parts_.back() == "f64") instruction.role = Role::fp64_write;
        for (auto const order : {"volatile", "relaxed", "acquire"})
            kernel_.polls |= loads && has_word(parts_, order);
    }
    append(instruction);
}

void Translation::set_address(Instruction& instruction, Words const& address) {
    if (address.size() > 1) instruction.offset = static_cast<s32>(parse_literal(address[1]));
    auto const symbol = address.at(0).starts_with('%') ? std::nullopt : scope_.symbol(address[0]);
    if (symbol) instruction.space = symbol->space;  // the parameters of a call are in local memory
    if (!symbol || symbol->space != Space::parameter) {
        instruction.in[0] = operand(address[0]);
        return;
    }
    instruction.offset += static_cast<s32>(symbol->address);
    if (instruction.offset + bytes_of_type(parts_.back()) * instruction.width > kernel_.parameter_bytes)
        refuse("a load beyond the parameters");
}

void Translation::emit_move() {
    auto const &to = statement_.operands.at(0), &from = statement_.operands.at(1);
    if (from.size() > 1) return emit_plain(fmt::format("pack.v{}.{}", from.size(), parts_.back()));
    if (to.size() > 1) return emit_plain(fmt::format("unpack.v{}.{}", to.size(), parts_.back()));
    Instruction instruction = blank_;
    instruction.run = from.at(0).starts_with('%') ? find_instruction(from[0]) : nullptr;
    if (!instruction.run) return emit_plain("mov");
    instruction.out[0] = operand(to.at(0));
    append(instruction);
}

void Translation::emit_plain(std::string_view opcode) {
    Instruction instruction = blank_;
    instruction.run = handler(opcode);
    instruction.cost = cost_of(parts_);
    instruction.role = role_of(opcode);
    if (parts_[0] == "setp" && statement_.operands.at(0).size() > 1) refuse("a comparison with two results");
    std::size_t outputs = 0, inputs = 0;
    for (auto const& words : statement_.operands)
        for (auto const word : words)
            (&words == &statement_.operands.front() ? instruction.out.at(outputs++)
                                                    : instruction.in.at(inputs++)) = operand(word);
    append(instruction);
}

void Translation::begin_convergent_block(Register members) { begin_block(kernel_).members = members; }

Handler Translation::handler(std::string_view opcode) const {
    if (Handler const found = find_instruction(opcode)) return found;
    refuse(fmt::format("the instruction {}; add a row for it in tests/simulator/instructions", opcode));
}

void Translation::refuse(std::string_view what) const {
    fault("{}, PTX line {}, '{}': the simulator does not know {}", kernel_.name, statement_.line,
          statement_.text, what);
}

}  // namespace sidis::simulator
