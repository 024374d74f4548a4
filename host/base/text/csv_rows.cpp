#include "host/base/text/csv_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "host/base/text/count_characters.hpp"
#include "host/base/text/csv_records.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

/// Reads cells as numbers, and watches that a comma in them can only be a decimal mark.
class CellReader {
public:
    std::optional<double> read(std::string_view cell, std::size_t line) {
        std::size_t const comma = cell.find(',');
        if (comma == std::string_view::npos) {
            if (point_.line == 0 && cell.find('.') != std::string_view::npos) point_ = {cell, line};
            return parse_real(cell);
        }
        if (comma_.line == 0) comma_ = {cell, line};
        std::size_t const first_digit = cell.find_first_not_of("+-");
        bool const could_be_thousands = comma > first_digit && comma - first_digit <= 3 &&
                                        cell[first_digit] != '0' && cell.size() - comma == 4 &&
                                        cell.find_first_of("eEdD") == std::string_view::npos;
        comma_is_decimal_ = comma_is_decimal_ || !could_be_thousands;
        return parse_real(scratch_.assign(cell).replace(comma, 1, "."));
    }

    bool saw_comma() const { return comma_.line != 0; }

    void check_marks(std::string const& name) const {
        if (comma_.line == 0) return;
        if (point_.line != 0) {
            refuse_csv_line(
                name, comma_.line,
                fmt::format("{} has a comma, but {} on line {} has a point. Use one decimal mark, "
                            "and no thousands separator.",
                            excerpt(comma_.cell), excerpt(point_.cell), point_.line));
        }
        if (!comma_is_decimal_) {
            refuse_csv_line(name, comma_.line,
                            fmt::format("the comma of {} may mark decimals or thousands. "
                                        "Use decimal points, and no thousands separator.",
                                        excerpt(comma_.cell)));
        }
    }

private:
    struct Sighting {
        std::string_view cell;
        std::size_t line = 0;
    } point_, comma_;
    bool comma_is_decimal_ = false;
    std::string scratch_;
};

/// Cells that a row may not leave out: up to the last number of the first row. Remarks after it may go.
std::size_t numeric_width(CsvCells const& cells) {
    std::size_t width = cells.size();
    while (width > 0 && !CellReader().read(cells[width - 1], 1)) --width;
    return width;
}

void check_row(CsvRecords const& records, CsvHeader const& header, std::size_t least_width,
               std::string const& name) {
    std::size_t const line = records.line();
    if (records.fault() == CsvRecords::Fault::open_quote) {
        refuse_csv_line(name, line, "a quote is never closed. Close it, or remove it.");
    }
    if (records.fault() == CsvRecords::Fault::too_many_cells) refuse_wide_line(name, line);
    std::size_t const width = records.width();
    if (records.cells().size() <= header.names.size() && width >= least_width) return;
    bool const split_numbers = header.separator == ',' && width > header.names.size();
    refuse_csv_line(
        name, line,
        fmt::format("{} cell{}, but the header on line {} has {}. {}", width, width == 1 ? "" : "s",
                    header.line, header.names.size(),
                    split_numbers ? "If numbers have decimal commas, separate the cells with semicolons."
                                  : "Complete the row, or start it with # to skip it."));
}

CsvRecords records_after(CsvHeader const& header) { return {header.body, header.separator, header.line + 1}; }

/// Stores nothing, so that a table that is too long is refused before it fills the memory.
void check_row_count(CsvHeader const& header, std::size_t max_rows, std::string const& name) {
    if (count_characters(header.body, [](char c) { return c == '\n'; }) < max_rows) return;
    CsvRecords records = records_after(header);
    std::string_view const first_name = header.names.front().empty() ? "," : header.names.front();
    for (std::size_t rows = 0; rows <= max_rows;) {
        bool const plain = records.skip_plain_row(first_name);
        if (!plain && (!records.next() || records.fault() != CsvRecords::Fault::none)) return;
        if (plain || records.cells() != header.names) ++rows;
    }
    refuse_csv_line(name, records.line(),
                    fmt::format("more than {} rows, the limit for this table. Use fewer.", max_rows));
}

double finite_cell(CsvRecords const& records, std::size_t index, CellReader& reader, CsvHeader const& header,
                   std::string const& name) {
    std::string_view const cell = index < records.cells().size() ? records.cells()[index] : "";
    auto const value = reader.read(cell, records.line());
    if (value && std::isfinite(*value)) return *value;
    refuse_csv_line(
        name, records.line(),
        fmt::format("{} is {}, not a finite number. Correct it, or start the row with # to skip it.",
                    header.names[index], cell.empty() ? "empty" : excerpt(cell)));
}

void use_decimal_points(TextColumn& column) {
    CellReader reader;
    for (std::size_t row = 0; row < column.size(); ++row) {
        if (column[row].find(',') != std::string_view::npos && !reader.read(column[row], 1)) return;
    }
    std::ranges::replace(column.text, ',', '.');
}

/// Only with their quotes undone can names be printed again.
std::vector<TextColumn> named_text_columns(CsvHeader const& header, std::vector<std::size_t> const& cells) {
    CsvRecords names(header.text, header.separator);
    names.next();
    std::vector<TextColumn> columns(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) names.append_cell(cells[i], columns[i].name);
    return columns;
}

}  // namespace

CsvRows read_rows(CsvHeader const& header, CsvSelection const& selection, std::size_t max_rows,
                  std::string const& name) {
    check_row_count(header, max_rows, name);
    CsvRows rows{std::vector<std::vector<double>>(selection.numbers.size()),
                 named_text_columns(header, selection.texts),
                 {}};
    CellReader reader;
    // Between blanks a missing cell cannot be seen, and would shift the rest.
    std::size_t least_width = header.separator == ' ' ? header.names.size() : 0;
    for (CsvRecords records = records_after(header); records.next();) {
        check_row(records, header, least_width, name);
        if (records.cells() == header.names) continue;  // tables joined with cat
        if (rows.lines.empty()) least_width = std::max(least_width, numeric_width(records.cells()));

        for (std::size_t i = 0; i < rows.numbers.size(); ++i)
            rows.numbers[i].push_back(finite_cell(records, selection.numbers[i], reader, header, name));
        for (std::size_t i = 0; i < rows.texts.size(); ++i) {
            records.append_cell(selection.texts[i], rows.texts[i].text);
            rows.texts[i].ends.push_back(rows.texts[i].text.size());
        }
        rows.lines.push_back(records.line());
    }
    reader.check_marks(name);
    if (reader.saw_comma()) std::ranges::for_each(rows.texts, use_decimal_points);
    return rows;
}

}  // namespace sidis::host
