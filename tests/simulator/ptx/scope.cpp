#include "tests/simulator/ptx/scope.hpp"

#include <utility>

namespace sidis::simulator {

void Scope::close_brace() {
    for (auto const& [name, outer] : hidden_.back()) registers_[name] = outer;
    hidden_.pop_back();
}

void Scope::declare_registers(Statement const& statement) {
    for (auto const word : split(statement.text, " \t\n,")) {
        if (word.starts_with('.')) continue;
        declared_.insert(word.substr(0, word.find('<')));
        hidden_.back()[word] = std::exchange(registers_[word], no_register);
    }
}

Symbol Scope::declare(Declaration const& variable, Space space) {
    if (space == Space::shared && variable.bytes == 0)
        return symbols_[variable.name] = {space, dynamic_shared_address};
    std::size_t& used = space == Space::shared  ? kernel_.shared_bytes
                        : space == Space::local ? kernel_.local_bytes
                                                : kernel_.parameter_bytes;
    std::size_t const address = (used + variable.alignment - 1) / variable.alignment * variable.alignment;
    used = address + variable.bytes;
    return symbols_[variable.name] = {space, address};
}

std::optional<Symbol> Scope::symbol(std::string_view name) {
    if (auto const found = symbols_.find(name); found != symbols_.end()) return found->second;
    auto const variable = module_.variable(name);
    if (!variable) return std::nullopt;
    if (variable->space == Space::global) return Symbol{Space::global, module_.address_of(*variable)};
    // All scopes of a kernel must find a shared variable of the module at one address.
    if (outermost_) return outermost_->symbol(name);
    return declare(*variable, variable->space);
}

std::optional<Register> Scope::operand(std::string_view word) {
    if (auto const found = registers_.find(word); found != registers_.end() && found->second != no_register)
        return found->second;
    if (is_literal(word)) return constant(parse_literal(word));
    if (is_declared(word)) return registers_[word] = kernel_.add_register(word.starts_with("%fd"));
    if (word == "_") return no_register;
    if (word == "WARP_SZ") return constant(warp_size);
    if (auto const found = symbol(word)) return constant(found->address);
    return std::nullopt;
}

Register Scope::constant(u64 value) {
    if (outermost_) return outermost_->constant(value);
    Register& place = constants_[value];
    if (place == no_register) {
        place = kernel_.add_register();
        kernel_.constants.push_back({place, value});
    }
    return place;
}

bool Scope::is_declared(std::string_view name) const {
    return declared_.contains(name.substr(0, name.find_last_not_of("0123456789") + 1)) ||
           declared_.contains(name);
}

}  // namespace sidis::simulator
