#include <algorithm>
#include <charconv>
#include <cmath>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

/// from_chars for a whole word, which may start with a plus.
template <class Number>
std::errc read_whole(std::string_view word, Number& value) {
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    char const* const end = word.data() + word.size();
    auto const result = std::from_chars(word.data(), end, value);
    return result.ptr == end ? result.ec : std::errc::invalid_argument;
}

}  // namespace

std::vector<std::string_view> split_lines(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, text.find('\n')));
        text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
    }
    return lines;
}

std::vector<std::string_view> split_words(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
        words.emplace_back(text.begin(), std::find_if(text.begin(), text.end(), is_blank));
    }
    return words;
}

std::string_view trim(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string_view unquote(std::string_view text) {
    bool const in_quotes =
        text.size() >= 2 && text.front() == text.back() && (text.front() == '"' || text.front() == '\'');
    return in_quotes ? text.substr(1, text.size() - 2) : text;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return lower_case(x) == lower_case(y); });
}

std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 80);
    auto const byte = [](char c) { return static_cast<unsigned char>(c); };
    while (length > 0 && length < text.size() && (byte(text[length]) & 0xC0U) == 0x80) --length;
    std::string shown(text.substr(0, length));
    for (char& c : shown) {
        if (byte(c) < ' ' || c == '\x7F') c = is_blank(c) ? ' ' : '?';
    }
    return "'" + shown + (length < text.size() ? "...'" : "'");
}

void append_listed(std::string& list, std::string_view item, std::string_view separator) {
    list.append(list.empty() ? "" : separator).append(item);
}

std::optional<double> parse_real(std::string_view word) {
    double value = 0;
    std::errc const fault = read_whole(word, value);
    if (fault == std::errc{}) return std::isnan(value) ? std::nullopt : std::optional(value);
    if (fault == std::errc::result_out_of_range) {
        long double wide = 0;
        if (read_whole(word, wide) == std::errc{} && std::abs(wide) < 1) return static_cast<double>(wide);
        return std::nullopt;
    }
    std::size_t const fortran = word.find_first_of("dD");
    if (fortran == std::string_view::npos || fortran != word.find_last_of("dD")) return std::nullopt;
    return parse_real(std::string(word).replace(fortran, 1, "e"));
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
    std::int64_t integer = 0;
    if (read_whole(word, integer) == std::errc{}) return integer;
    auto const real = parse_real(word);
    if (!real || !std::isfinite(*real)) return std::nullopt;

    // Move the decimal point in the text: a double would round beyond 2^53.
    std::size_t const mark = word.find_first_of("eEdD");
    std::int16_t exponent = 0;
    if (mark != std::string_view::npos && read_whole(word.substr(mark + 1), exponent) != std::errc{}) {
        return std::nullopt;
    }
    std::string digits(word.substr(0, mark));
    std::int64_t shift = exponent;
    if (std::size_t const point = digits.find('.'); point != std::string::npos) {
        digits.erase(point, 1);
        shift -= static_cast<std::int64_t>(digits.size() - point);
    }
    if (digits.find_first_of("123456789") == std::string::npos) return 0;
    for (; shift < 0 && digits.ends_with('0'); ++shift) digits.pop_back();
    if (shift < 0) return std::nullopt;
    digits.append(static_cast<std::size_t>(shift), '0');
    return read_whole(digits, integer) == std::errc{} ? std::optional(integer) : std::nullopt;
}

}  // namespace sidis::host
