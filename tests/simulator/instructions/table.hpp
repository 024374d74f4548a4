#pragma once

#include <functional>
#include <map>
#include <string_view>

#include "tests/simulator/kernel.hpp"

namespace sidis::simulator {

/// The handlers, by opcode or by the name of a special register.
class InstructionTable {
public:
    /// Adds NAME.TYPE for each of the names and each of the types. Both are lists with blanks between.
    void add(std::string_view names, std::string_view types, Handler handler);
    void add(std::string_view name, Handler handler) { rows_.emplace(name, handler); }
    Handler find(std::string_view name) const;

private:
    std::map<std::string, Handler, std::less<>> rows_;
};

void add_integer_rows(InstructionTable& table);
void add_bit_rows(InstructionTable& table);
void add_real_rows(InstructionTable& table);
void add_comparison_rows(InstructionTable& table);
void add_conversion_rows(InstructionTable& table);
void add_access_rows(InstructionTable& table);
void add_collective_rows(InstructionTable& table);
void add_special_rows(InstructionTable& table);

/// Null if there is no such row.
Handler find_instruction(std::string_view name);

}  // namespace sidis::simulator
