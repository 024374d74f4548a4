#include "host/base/text/csv_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include <sidis/error.hpp>

#include "host/base/text/csv_records.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

constexpr std::size_t MAX_TITLE_LINES = 1000;

}  // namespace

MissingColumns missing_among(std::vector<std::string> required) {
    return [required = std::move(required)](CsvCells const& cells) {
        std::vector<std::string> missing = required;
        std::erase_if(missing, [&](auto const& name) { return !cells_named(cells, name).empty(); });
        return missing;
    };
}

CsvHeader find_header(std::string_view text, MissingColumns const& missing) {
    CsvHeader best{.missing = missing({})};
    std::size_t too_wide_line = 0;
    for (std::size_t line = 1; line <= MAX_TITLE_LINES && !text.empty(); ++line) {
        std::string_view content = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(content.size() + 1, text.size()));
        bool const comment = trim(content).starts_with('#');
        if (comment) content.remove_prefix(std::min(content.find_first_not_of("# \t"), content.size()));

        for (char const separator : {',', ';', '\t', '|', ' '}) {
            CsvRecords records(content, separator);
            if (!records.next()) continue;
            if (records.fault() == CsvRecords::Fault::too_many_cells && too_wide_line == 0)
                too_wide_line = line;
            if (records.fault() != CsvRecords::Fault::none) continue;
            CsvHeader header{records.cells(), missing(records.cells()), separator, line, content, text};
            if (header.missing.empty()) {
                if (!comment) return header;
                best = std::move(header);
                break;
            }
            if (header.missing.size() < best.missing.size()) best = std::move(header);
        }
    }
    best.too_wide_line = too_wide_line;
    return best;
}

void require_whole(CsvHeader const& header, std::string const& name, std::string_view remedy) {
    if (header.missing.empty()) return;
    if (header.too_wide_line != 0) refuse_wide_line(name, header.too_wide_line);
    std::string const missing = fmt::to_string(fmt::join(header.missing, ", "));
    if (header.line == 0) {
        throw InputError(
            fmt::format("{}: no header within the first {} lines. Start the table with a line that names {}.",
                        name, MAX_TITLE_LINES, missing));
    }
    refuse_csv_line(name, header.line,
                    fmt::format("the header {} lacks {}. {}", excerpt(header.text), missing, remedy));
}

std::vector<std::size_t> cells_named(CsvCells const& cells, std::string_view name) {
    std::vector<std::size_t> exact, loose;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (equal_ignoring_case(cells[i], name)) (cells[i] == name ? exact : loose).push_back(i);
    }
    return exact.empty() ? loose : exact;
}

void require_named_once(CsvHeader const& header, std::string_view column, std::string const& name) {
    auto const found = cells_named(header.names, column);
    if (found.size() <= 1) return;
    refuse_csv_line(
        name, header.line,
        fmt::format("columns {} and {} are both named {}. Rename one.", found[0] + 1, found[1] + 1, column));
}

void refuse_csv_line(std::string const& name, std::size_t line, std::string const& fault) {
    throw InputError(fmt::format("{}:{}: {}", name, line, fault));
}

void refuse_wide_line(std::string const& name, std::size_t line) {
    refuse_csv_line(name, line,
                    fmt::format("more than {} columns, the limit for a table. Remove unused columns.",
                                MAX_TABLE_COLUMNS));
}

}  // namespace sidis::host
