#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sidis {

/// A kinematic variable. It works as the key `cut.NAME`, as an axis of bins, and in `file.columns`.
struct VariableHelp {
    std::string name;
    std::vector<std::string> aliases;
    std::string unit;         ///< In cards and bins; empty for a pure number.
    std::string stored_unit;  ///< In event files.
    std::string meaning;
};

/// In the order of the manual.
std::vector<VariableHelp> variables();
/// By its name or an alias.
std::optional<VariableHelp> variable_named(std::string_view name);

}  // namespace sidis
