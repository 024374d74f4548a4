#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace sidis::host {

inline constexpr std::size_t MAX_TABLE_BYTES = std::size_t{2} << 30U;
inline constexpr std::size_t MAX_TABLE_ROWS = 50'000'000;

/// The columns to read. A name's exact spelling wins over another letter case. Others may hold anything.
struct CsvColumns {
    std::vector<std::string> required;  ///< At least one: they tell the header from a title.
    std::vector<std::string> optional{};
    std::size_t max_rows = MAX_TABLE_ROWS;
};

/// Finite numbers, in the order of the file, under the names that were asked for. It may have no rows.
struct CsvTable {
    std::map<std::string, std::vector<double>, std::less<>> columns;
    std::vector<std::size_t> lines;   ///< Each row's line in the file, from 1.
    std::vector<std::string> header;  ///< Every name, as written.

    std::size_t rows() const { return lines.size(); }
    bool has(std::string_view name) const { return columns.find(name) != columns.end(); }
    std::vector<double> const& column(std::string const& name) const { return columns.at(name); }
};

/// Takes commas, semicolons, tabs, bars or spaces between cells; decimal commas; quotes; empty rows;
/// `#` comments; and a title above the header. Anything doubtful throws InputError.
CsvTable read_csv(std::filesystem::path const& path, CsvColumns const& wanted,
                  std::size_t max_bytes = MAX_TABLE_BYTES);
/// The same from a file's bytes. `name` starts the messages.
CsvTable parse_csv(std::string bytes, std::string const& name, CsvColumns const& wanted);

}  // namespace sidis::host
