#include "host/base/card/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/base/card/values.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

struct TypedNumber {
    double value;
    std::string unit;
};

/// Where the number that starts `word` ends: after 10.6 in 10.6GeV, and after 5 in 5deg.
std::size_t end_of_number(std::string_view word) {
    if (parse_real(word)) return word.size();
    std::size_t const unit = word.find_first_not_of("0123456789+-.eEdD");
    return word.substr(0, unit).find_last_not_of("eEdD") + 1;
}

/// A comma separates only where it cannot be a decimal mark: "0,1" is one number to half of Europe.
std::string blank_separated(std::string_view text, bool several) {
    text = trim(unquote(text));
    std::size_t const closing = text.starts_with('[')   ? text.find(']')
                                : text.starts_with('(') ? text.find(')')
                                                        : std::string_view::npos;
    bool const in_brackets = closing != std::string_view::npos;
    std::string list(text);
    if (in_brackets) list[0] = list[closing] = ' ';

    auto const has_number = [](std::string_view word) { return end_of_number(word) > 0; };
    bool const all_separate =
        several && std::ranges::count_if(split_words(list), has_number) == 1 &&
        (in_brackets || std::ranges::count(list, ',') > 1 || list.find('.') != std::string::npos);
    for (std::size_t i = 0; i + 1 < list.size(); ++i) {
        bool const after_unit = i > 0 && (list[i - 1] == '%' || lower_case(list[i - 1]) >= 'a');
        if (list[i] == ',' && (all_separate || after_unit || list[i + 1] == ' ' || list[i + 1] == '\t'))
            list[i] = ' ';
    }
    return list;
}

std::vector<TypedNumber> split_numbers(std::string_view text, bool several) {
    std::string const list = blank_separated(text, several);
    std::vector<TypedNumber> numbers;
    for (std::string_view const word : split_words(list)) {
        if (word.find(',') != std::string_view::npos) {
            throw BadValue(fmt::format(
                "the comma in {} is ambiguous. Write decimals with a point, and put spaces between numbers.",
                excerpt(word)));
        }
        // The unit 1/fb starts like a number.
        std::size_t const end = !numbers.empty() && find_unit(word) ? 0 : end_of_number(word);
        if (auto const value = parse_real(word.substr(0, end))) {
            numbers.push_back({*value, std::string(word.substr(end))});
        } else if (end == 0 && !numbers.empty()) {
            append_listed(numbers.back().unit, word, " ");
        } else {
            throw BadValue(fmt::format("{} is not a number.", excerpt(word)));
        }
    }
    return numbers;
}

Unit require_unit(std::string const& text, Quantity quantity) {
    auto const unit = find_unit(text);
    if (unit && unit->quantity == quantity) return *unit;
    std::string_view const usual = usual_units(quantity);
    throw BadValue(fmt::format("{} is {}. The value is {}, and takes {}.", excerpt(text),
                               unit ? "a unit of another kind" : "not a number or a known unit",
                               standard_unit_phrase(quantity), usual.empty() ? "no unit" : usual));
}

/// The unit after the last number is that of all, unless another has its own.
void share_unit(std::vector<TypedNumber>& numbers, Quantity quantity) {
    auto const with_unit = std::ranges::count_if(numbers, [](auto const& n) { return !n.unit.empty(); });
    bool const shared = with_unit == 1 && !numbers.back().unit.empty();
    for (TypedNumber& number : numbers) {
        if (with_unit == 0 || !number.unit.empty() || number.value == 0 || std::isinf(number.value)) continue;
        bool const already_a_fraction = quantity == Quantity::fraction && std::abs(number.value) <= 1;
        if (!shared || already_a_fraction)
            throw BadValue(
                fmt::format("the unit of {} is in doubt. Give each number its unit.", number.value));
        number.unit = numbers.back().unit;
    }
}

/// 3.1416 rad means half a turn, not the little more that no range of angles may have.
double without_rounding_of_pi(double degrees) {
    for (double const turn : {180.0, 360.0}) {
        if (std::abs(degrees) > turn && std::abs(degrees) < 1.0002 * turn)
            return std::copysign(turn, degrees);
    }
    return degrees;
}

double in_standard_unit(TypedNumber const& number, Quantity quantity) {
    if (number.unit.empty()) return number.value;
    Unit const unit = require_unit(number.unit, quantity);
    double const value = unit.to_standard(number.value);
    return quantity == Quantity::angle && unit.size != 1 ? without_rounding_of_pi(value) : value;
}

}  // namespace

std::vector<double> read_numbers(std::string_view text, std::size_t count, Quantity quantity) {
    std::vector<TypedNumber> typed = split_numbers(text, count > 1);
    for (TypedNumber const& number : typed) {
        if (!number.unit.empty()) require_unit(number.unit, quantity);
    }
    if (typed.size() != count) {
        throw BadValue(
            fmt::format("it needs {} number{}, not {}.", count, count == 1 ? "" : "s", typed.size()));
    }
    share_unit(typed, quantity);
    std::vector<double> numbers(count);
    std::ranges::transform(typed, numbers.begin(),
                           [&](auto const& n) { return in_standard_unit(n, quantity); });
    return numbers;
}

bool names_unit(std::string_view text) {
    return std::ranges::any_of(split_numbers(text, true), [](auto const& n) { return !n.unit.empty(); });
}

std::string spell_numbers(std::vector<double> const& numbers) {
    std::string text;
    for (double const number : numbers) append_listed(text, fmt::format("{}", number == 0 ? 0 : number), " ");
    return text;
}

}  // namespace sidis::host
