#include "host/card/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "host/text/text_file.hpp"

namespace sidis::host {

std::vector<double> read_numbers(std::string_view text, std::size_t count) {
    text = trim(unquote(text));
    bool const in_brackets =
        (text.starts_with('[') && text.ends_with(']')) || (text.starts_with('(') && text.ends_with(')'));
    std::string list(in_brackets ? text.substr(1, text.size() - 2) : text);

    // A comma separates only where it cannot be a decimal mark: "0,1" is one number to half of Europe.
    bool const all_separate = count > 1 && split_words(list).size() == 1 &&
                              (in_brackets || count > 2 || list.find('.') != std::string::npos);
    for (std::size_t i = 0; i + 1 < list.size(); ++i) {
        if (list[i] == ',' && (all_separate || list[i + 1] == ' ' || list[i + 1] == '\t')) list[i] = ' ';
    }

    std::vector<double> numbers;
    for (std::string_view const word : split_words(list)) {
        if (auto const number = parse_real(word)) {
            numbers.push_back(*number);
        } else if (word.find(',') != std::string_view::npos) {
            throw BadValue(fmt::format(
                "the comma in {} is ambiguous. Write decimals with a point, and put spaces between numbers.",
                excerpt(word)));
        } else {
            throw BadValue(fmt::format("{} is not a number.{}", excerpt(word),
                                       numbers.size() >= count ? " Put units and remarks after a #." : ""));
        }
    }
    if (numbers.size() != count) {
        throw BadValue(
            fmt::format("it needs {} number{}, not {}.", count, count == 1 ? "" : "s", numbers.size()));
    }
    return numbers;
}

std::string spell_numbers(std::vector<double> const& numbers) {
    std::string text;
    for (double const number : numbers) append_listed(text, fmt::format("{}", number == 0 ? 0 : number), " ");
    return text;
}

std::int64_t read_integer(std::string_view text, std::int64_t least, std::int64_t most) {
    text = trim(unquote(text));
    bool const could_be_thousands =
        text.size() >= 5 && text.size() <= 7 && text.substr(text.size() - 4) == ".000";
    auto const integer = parse_integer(text);
    if (!integer || could_be_thousands) {
        throw BadValue("it needs one whole number, such as 1000000 or 1e6, with no thousands separator.");
    }
    if (*integer < least || *integer > most)
        throw BadValue(fmt::format("it must be from {} to {}.", least, most));
    return *integer;
}

std::size_t read_choice(std::string_view text, std::vector<std::string_view> const& choices) {
    text = trim(unquote(text));
    for (std::size_t i = 0; i < choices.size(); ++i) {
        for (std::string_view const spelling : split_words(choices[i])) {
            if (equal_ignoring_case(text, spelling)) return i;
        }
    }
    throw BadValue(fmt::format("{} is not one of {}.", excerpt(text), list_choices(choices)));
}

std::string spell_choice(std::string_view choice) { return std::string(choice.substr(0, choice.find(' '))); }

std::string list_choices(std::vector<std::string_view> const& choices) {
    std::string text;
    for (std::string_view const choice : choices) append_listed(text, spell_choice(choice));
    return text;
}

bool read_switch(std::string_view text) {
    return read_choice(text, {"on 1 true yes", "off 0 false no"}) == 0;
}

std::filesystem::path read_path(std::string_view text) {
    text = unquote(text);
    if (text.empty()) throw BadValue("the path is empty.");
    if (text.find(UNKNOWN_CHARACTER) != std::string_view::npos) {
        throw BadValue("the path has a character of an unknown code page. Save the card as UTF-8.");
    }
    char const* const home = std::getenv("HOME");
    if (text.starts_with("~/") && home != nullptr) return std::filesystem::path(home) / text.substr(2);
    return text;
}

std::string spell_path(std::filesystem::path const& path) {
    std::string const& text = path.native();
    bool const plain =
        text.find('#') == std::string::npos && text.find_first_of("=:\"'") != 0 && trim(text) == text;
    char const quote = text.find('"') == std::string::npos ? '"' : '\'';
    return plain ? text : quote + text + quote;
}

}  // namespace sidis::host
