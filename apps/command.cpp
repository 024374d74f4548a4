#include "command.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include <sidis/error.hpp>
#include <sidis/typed_input.hpp>

namespace sidis::app {
namespace {

double number_or_nan(std::string_view text) {
    if (auto const count = parse_count(text)) return static_cast<double>(*count);
    return parse_number(text).value_or(std::numeric_limits<double>::quiet_NaN());
}

}  // namespace

std::vector<std::string> Parameter::spellings() const {
    if (names == name()) return {names};
    return {names.substr(0, names.find(',')), name()};
}

std::optional<std::string> Arguments::text(std::string const& name) const {
    return has(name) ? std::optional(given.at(name).back()) : std::nullopt;
}

std::vector<std::string> Arguments::list(std::string const& name) const {
    return has(name) ? given.at(name) : std::vector<std::string>{};
}

double to_number(std::string_view option, std::string_view text, double least, double most) {
    bool const percent = most <= 1 && text.ends_with('%');
    double const value = percent ? number_or_nan(text.substr(0, text.size() - 1)) / 100 : number_or_nan(text);
    if (value >= least && value <= most) return value;
    throw InputError(fmt::format("{}: '{}' is not a number from {:g} to {:g}.", option, text, least, most));
}

std::uint32_t to_count(std::string_view option, std::string_view text, std::uint32_t least,
                       std::uint32_t most) {
    double const value = number_or_nan(text);
    if (value >= least && value <= most && value == std::floor(value))
        return static_cast<std::uint32_t>(value);
    throw InputError(fmt::format("{}: '{}' is not a whole number from {} to {}.", option, text, least, most));
}

}  // namespace sidis::app
