#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include <sidis/error.hpp>

#include "host/base/text/count_characters.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

using namespace std::string_view_literals;

constexpr char32_t REPLACEMENT = 0xFFFD;

struct Encoding {
    std::size_t unit;  ///< Bytes a code unit.
    bool big_endian;
};

Encoding detect_encoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
    if (bytes.starts_with("\xFF\xFE")) return {2, false};
    if (bytes.starts_with("\xFE\xFF")) return {2, true};

    // Without a mark, wide text shows by the zero bytes of its ASCII characters.
    std::size_t const groups = std::min<std::size_t>(bytes.size() / 4, 256);
    std::array<std::size_t, 4> zeros{};
    for (std::size_t i = 0; i < 4 * groups; ++i) zeros[i % 4] += bytes[i] == '\0' ? 1 : 0;
    auto const empty = [&](std::size_t i) { return 2 * zeros[i] > groups; };
    if (empty(1) && empty(2) && empty(0) != empty(3)) return {4, empty(0)};
    if (empty(0) == empty(2) && empty(1) == empty(3) && empty(0) != empty(1)) return {2, empty(0)};
    return {1, false};
}

void refuse_other_formats(std::string_view bytes, std::string const& name) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> signatures = {{
        {"\x1F\x8B", "is compressed with gzip. Unpack it first"},
        {"PK\x03\x04", "is a spreadsheet, a document or a zip archive. Save it as plain text or CSV"},
        {"\xD0\xCF\x11\xE0", "is a spreadsheet or a document. Save it as plain text or CSV"},
        {"{\\rtf", "is rich text. Save it as plain text"},
        {"\x89HDF", "is an HDF5 file, where a text file is expected"},
        {"root\0"sv, "is a ROOT file, where a text file is expected"},
    }};
    for (auto const& [signature, fault] : signatures) {
        if (bytes.starts_with(signature)) throw InputError(fmt::format("{} {}.", name, fault));
    }
}

/// Removes one character from the front of `bytes`.
char32_t take_utf8(std::string_view& bytes) {
    auto const byte = [&](std::size_t i) -> char32_t { return static_cast<unsigned char>(bytes[i]); };
    char32_t const lead = byte(0);
    std::size_t const length = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    char32_t code = lead & (0xFFU >> (length + 1));
    bool valid = length > 1 && length <= bytes.size();
    for (std::size_t i = 1; valid && i < length; ++i) {
        valid = (byte(i) & 0xC0U) == 0x80;
        code = code << 6U | (byte(i) & 0x3FU);
    }
    valid = valid && code >= (length == 2 ? 0x80U : length == 3 ? 0x800U : 0x10000U);
    bytes.remove_prefix(valid ? length : 1);
    if (valid) return code;
    // 0xA0 is the non-breaking space of the ISO and Windows code pages alike.
    return lead < 0x80 || lead == 0xA0 ? lead : REPLACEMENT;
}

char32_t take_unit(std::string_view& bytes, Encoding encoding) {
    char32_t code = 0;
    for (std::size_t i = 0; i < encoding.unit; ++i) {
        code =
            code << 8U | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit - 1 - i]);
    }
    bytes.remove_prefix(encoding.unit);
    return code;
}

char32_t take_character(std::string_view& bytes, Encoding encoding) {
    if (encoding.unit == 1) return take_utf8(bytes);
    char32_t const code = take_unit(bytes, encoding);
    if (encoding.unit == 4 || (code & 0xFC00U) != 0xD800 || bytes.empty()) return code;
    std::string_view rest = bytes;
    char32_t const low = take_unit(rest, encoding);
    if ((low & 0xFC00U) != 0xDC00) return REPLACEMENT;
    bytes = rest;
    return 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU));
}

/// Marks, joiners, soft hyphens and DOS's end of file.
bool is_invisible(char32_t c) {
    return c == 0xFEFF || c == 0x1A || c == 0xAD || c == 0x2060 || (c >= 0x200B && c <= 0x200F);
}

char32_t plain_form(char32_t c) {
    if (c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029) return '\n';
    if (c == '\f' || c == '\v' || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000) {
        return ' ';
    }
    if (c == 0x2212 || (c >= 0x2010 && c <= 0x2013)) return '-';
    if (c == 0x2018 || c == 0x2019) return '\'';
    if (c >= 0x201C && c <= 0x201E) return '"';
    if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFEE0;  // full-width ASCII
    return c == 0 || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF) ? REPLACEMENT : c;
}

void append_utf8(std::string& text, char32_t c) {
    unsigned const tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    constexpr std::array<char32_t, 4> lead = {0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[tail] | c >> (6 * tail));
    for (unsigned i = tail; i-- > 0;) text += static_cast<char>(0x80U | (c >> (6 * i) & 0x3FU));
}

bool is_plain(char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; }

}  // namespace

std::string decode_text(std::string bytes, std::string const& name, ZeroBytes zeros) {
    refuse_other_formats(bytes, name);
    if (count_characters(bytes, [](char c) { return is_plain(c); }) == bytes.size()) return bytes;

    Encoding const encoding = detect_encoding(bytes);
    if (bytes.size() % encoding.unit != 0) {
        throw InputError(
            fmt::format("{} is UTF-{} text that ends inside a character. Save it again as UTF-8.", name,
                        8 * encoding.unit));
    }
    std::string text;
    text.reserve(bytes.size() / encoding.unit);
    char32_t previous = 0;
    for (std::string_view rest = bytes; !rest.empty();) {
        char32_t const c = take_character(rest, encoding);
        if (c == 0 && zeros == ZeroBytes::refused) {
            throw InputError(
                fmt::format("{}:{}: a zero byte. The file is damaged or is not text. Get a sound copy.", name,
                            std::count(text.begin(), text.end(), '\n') + 1));
        }
        bool const second_half_of_crlf = std::exchange(previous, c) == '\r' && c == '\n';
        if (!second_half_of_crlf && !is_invisible(c)) append_utf8(text, plain_form(c));
    }
    return text;
}

}  // namespace sidis::host
