#include "tests/simulator/ptx/syntax.hpp"

#include <charconv>

#include "tests/simulator/fault.hpp"

namespace sidis::simulator {
namespace {

constexpr std::string_view blanks = " \t\r\n";

void skip_any(std::string_view& text, std::string_view letters) {
    text.remove_prefix(std::min(text.find_first_not_of(letters), text.size()));
}

std::string_view take_until(std::string_view& text, std::string_view letters) {
    auto const taken = text.substr(0, text.find_first_of(letters));
    text.remove_prefix(taken.size());
    return taken;
}

std::vector<Words> parse_operands(std::string_view text) {
    std::vector<Words> operands;
    for (skip_any(text, blanks); !text.empty(); skip_any(text, " \t\r\n,})]")) {
        bool const bracketed = contains("{([", text.substr(0, 1));
        operands.push_back(split(take_until(text, bracketed ? "})]" : ","), " \t\r\n,{([|+"));
    }
    return operands;
}

Statement parse_instruction(std::string_view text, int line) {
    Statement statement{line, text};
    if (text.starts_with('@')) statement.guard = take_until(text, blanks).substr(1);
    skip_any(text, blanks);
    statement.opcode = take_until(text, blanks);
    statement.operands = parse_operands(text);
    return statement;
}

}  // namespace

std::vector<Statement> parse_statements(std::string_view body, int first_line) {
    std::vector<Statement> statements;
    char const* counted = body.data();
    int line = first_line;
    constexpr std::string_view filler = " \t\r\n;";
    for (skip_any(body, filler); !body.empty(); skip_any(body, filler)) {
        line += count_lines({counted, body.data()});
        counted = body.data();
        auto const word = body.substr(0, body.find_first_of(blanks));
        if (word[0] == '{' || word[0] == '}') {
            statements.push_back({.line = line, .opcode = word.substr(0, 1)});
            body.remove_prefix(1);
        } else if (word == ".loc") {
            take_until(body, "\n");
        } else if (word.ends_with(':')) {
            statements.push_back({line, word, word.substr(0, word.size() - 1)});
            body.remove_prefix(word.size());
        } else {
            statements.push_back(parse_instruction(take_until(body, ";"), line));
        }
    }
    return statements;
}

Declaration parse_declaration(std::string_view text) {
    Declaration declaration;
    auto const head = take_until(text, "=");
    declaration.values = text;
    auto const words = split(head, " \t\r\n.[]");
    declaration.space = space_among(words);
    auto const type = std::find_if(words.begin(), words.end(), bytes_of_type);
    if (type == words.end()) fault("the declaration '{}' has no known type", head);
    declaration.element_bytes = bytes_of_type(*type);
    declaration.bytes = contains(head, "[]") ? 0 : declaration.element_bytes;
    declaration.alignment = declaration.element_bytes;
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (*word == "align") {
            // After the type, it speaks of what a pointer points to.
            if (++word < type) declaration.alignment = parse_literal(*word);
        } else if (is_literal(*word)) {
            declaration.bytes *= parse_literal(*word);
        } else {
            declaration.name = *word;
        }
    }
    return declaration;
}

bool is_literal(std::string_view word) { return is_digit(word[0]) || word[0] == '-'; }

u64 parse_literal(std::string_view word) {
    if (word.starts_with('-')) return -parse_literal(word.substr(1));
    if (word.ends_with('U')) word.remove_suffix(1);
    bool const hexadecimal = word.size() > 2 && word[0] == '0' && contains("xXdDfF", word.substr(1, 1));
    char const* const end = word.data() + word.size();
    u64 value = 0;
    if (std::from_chars(word.data() + (hexadecimal ? 2 : 0), end, value, hexadecimal ? 16 : 10).ptr != end)
        fault("the simulator cannot read '{}' as a number", word);
    return value;
}

std::size_t bytes_of_type(std::string_view type) {
    if (type.size() < 2 || !contains("bsuf", type.substr(0, 1))) return 0;
    for (auto const bits : {"8", "16", "32", "64"})
        if (type.substr(1) == bits) return parse_literal(bits) / 8;
    return 0;
}

Space space_among(Words const& words) {
    for (auto const word : words) {
        if (word == "global" || word == "const") return Space::global;
        if (word == "shared" || word == "shared::cta") return Space::shared;
        if (word == "local") return Space::local;
        if (word == "param") return Space::parameter;
    }
    return Space::generic;
}

}  // namespace sidis::simulator
