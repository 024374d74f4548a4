#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace sidis::host {

inline constexpr std::size_t MAX_TABLE_COLUMNS = 16384;

/// Splits decoded text into rows of cells, skipping comments and empty rows.
class CsvRecords {
public:
    enum class Fault { none, open_quote, too_many_cells };

    /// A space as `separator` stands for any run of blanks.
    CsvRecords(std::string_view text, char separator, std::size_t first_line = 1)
        : rest_(text), separator_(separator), next_line_(first_line) {}

    /// False at the end of the text.
    bool next();
    /// Passes over the next line without splitting it, if it is plainly one row and does not start with
    /// `unless`.
    bool skip_plain_row(std::string_view unless);

    /// Trimmed, without their quotes, and without empty cells at the end of the row.
    std::vector<std::string_view> const& cells() const { return cells_; }
    /// Appends a cell to `text`, with each quote that was doubled once only. One past the row's end is empty.
    void append_cell(std::size_t cell, std::string& text) const;
    /// Counts the empty cells at the end too.
    std::size_t width() const { return width_; }
    std::size_t line() const { return line_; }
    Fault fault() const { return fault_; }

private:
    void read_row();
    std::string_view take_cell();
    void skip_padding();

    std::string_view rest_;
    char separator_;
    std::size_t next_line_;
    std::size_t line_ = 0;
    std::size_t width_ = 0;
    std::vector<std::string_view> cells_;
    std::vector<std::size_t> quoted_;  ///< The cells that were in double quotes, in rising order.
    Fault fault_ = Fault::none;
};

}  // namespace sidis::host
