#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "sheet_output.hpp"

namespace sidis::app {
namespace {

/// The shortest text that reads back exactly.
void append_number(std::string& text, double value) {
    std::array<char, 32> digits;
    if (std::isnan(value)) {
        text += "nan";  // whatever its sign
    } else {
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
    }
}

/// As RFC 4180 has it, and in quotes too where a reader might see a comment or strip apostrophes.
void append_text_cell(std::string& text, std::string_view cell) {
    if (cell.find_first_of(",\"\n#") == std::string_view::npos && !cell.starts_with('\'')) {
        text += cell;
        return;
    }
    text += '"';
    for (char const c : cell) text.append(c == '"' ? 2 : 1, c);
    text += '"';
}

}  // namespace

void print_sheet_csv(SheetColumns const& columns, Context& context) {
    std::string text;
    for (NumberColumn const& column : columns.numbers) text += column.name + ',';
    text += "flags";
    for (TextColumn const& column : columns.carried) append_text_cell(text += ',', column.name);
    text += '\n';
    for (std::size_t row = 0; row < columns.flags.size(); ++row) {
        for (NumberColumn const& column : columns.numbers) {
            append_number(text, column.values[row]);
            text += ',';
        }
        text += std::to_string(columns.flags[row]);
        for (TextColumn const& column : columns.carried) append_text_cell(text += ',', column[row]);
        text += '\n';
        if (text.size() < 1U << 16U) continue;
        context.console.print(text);
        text.clear();
        if (context.options.stopped()) throw std::runtime_error("stopped before the last row.");
    }
    context.console.print(text);
}

}  // namespace sidis::app
