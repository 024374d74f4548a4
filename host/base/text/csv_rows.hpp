#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <sidis/point_table.hpp>

#include "host/base/text/csv_header.hpp"

namespace sidis::host {

/// The cells to keep of each row, by their place in the header.
struct CsvSelection {
    std::vector<std::size_t> numbers;  ///< They must be finite.
    std::vector<std::size_t> texts{};  ///< They may hold anything.
};

/// A column for each cell that was selected.
struct CsvRows {
    std::vector<std::vector<double>> numbers;
    /// As written, but a column of numbers has points in place of the table's decimal commas.
    std::vector<TextColumn> texts;
    std::vector<std::size_t> lines;  ///< Each row's line in the file, from 1.
};

/// Reads what follows a header. Anything doubtful throws InputError, and so do more than `max_rows`, before
/// any is read. `name` starts the messages.
CsvRows read_rows(CsvHeader const& header, CsvSelection const& selection, std::size_t max_rows,
                  std::string const& name);

}  // namespace sidis::host
