#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace sidis::host {

using CsvCells = std::vector<std::string_view>;

/// The line that names a table's columns. It views the table's text.
struct CsvHeader {
    CsvCells names;
    std::vector<std::string> missing;  ///< What it lacks.
    char separator = ',';
    std::size_t line = 0;
    std::string_view text, body;
    std::size_t too_wide_line = 0;  ///< The first line with too many cells, if none is a whole header.
};

/// Says what a line with these cells lacks to be the header.
using MissingColumns = std::function<std::vector<std::string>(CsvCells const&)>;

/// For a table that needs each of `required` by that very name.
MissingColumns missing_among(std::vector<std::string> required);

/// The first line of decoded text that lacks nothing, or else the one that lacks least. A comment will do, as
/// NumPy writes it, if no other line does.
CsvHeader find_header(std::string_view text, MissingColumns const& missing);
/// Throws InputError if the header lacks anything, and ends the message with `remedy`.
void require_whole(CsvHeader const& header, std::string const& name, std::string_view remedy);

/// The cells that bear `name`: those spelt exactly so, or failing that those in another letter case.
std::vector<std::size_t> cells_named(CsvCells const& cells, std::string_view name);
/// Throws InputError if `cells_named` finds more than one.
void require_named_once(CsvHeader const& header, std::string_view column, std::string const& name);

/// Throws InputError, as "points.csv:3: fault".
[[noreturn]] void refuse_csv_line(std::string const& name, std::size_t line, std::string const& fault);
[[noreturn]] void refuse_wide_line(std::string const& name, std::size_t line);

}  // namespace sidis::host
