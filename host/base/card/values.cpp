#include "host/base/card/values.hpp"

#include <fmt/format.h>

#include <sidis/typed_input.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {

namespace {

std::int64_t checked_integer(std::string_view text, std::optional<std::int64_t> integer, std::int64_t least,
                             std::int64_t most, char const* examples) {
    bool const could_be_thousands =
        text.size() >= 5 && text.size() <= 7 && text.substr(text.size() - 4) == ".000";
    if (!integer || could_be_thousands) {
        throw BadValue(
            fmt::format("it needs one whole number, such as {}, with no thousands separator.", examples));
    }
    if (*integer < least || *integer > most)
        throw BadValue(fmt::format("it must be from {} to {}.", least, most));
    return *integer;
}

}  // namespace

std::int64_t read_integer(std::string_view text, std::int64_t least, std::int64_t most) {
    text = trim(unquote(text));
    return checked_integer(text, parse_integer(text), least, most, "7");
}

std::int64_t read_count(std::string_view text, std::int64_t least, std::int64_t most) {
    text = trim(unquote(text));
    return checked_integer(text, parse_count(text), least, most, "1000000, 1e6, 1000k or 1M");
}

std::size_t read_choice(std::string_view text, std::vector<std::string_view> const& choices) {
    text = trim(unquote(text));
    std::vector<std::string> spellings;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        for (std::string_view const spelling : split_words(choices[i])) {
            if (equal_ignoring_case(text, spelling)) return i;
            spellings.emplace_back(spelling);
        }
    }
    throw BadValue(fmt::format("{} is not one of {}.{}", excerpt(text), list_choices(choices),
                               did_you_mean(text, spellings)));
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
    return expand_home(text);
}

std::string spell_path(std::filesystem::path const& path) {
    std::string const& text = path.native();
    bool const plain =
        text.find('#') == std::string::npos && text.find_first_of("=:\"'") != 0 && trim(text) == text;
    char const quote = text.find('"') == std::string::npos ? '"' : '\'';
    return plain ? text : quote + text + quote;
}

}  // namespace sidis::host
