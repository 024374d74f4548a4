#include "tests/simulator/ptx/module.hpp"

#include <cstring>

#include "tests/simulator/fault.hpp"

namespace sidis::simulator {
namespace {

std::string without_comments(std::string text) {
    for (auto at = text.find("//"); at != text.npos; at = text.find("//", at))
        while (at < text.size() && text[at] != '\n') text[at++] = ' ';
    return text;
}

std::size_t closing_brace(std::string const& text, std::size_t opening) {
    int depth = 0;
    for (char const* at = text.c_str() + opening; at; at = std::strpbrk(at + 1, "{}")) {
        depth += *at == '{' ? 1 : -1;
        if (depth == 0) return at - text.c_str();
    }
    fault("a brace of the PTX is never closed");
}

/// Removes `(...)` from the front of the text, if it is there, and gives what was inside.
std::string_view take_parentheses(std::string_view& text) {
    auto const opening = text.find_first_not_of(" \t\n");
    if (opening == text.npos || text[opening] != '(') return {};
    auto const inside = text.substr(opening + 1, text.find(')') - opening - 1);
    text.remove_prefix(opening + inside.size() + 2);
    return inside;
}

}  // namespace

Module::Module(std::string text, Memory& memory) : text_(without_comments(std::move(text))), memory_(memory) {
    std::string_view const all = text_;
    std::size_t begin = all.find('\n', all.find(".address_size"));
    int line = 1 + count_lines(all.substr(0, begin));
    while (true) {
        std::size_t end = all.find_first_of(";={", begin);
        if (end == all.npos) break;
        auto const head = all.substr(begin, end - begin);
        bool const is_function = contains(head, ".entry") || contains(head, ".func");
        if (all[end] == '{') {
            std::size_t const opening = std::exchange(end, closing_brace(text_, end));
            if (is_function) add_function(head, all.substr(opening, end - opening), line + count_lines(head));
        } else if (!is_function) {
            end = all.find(';', end);
            auto const declaration = parse_declaration(all.substr(begin, end - begin));
            variables_[declaration.name] = declaration;
        }
        line += count_lines(all.substr(begin, end - begin));
        begin = end + 1;
    }
}

void Module::add_function(std::string_view head, std::string_view body, int line) {
    std::string_view const keyword = contains(head, ".entry") ? ".entry" : ".func";
    head.remove_prefix(head.find(keyword) + keyword.size());
    auto const results = take_parentheses(head);
    auto const name = split(head, " \t\n(").at(0);
    head.remove_prefix(head.find(name) + name.size());
    auto const parameters = take_parentheses(head);
    functions_[name] = {results, parameters, head, body, line};
}

int Module::target() const {
    constexpr std::string_view directive = ".target sm_";
    return std::stoi(text_.substr(text_.find(directive) + directive.size(), 3));
}

Function const& Module::function(std::string_view name) const {
    auto const found = functions_.find(name);
    if (found == functions_.end()) fault("the PTX does not define the function {}", name);
    return found->second;
}

std::optional<Declaration> Module::variable(std::string_view name) const {
    auto const found = variables_.find(name);
    return found == variables_.end() ? std::nullopt : std::optional(found->second);
}

u64 Module::address_of(Declaration const& variable) {
    u64& address = addresses_[variable.name];
    if (address != 0) return address;
    Allocation& allocation = memory_.allocate(variable.bytes, every_device);
    std::memset(allocation.bytes, 0, variable.bytes);
    auto const values = split(variable.values, " \t\n={},");
    if (values.size() * variable.element_bytes > variable.bytes)
        fault("{} has too many values", variable.name);
    for (std::size_t i = 0; i < values.size(); ++i) {
        u64 const bits = parse_literal(values[i]);
        std::memcpy(allocation.bytes + i * variable.element_bytes, &bits, variable.element_bytes);
    }
    return address = allocation.address;
}

}  // namespace sidis::simulator
