#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sidis {

/// The keys of a run, as text. Unknown or repeated keys and malformed values throw InputError at once;
/// missing keys and contradictions do when the card is used.
class Card {
public:
    struct Entry {
        std::string key;  ///< In its standard spelling.
        std::string value;
        std::string origin;  ///< For messages: "solid.card:11".
    };

    Card() = default;
    static Card load(std::filesystem::path const& path);
    static Card parse(std::string_view text, std::string const& name = "card");

    /// Adds a key or replaces its value. `mc.num_events` and `mc.luminosity` replace each other.
    Card& set(std::string_view key, std::string_view value, std::string const& origin = "set");
    /// The value as it was given; defaults are not filled in.
    std::optional<std::string> get(std::string_view key) const;
    /// What follows the `#` on the key's line; empty if nothing does, or if `set` has replaced the value.
    std::string comment(std::string_view key) const;

    std::string const& name() const { return name_; }
    std::vector<Entry> const& entries() const { return entries_; }

private:
    Card(std::string_view decoded_text, std::string name);

    std::string name_ = "card";
    std::vector<Entry> entries_;
    std::map<std::string, std::string> comments_;  ///< By key.
};

/// `default_value` is "required", a value, or empty.
struct KeyHelp {
    std::string key, values, default_value, meaning;
};

/// Every card key, in the order of the manual.
std::vector<KeyHelp> card_keys();
/// Throws InputError, with advice if there is any, if there is no such key.
KeyHelp card_key(std::string_view key);

}  // namespace sidis
