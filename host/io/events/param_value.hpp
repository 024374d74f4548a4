#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace sidis::host {

using ParamValue = std::variant<bool, std::int64_t, double, std::vector<double>, std::string>;

/// A resolved key as analysis scripts want it. Names and paths stay text, whatever they look like.
ParamValue typed_param(std::string_view key, std::string const& text);

}  // namespace sidis::host
