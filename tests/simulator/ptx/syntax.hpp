#pragma once

#include "tests/simulator/kernel.hpp"
#include "tests/simulator/text.hpp"

namespace sidis::simulator {

/// A label, a brace, a directive or an instruction. The views point into the module's text.
struct Statement {
    int line;
    std::string_view text;
    std::string_view label, guard, opcode;
    /// Each is one word, or the words of `{a, b}`, `(a, b)`, `a|b` or `[base+offset]`.
    std::vector<Words> operands;
};

std::vector<Statement> parse_statements(std::string_view body, int first_line);

/// Such as `.shared .align 8 .b8 name[64]` or `.global .u32 name[2] = {1, 2}`.
struct Declaration {
    std::string_view name, values;
    Space space = Space::global;
    std::size_t element_bytes = 1, bytes = 0, alignment = 0;
};

Declaration parse_declaration(std::string_view text);

bool is_literal(std::string_view word);

/// The bits of an integer, or of a real number in hexadecimal.
u64 parse_literal(std::string_view word);

/// Of a type such as `f64`, and 0 for any other word.
std::size_t bytes_of_type(std::string_view type);

/// The space that is among the words of an opcode or a declaration. Constant memory counts as global.
Space space_among(Words const& words);

}  // namespace sidis::simulator
