#include "host/base/text/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <utility>

#include <sidis/constants.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

using UnitTable = std::map<std::string, Unit, std::less<>>;
using Sizes = std::initializer_list<std::pair<char const*, double>>;

/// Adds each of `patterns` with each of `stems` in the place of {}.
void add_units(UnitTable& table, Quantity quantity, std::string_view patterns, Sizes stems) {
    for (std::string_view const pattern : split_words(patterns)) {
        for (auto const& [stem, size] : stems)
            table[fmt::format(fmt::runtime(pattern), stem)] = {quantity, size};
    }
}

/// In the spelling of `plain_unit`. As everywhere, c is 1.
UnitTable all_units() {
    using enum Quantity;
    constexpr double radian = 180 / PI;
    UnitTable table;
    add_units(table, fraction, "{}", {{"%", 0.01}, {"percent", 0.01}});
    add_units(table, energy, "{}ev {}ev/c {}ev/c2 {}ev/u {}ev/n {}ev/nucleon {}evpernucleon",
              {{"", 1e-9}, {"k", 1e-6}, {"m", 1e-3}, {"g", 1}, {"t", 1e3}});
    add_units(table, energy_sq, "{}ev2 {}ev2/c2 {}ev2/c4 ({}ev)2 ({}ev/c)2 ({}ev/c2)2",
              {{"m", 1e-6}, {"g", 1}, {"t", 1e6}});
    add_units(table, angle, "{} {}s",
              {{"deg", 1},
               {"degree", 1},
               {"\u00B0", 1},
               {"rad", radian},
               {"radian", radian},
               {"mrad", 1e-3 * radian},
               {"urad", 1e-6 * radian}});
    add_units(table, length, "{}m",
              {{"", 100}, {"c", 1}, {"m", 0.1}, {"u", 1e-4}, {"\u00B5", 1e-4}, {"\u03BC", 1e-4}});
    add_units(table, luminosity, "{0}-1 /{0} 1/{0} i{0} inv{0} {0}-1pernucleon",
              {{"ab", 1e3}, {"fb", 1}, {"pb", 1e-3}, {"nb", 1e-6}});
    add_units(table, luminosity, "{0}-2 /{0}2 1/{0}2", {{"cm", 1e-39}});
    return table;
}

/// In small letters, with no blanks, and with powers as bare digits.
std::string plain_unit(std::string_view text) {
    std::string plain(text);
    for (auto const& [raised, level] : {std::pair<std::string_view, char const*>{"\u00B2", "2"},
                                        {"\u2074", "4"},
                                        {"\u00B9", "1"},
                                        {"\u207B", "-"}}) {
        for (std::size_t at = 0; (at = plain.find(raised, at)) != std::string::npos;)
            plain.replace(at, raised.size(), level);
    }
    std::erase_if(plain,
                  [](char c) { return std::string_view(" \t^*{}").find(c) != std::string_view::npos; });
    std::ranges::transform(plain, plain.begin(), lower_case);
    return plain;
}

struct QuantityWords {
    std::string_view standard, usual;
};

/// In the order of Quantity.
constexpr std::array<QuantityWords, 7> QUANTITY_WORDS = {{
    {"a pure number", ""},
    {"a fraction of 1", "%"},
    {"in GeV", "GeV, MeV, keV or TeV"},
    {"a square, in GeV^2", "GeV^2 or MeV^2"},
    {"in degrees", "deg, rad or mrad"},
    {"in cm", "cm, mm, um or m"},
    {"in fb^-1", "fb^-1, pb^-1, nb^-1, ab^-1 or cm^-2"},
}};

}  // namespace

double Unit::to_standard(double value) const {
    return size == 1 ? value : parse_real(fmt::format("{:.15g}", value * size)).value_or(value * size);
}

std::optional<Unit> find_unit(std::string_view text) {
    static UnitTable const table = all_units();
    text = trim(text);
    if ((text.starts_with('[') && text.ends_with(']')) || (text.starts_with('(') && text.ends_with(')')))
        text = text.substr(1, text.size() - 2);
    if (text == "M") return std::nullopt;  // a million, not a metre
    auto const found = table.find(plain_unit(text));
    return found == table.end() ? std::nullopt : std::optional(found->second);
}

std::string_view standard_unit_phrase(Quantity quantity) {
    return QUANTITY_WORDS.at(static_cast<std::size_t>(quantity)).standard;
}

std::string_view usual_units(Quantity quantity) {
    return QUANTITY_WORDS.at(static_cast<std::size_t>(quantity)).usual;
}

}  // namespace sidis::host
