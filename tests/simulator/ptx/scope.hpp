#pragma once

#include <set>
#include <unordered_map>

#include "tests/simulator/ptx/module.hpp"

namespace sidis::simulator {

struct Symbol {
    Space space;
    u64 address;
};

/// What the names in one function's body stand for. Each inlined call has a scope of its own.
class Scope {
public:
    Scope(Module& module, Kernel& kernel, Scope* outermost = nullptr)
        : module_(module), kernel_(kernel), outermost_(outermost) {}

    /// Registers that are declared between braces hide others of the same name.
    void open_brace() { hidden_.emplace_back(); }
    void close_brace();
    void declare_registers(Statement const& statement);
    /// Makes room for the variable in that space.
    Symbol declare(Declaration const& variable, Space space);
    void bind(std::string_view name, Symbol symbol) { symbols_[name] = symbol; }

    std::optional<Symbol> symbol(std::string_view name);
    /// The register of that name, or one that holds that number or address. Nothing if the word is unknown.
    std::optional<Register> operand(std::string_view word);
    Register constant(u64 value);

private:
    bool is_declared(std::string_view name) const;

    Module& module_;
    Kernel& kernel_;
    Scope* outermost_;                     ///< The kernel's, if this is a call's.
    std::set<std::string_view> declared_;  ///< `%r<9>` is here as `%r`.
    std::unordered_map<std::string_view, Register> registers_;
    std::vector<std::map<std::string_view, Register>> hidden_;  ///< For each open brace.
    std::unordered_map<std::string_view, Symbol> symbols_;
    std::unordered_map<u64, Register> constants_;
};

}  // namespace sidis::simulator
