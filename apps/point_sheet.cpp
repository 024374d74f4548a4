#include "point_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>
#include <utility>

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

}  // namespace

PointSheet::PointSheet(Context& context, std::vector<std::string> const& required,
                       std::vector<std::string> const& optional)
    : context_(context), file_(context.arguments.text("POINTS").value_or("-")) {
    if (file_ == "-") file_ = "/dev/stdin";
    table_ = read_point_table(file_, required, optional);
}

batch::In PointSheet::input(std::string const& name) {
    columns_.push_back({name, std::move(table_.columns.at(name))});
    return columns_.back().values;
}

batch::Out PointSheet::result(std::string const& name) {
    columns_.push_back({name, std::vector<double>(table_.lines.size())});
    return columns_.back().values;
}

void PointSheet::warn(batch::Counts const& counts) const {
    constexpr std::size_t most_named = 20;
    std::string lines;
    std::size_t count = 0;
    for (std::size_t row = 0; row < table_.lines.size(); ++row) {
        bool const unphysical =
            std::ranges::any_of(columns_, [&](auto const& column) { return std::isnan(column.values[row]); });
        if (unphysical && ++count <= most_named)
            lines += fmt::format("{}{}", count > 1 ? ", " : "", table_.lines[row]);
    }
    if (count > most_named) lines += fmt::format(" and {} more", count - most_named);
    if (count > 0) {
        context_.console.warn(fmt::format("{}: outside the phase space, so printed as nan: line{} {}.", file_,
                                          count > 1 ? "s" : "", lines));
    }
    if (counts.outside_model > 0) {
        context_.console.warn(fmt::format(
            "{}: the structure functions are zero at {} of the points, which lie outside their domain.",
            file_, counts.outside_model));
    }
}

void PointSheet::print() const {
    if (context_.json()) return context_.console.print(as_json(columns_));

    std::string text;
    for (NamedColumn const& column : columns_) text += column.name + ',';
    text.back() = '\n';
    for (std::size_t row = 0; row < table_.lines.size(); ++row) {
        for (NamedColumn const& column : columns_) {
            append_number(text, column.values[row]);
            text += ',';
        }
        text.back() = '\n';
        if (text.size() < 1U << 16U) continue;
        context_.console.print(text);
        text.clear();
        if (context_.options.stopped()) throw std::runtime_error("stopped before the last row.");
    }
    context_.console.print(text);
}

}  // namespace sidis::app
