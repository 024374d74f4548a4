#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "host/base/card/numbers.hpp"

/// The kinds of value that a card holds.
namespace sidis::host {

/// Says what is wrong with a value. Whoever knows the key and the line turns it into an InputError.
class BadValue : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

std::int64_t read_integer(std::string_view text, std::int64_t least, std::int64_t most);
/// Likewise, with k, M or G after it if need be.
std::int64_t read_count(std::string_view text, std::int64_t least, std::int64_t most);

/// Each choice is its spellings between spaces, the standard one first. Returns the index of the choice.
std::size_t read_choice(std::string_view text, std::vector<std::string_view> const& choices);
std::string spell_choice(std::string_view choice);
/// "e, mu, tau"
std::string list_choices(std::vector<std::string_view> const& choices);

bool read_switch(std::string_view text);

/// Expands a leading `~`.
std::filesystem::path read_path(std::string_view text);
/// In quotes if a card would otherwise misread it.
std::string spell_path(std::filesystem::path const& path);

}  // namespace sidis::host
