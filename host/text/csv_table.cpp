#include "host/text/csv_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <sidis/error.hpp>

#include "host/text/csv_records.hpp"
#include "host/text/text_file.hpp"

namespace sidis::host {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::size_t MAX_TITLE_LINES = 1000;

[[noreturn]] void refuse_line(std::string const& name, std::size_t line, std::string const& fault) {
    throw InputError(fmt::format("{}:{}: {}", name, line, fault));
}

/// The cells that bear `name`: those spelt exactly so, or failing that those in another letter case.
std::vector<std::size_t> cells_named(Cells const& cells, std::string_view name) {
    std::vector<std::size_t> exact, loose;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (equal_ignoring_case(cells[i], name)) (cells[i] == name ? exact : loose).push_back(i);
    }
    return exact.empty() ? loose : exact;
}

struct CsvHeader {
    Cells names;
    std::vector<std::string> missing;
    char separator = ',';
    std::size_t line = 0;
    std::string_view text, body;
};

/// The first line that names every required column. A comment will do, as NumPy writes it, if no other does.
CsvHeader find_header(std::string_view text, std::string const& name,
                      std::vector<std::string> const& required) {
    CsvHeader best{.missing = required};
    for (std::size_t line = 1; line <= MAX_TITLE_LINES && !text.empty(); ++line) {
        std::string_view content = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(content.size() + 1, text.size()));
        bool const comment = trim(content).starts_with('#');
        if (comment) content.remove_prefix(std::min(content.find_first_not_of("# \t"), content.size()));

        for (char const separator : {',', ';', '\t', '|', ' '}) {
            CsvRecords records(content, separator);
            if (!records.next() || records.fault() != CsvRecords::Fault::none) continue;
            CsvHeader header{records.cells(), required, separator, line, content, text};
            std::erase_if(header.missing,
                          [&](auto const& n) { return !cells_named(header.names, n).empty(); });
            if (header.missing.empty()) {
                if (!comment) return header;
                best = std::move(header);
                break;
            }
            if (header.missing.size() < best.missing.size()) best = std::move(header);
        }
    }
    if (best.missing.empty()) return best;

    std::string missing;
    for (auto const& column : best.missing) append_listed(missing, column);
    if (best.line == 0) {
        throw InputError(
            fmt::format("{}: no header. Start the table with a line that names {}.", name, missing));
    }
    refuse_line(name, best.line,
                fmt::format("the header {} lacks {}. Give each column its bare name, without a unit.",
                            excerpt(best.text), missing));
}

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

    void check_marks(std::string const& name) const {
        if (comma_.line == 0) return;
        if (point_.line != 0) {
            refuse_line(name, comma_.line,
                        fmt::format("{} has a comma, but {} on line {} has a point. Use one decimal mark, "
                                    "and no thousands separator.",
                                    excerpt(comma_.cell), excerpt(point_.cell), point_.line));
        }
        if (!comma_is_decimal_) {
            refuse_line(name, comma_.line,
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

struct ColumnSource {
    std::size_t cell;
    std::vector<double>* values;
};

std::vector<ColumnSource> add_columns(CsvTable& table, CsvHeader const& header, std::string const& name,
                                      CsvColumns const& wanted) {
    std::vector<ColumnSource> sources;
    for (auto const* names : {&wanted.required, &wanted.optional}) {
        for (std::string const& column : *names) {
            auto const found = cells_named(header.names, column);
            if (found.size() > 1) {
                refuse_line(name, header.line,
                            fmt::format("columns {} and {} are both named {}. Rename one.", found[0] + 1,
                                        found[1] + 1, column));
            }
            if (!found.empty() && !table.has(column)) sources.push_back({found[0], &table.columns[column]});
        }
    }
    return sources;
}

/// Cells that a row may not leave out: up to the last number of the first row. Remarks after it may go.
std::size_t numeric_width(Cells const& cells) {
    std::size_t width = cells.size();
    while (width > 0 && !CellReader().read(cells[width - 1], 1)) --width;
    return width;
}

void check_row(CsvRecords const& records, CsvHeader const& header, std::size_t least_width,
               std::string const& name) {
    std::size_t const line = records.line();
    if (records.fault() == CsvRecords::Fault::open_quote) {
        refuse_line(name, line, "a quote is never closed. Close it, or remove it.");
    }
    if (records.fault() == CsvRecords::Fault::too_many_cells) {
        refuse_line(name, line,
                    fmt::format("more than {} cells, the limit for a row. Remove unused columns.",
                                MAX_TABLE_COLUMNS));
    }
    std::size_t const width = records.width();
    if (records.cells().size() <= header.names.size() && width >= least_width) return;
    bool const split_numbers = header.separator == ',' && width > header.names.size();
    refuse_line(
        name, line,
        fmt::format("{} cell{}, but the header on line {} has {}. {}", width, width == 1 ? "" : "s",
                    header.line, header.names.size(),
                    split_numbers ? "If numbers have decimal commas, separate the cells with semicolons."
                                  : "Complete the row, or start it with # to skip it."));
}

CsvTable parse_decoded_csv(std::string_view text, std::string const& name, CsvColumns const& wanted) {
    CsvHeader const header = find_header(text, name, wanted.required);
    CsvTable table;
    table.header.assign(header.names.begin(), header.names.end());
    std::vector<ColumnSource> const sources = add_columns(table, header, name, wanted);

    CellReader reader;
    // Between blanks a missing cell cannot be seen, and would shift the rest.
    std::size_t least_width = header.separator == ' ' ? header.names.size() : 0;
    for (CsvRecords records(header.body, header.separator, header.line + 1); records.next();) {
        Cells const& cells = records.cells();
        check_row(records, header, least_width, name);
        if (cells == header.names) continue;  // tables joined with cat
        if (table.rows() == wanted.max_rows) {
            refuse_line(
                name, records.line(),
                fmt::format("more than {} rows, the limit for this table. Use fewer.", wanted.max_rows));
        }
        if (table.lines.empty()) least_width = std::max(least_width, numeric_width(cells));

        for (ColumnSource const& source : sources) {
            std::string_view const cell = source.cell < cells.size() ? cells[source.cell] : "";
            auto const value = reader.read(cell, records.line());
            if (!value || !std::isfinite(*value)) {
                refuse_line(name, records.line(),
                            fmt::format("{} is {}, not a finite number. "
                                        "Correct it, or start the row with # to skip it.",
                                        header.names[source.cell], cell.empty() ? "empty" : excerpt(cell)));
            }
            source.values->push_back(*value);
        }
        table.lines.push_back(records.line());
    }
    reader.check_marks(name);
    return table;
}

}  // namespace

CsvTable read_csv(std::filesystem::path const& path, CsvColumns const& wanted, std::size_t max_bytes) {
    return parse_decoded_csv(read_text(path, max_bytes), path.string(), wanted);
}

CsvTable parse_csv(std::string bytes, std::string const& name, CsvColumns const& wanted) {
    return parse_decoded_csv(decode_text(std::move(bytes), name), name, wanted);
}

}  // namespace sidis::host
