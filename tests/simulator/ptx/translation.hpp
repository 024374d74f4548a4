#pragma once

#include "tests/simulator/ptx/scope.hpp"

namespace sidis::simulator {

/// Turns one statement that is no branch into instructions at the end of the kernel.
class Translation {
public:
    Translation(Statement const& statement, Scope& scope, Kernel& kernel);

    void emit();
    Guard guard() const { return blank_.guard; }
    /// Appends an instruction that the statement implies, and gives the register of its result.
    Register emit_helper(std::string_view opcode, Register a, Register b = no_register);
    Register operand(std::string_view word);

private:
    void emit_barrier();
    void emit_access();
    void emit_move();
    void emit_plain(std::string_view opcode);
    void set_address(Instruction& instruction, Words const& address);
    void begin_convergent_block(Register members);
    Handler handler(std::string_view opcode) const;
    void append(Instruction const& instruction) { kernel_.blocks.back().code.push_back(instruction); }
    [[noreturn]] void refuse(std::string_view what) const;

    Statement const& statement_;
    Scope& scope_;
    Kernel& kernel_;
    Words parts_;        ///< Of the opcode.
    Instruction blank_;  ///< With the statement's guard and line.
};

/// Ends the last basic block, which goes on to the new one.
BasicBlock& begin_block(Kernel& kernel);

}  // namespace sidis::simulator
