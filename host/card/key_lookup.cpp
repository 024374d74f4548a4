#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include <sidis/error.hpp>

#include "host/card/keys.hpp"
#include "host/card/values.hpp"
#include "host/text/text_file.hpp"

namespace sidis {
namespace host {
namespace {

/// Levenshtein's, blind to letter case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 0; i < a.size(); ++i) {
        std::size_t diagonal = std::exchange(row[0], i + 1);
        for (std::size_t j = 0; j < b.size(); ++j) {
            std::size_t const changed = diagonal + (lower_case(a[i]) == lower_case(b[j]) ? 0 : 1);
            diagonal = std::exchange(row[j + 1], std::min(changed, std::min(row[j], row[j + 1]) + 1));
        }
    }
    return row.back();
}

std::string_view last_part(std::string_view name) { return name.substr(name.rfind('.') + 1); }

/// A right last part under a wrong or missing prefix is a near miss too.
std::string const& nearest_key(std::string_view name) {
    name = name.substr(0, 64);
    std::vector<std::pair<std::size_t, std::size_t>> remoteness;
    for (Key const& key : key_table()) {
        std::size_t const distance = edit_distance(name, key.name);
        bool const same_end = equal_ignoring_case(last_part(name), last_part(key.name));
        remoteness.emplace_back(same_end ? std::min<std::size_t>(distance, 1) : distance, distance);
    }
    return key_table()[static_cast<std::size_t>(std::ranges::min_element(remoteness) - remoteness.begin())]
        .name;
}

std::vector<Key const*> keys_spelt_like(std::string_view name) {
    auto const exact = std::ranges::find(key_table(), name, &Key::name);
    if (exact != key_table().end()) return {&*exact};
    std::vector<Key const*> found;
    for (Key const& key : key_table()) {
        if (equal_ignoring_case(key.name, name)) found.push_back(&key);
    }
    return found;
}

KeyHelp help_of(Key const& key) {
    return {key.name, key.value.values, key.required_by ? "required" : key.default_value, key.meaning};
}

}  // namespace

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
    throw InputError(fmt::format("{}unknown key {}. Did you mean {}? `sidis-gpu help params` lists the keys.",
                                 place, excerpt(name), nearest_key(name)));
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
