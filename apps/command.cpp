#include "command.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <limits>

#include <sidis/error.hpp>

namespace sidis::app {
namespace {

double number_or_nan(std::string_view text) {
    double value = 0;
    auto const [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
    return fault == std::errc{} && end == text.data() + text.size()
               ? value
               : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace

std::optional<std::string> Arguments::text(std::string const& name) const {
    return has(name) ? std::optional(given.at(name).back()) : std::nullopt;
}

std::vector<std::string> Arguments::list(std::string const& name) const {
    return has(name) ? given.at(name) : std::vector<std::string>{};
}

double to_number(std::string_view option, std::string_view text, double least, double most) {
    double const value = number_or_nan(text);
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
