#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/base/card/keys.hpp"
#include "host/base/card/values.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis {
namespace host {
namespace {

std::vector<Key const*> keys_spelt_like(std::string_view name) {
    auto const exact = std::ranges::find(key_table(), name, &Key::name);
    if (exact != key_table().end()) return {&*exact};
    std::vector<Key const*> found;
    for (Key const& key : key_table()) {
        if (equal_ignoring_case(key.name, name)) found.push_back(&key);
    }
    Variable const* const variable = cut_variable(name);
    return found.empty() && variable != nullptr ? keys_spelt_like(variable->cut_key()) : found;
}

KeyHelp help_of(Key const& key) {
    return {key.name, key.value.values, key.required_by ? "required" : key.default_value, key.meaning};
}

}  // namespace

Variable const* cut_variable(std::string_view key) {
    constexpr std::string_view start = "cut.";
    return equal_ignoring_case(key.substr(0, start.size()), start) ? find_variable(key.substr(start.size()))
                                                                   : nullptr;
}

Key const* find_key(std::string_view name) {
    auto const found = keys_spelt_like(name);
    return found.size() == 1 ? found[0] : nullptr;
}

Key const& require_key(std::string_view name, std::string const& origin) {
    auto const found = keys_spelt_like(name);
    if (found.size() == 1) return *found[0];
    std::string const place = origin.empty() ? "" : origin + ": ";
    if (!found.empty()) {
        throw InputError(fmt::format("{}{} could be {} or {}. Spell it as one of them.", place, excerpt(name),
                                     found[0]->name, found[1]->name));
    }
    throw InputError(fmt::format("{}unknown key {}.{} `sidis-gpu help params` lists the keys.", place,
                                 excerpt(name), advice_on_key(name)));
}

std::string read_entry(Card::Entry const& entry, Settings& settings) {
    try {
        return require_key(entry.key, entry.origin).value.read(entry.value, settings);
    } catch (BadValue const& fault) {
        throw InputError(
            fmt::format("{}: {} {}: {}", entry.origin, entry.key, excerpt(entry.value), fault.what()));
    }
}

}  // namespace host

std::vector<KeyHelp> card_keys() {
    std::vector<KeyHelp> keys;
    for (host::Key const& key : host::key_table()) keys.push_back(host::help_of(key));
    return keys;
}

KeyHelp card_key(std::string_view key) { return host::help_of(host::require_key(key)); }

}  // namespace sidis
