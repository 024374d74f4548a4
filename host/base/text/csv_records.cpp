#include "host/base/text/csv_records.hpp"

#include <algorithm>
#include <cctype>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

/// A spreadsheet's #N/A, #DIV/0! or ##### in the first column must not pass for a comment and lose its row.
bool starts_with_comment(std::string_view text, char separator) {
    if (!text.starts_with('#')) return false;
    std::size_t const end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0/#!?");
    if (end == std::string_view::npos || text[end] != separator) return true;
    std::string_view const cell = text.substr(0, end);
    bool const too_narrow = separator != ' ' && cell.starts_with("###") && cell.ends_with('#');
    return !(too_narrow || cell.ends_with('!') || cell.ends_with('?') || cell == "#N/A" || cell == "#NV");
}

}  // namespace

bool CsvRecords::next() {
    cells_.clear();
    while (cells_.empty() && !rest_.empty() && fault_ == Fault::none) {
        line_ = next_line_++;
        skip_padding();
        if (!starts_with_comment(rest_, separator_)) read_row();
        std::size_t const end = rest_.find('\n');
        rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + 1);
        width_ = cells_.size();
        while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    }
    return !cells_.empty() || fault_ != Fault::none;
}

bool CsvRecords::skip_plain_row(std::string_view unless) {
    std::string_view const row = rest_.substr(0, rest_.find('\n'));
    bool const plain = !row.empty() && std::isalnum(static_cast<unsigned char>(row.front())) != 0 &&
                       !row.starts_with(unless) && row.find('"') == std::string_view::npos;
    if (!plain) return false;
    line_ = next_line_++;
    rest_.remove_prefix(std::min(row.size() + 1, rest_.size()));
    return true;
}

void CsvRecords::append_cell(std::size_t cell, std::string& text) const {
    std::string_view rest = cell < cells_.size() ? cells_[cell] : "";
    if (std::ranges::binary_search(quoted_, cell)) {
        for (std::size_t pair = 0; (pair = rest.find("\"\"")) != std::string_view::npos;
             rest.remove_prefix(pair + 2))
            text += rest.substr(0, pair + 1);
    }
    text += rest;
}

void CsvRecords::read_row() {
    quoted_.clear();
    while (cells_.size() < MAX_TABLE_COLUMNS) {
        cells_.push_back(take_cell());
        if (rest_.empty() || rest_.front() == '\n' || rest_.front() == '#') return;
        rest_.remove_prefix(1);
        skip_padding();
        if (separator_ == ' ' && (rest_.empty() || rest_.front() == '\n' || rest_.front() == '#')) return;
    }
    fault_ = Fault::too_many_cells;
}

/// Leaves the separator, the end of the line or a comment at the front.
std::string_view CsvRecords::take_cell() {
    std::size_t end = 0;
    if (rest_.starts_with('"')) {
        quoted_.push_back(cells_.size());
        do {  // a doubled quote is one inside the cell
            end = rest_.find('"', end + 1);
            if (end == std::string_view::npos) {
                fault_ = Fault::open_quote;
                return rest_ = {};
            }
        } while (++end < rest_.size() && rest_[end] == '"');
        next_line_ += static_cast<std::size_t>(std::count(rest_.data(), rest_.data() + end, '\n'));
    }
    for (; end < rest_.size(); ++end) {
        char const c = rest_[end];
        if (c == separator_ || c == '\n' || (c == '\t' && separator_ == ' ')) break;
        if (c == '#' && end > 0 && rest_.substr(end - 1, 3) == " # ") break;
    }
    std::string_view const cell = trim(rest_.substr(0, end));
    rest_.remove_prefix(end);
    return trim(unquote(cell));
}

void CsvRecords::skip_padding() {
    while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t')) rest_.remove_prefix(1);
}

}  // namespace sidis::host
