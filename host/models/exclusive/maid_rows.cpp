#include "host/models/exclusive/maid_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

using Fields = std::vector<std::string_view>;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Turns quotes and separators into blanks, and decimal commas into points. Every field keeps its place.
std::string with_blanks(std::string_view line) {
    std::string plain(line);
    bool const has_points = line.find('.') != std::string_view::npos;
    bool const has_other_separator = trim(line).find_first_of(" \t;|") != std::string_view::npos;
    bool quoted = false;
    for (std::size_t i = 0; i < plain.size(); ++i) {
        char& c = plain[i];
        if (c == '"') quoted = !quoted;
        bool const in_number = i > 0 && i + 1 < line.size() && is_digit(line[i - 1]) && is_digit(line[i + 1]);
        if (c == ',' && in_number && !has_points && (quoted || has_other_separator)) c = '.';
        if (c == ',' || c == ';' || c == '|' || c == '"' || c == '\'') c = ' ';
    }
    return plain;
}

bool is_finite_number(std::string_view field) { return std::isfinite(parse_real(field).value_or(HUGE_VAL)); }

/// SIMC's fields touch where a number fills its width. All but the first are eight characters wide.
Fields fields_of(std::string_view plain) {
    constexpr std::size_t width = 8, first_width = 11, rest = width * (SIMC_LAYOUT.columns - 1);
    Fields words = split_words(plain);
    plain = trim(plain);
    if (words.size() >= SIMC_LAYOUT.columns || plain.size() <= rest || plain.size() > rest + first_width)
        return words;
    Fields fields = {trim(plain.substr(0, plain.size() - rest))};
    for (std::size_t start = plain.size() - rest; start < plain.size(); start += width)
        fields.push_back(trim(plain.substr(start, width)));
    return std::ranges::count_if(fields, is_finite_number) > std::ssize(words) - 2 ? fields : words;
}

/// A title or a note, as against a row that may have a fault.
bool is_prose(Fields const& fields) {
    return 2 * std::ranges::count_if(fields, is_finite_number) <= std::ssize(fields);
}

/// The names that a table gets when it is saved from pandas: 0, 1, 2, ...
bool counts_columns(Fields const& fields) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (fields[i] != std::to_string(i)) return false;
    }
    return true;
}

class MaidParser {
public:
    explicit MaidParser(std::string const& name) : name_(name) {}

    /// Returns false once the rest of the text is of no use.
    bool take(std::string_view line) {
        ++line_;
        if (trim(line).starts_with("# ")) return true;
        std::string const plain = with_blanks(line);
        Fields const fields = fields_of(plain);
        if (fields.empty()) return true;
        if (rows_.layout == nullptr) {
            if (is_prose(fields) || counts_columns(fields)) return true;
            choose_layout(fields);
        }
        if (count() < rows_.layout->rows) {
            add_row(fields, line);
            return true;
        }
        if (!is_prose(fields)) refuse(fmt::format("a row after the {}", whole_table()));
        return false;
    }

    MaidRows finish() {
        if (rows_.layout == nullptr)
            throw InputError(name_ + ": has no row of numbers. Give a MAID table of HAPRAD or SIMC.");
        if (count() < rows_.layout->rows)
            refuse(fmt::format("the file ends after {} of the {}", count(), whole_table()));
        return std::move(rows_);
    }

private:
    std::size_t count() const { return rows_.numbers.size() / rows_.layout->columns; }
    std::string whole_table() const {
        return fmt::format("{} rows of {}'s table", rows_.layout->rows, rows_.layout->program);
    }

    [[noreturn]] void refuse(std::string const& fault) const {
        throw InputError(fmt::format("{}:{}: {}. Mend the file, or get a sound copy.", name_, line_, fault));
    }

    void choose_layout(Fields const& fields) {
        for (MaidLayout const* const layout : {&HAPRAD_LAYOUT, &SIMC_LAYOUT}) {
            if (fields.size() == layout->columns) rows_.layout = layout;
        }
        if (rows_.layout != nullptr) return;
        refuse(fmt::format("{} fields, but a MAID table of HAPRAD has {} in a row, and one of SIMC {}",
                           fields.size(), HAPRAD_LAYOUT.columns, SIMC_LAYOUT.columns));
    }

    void add_row(Fields const& fields, std::string_view line) {
        if (fields.size() != rows_.layout->columns) {
            if (is_prose(fields))
                refuse(fmt::format("{} comes after only {} of the {}", excerpt(trim(line)), count(),
                                   whole_table()));
            refuse(
                fmt::format("{} fields, but the rows above have {}", fields.size(), rows_.layout->columns));
        }
        for (std::size_t i = 0; i < fields.size(); ++i) {
            double const number = parse_real(fields[i]).value_or(HUGE_VAL);
            if (!std::isfinite(number))
                refuse(fmt::format("field {}, {}, is not a number", i + 1, excerpt(fields[i])));
            if (i == 0 && number < 0) refuse("the transverse cross section in field 1 is negative");
            rows_.numbers.push_back(number);
        }
    }

    std::string const& name_;
    std::size_t line_ = 0;
    MaidRows rows_{};
};

}  // namespace

MaidRows parse_maid_rows(std::string_view text, std::string const& name) {
    MaidParser parser(name);
    for (std::string_view const line : split_lines(text)) {
        if (!parser.take(line)) break;
    }
    return parser.finish();
}

}  // namespace sidis::host
