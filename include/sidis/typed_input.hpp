#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Reads words as a card does, for programs that also take them as arguments.
namespace sidis {

/// A number and nothing else, whatever the locale: "+3", ".5", "1D-3" or "-inf". Never NaN.
std::optional<double> parse_number(std::string_view text);

/// A whole number, exactly: "12", "1e6", "2.5k", "10M" or "1G".
std::optional<std::int64_t> parse_count(std::string_view text);

/// Replaces a leading `~` or `~user` by that home folder, as a shell does. Any other path is unchanged.
std::string expand_home(std::string_view path);

/// " Did you mean X?" if `word` is a slip of the fingers for exactly one X of `known`, and otherwise nothing.
/// A changed digit, sign or one-letter symbol is no slip: it names something else.
std::string did_you_mean(std::string_view word, std::vector<std::string> const& known);

}  // namespace sidis
