#include "host/grids/grid_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <sidis/error.hpp>

#include "host/text/text_file.hpp"

namespace sidis::host {

bool GridText::next(bool keep_comments) {
    constexpr std::size_t longest_line = 1'000'000;
    while (!rest_.empty()) {
        std::size_t const end = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
        line_ = rest_.substr(0, end);
        rest_.remove_prefix(end);
        ++line_number_;
        if (line_.ends_with('\n')) line_.remove_suffix(1);
        line_ = trim(line_);
        if (line_.size() > longest_line) refuse(fmt::format("a line may have {} characters.", longest_line));
        if (!line_.empty() && (keep_comments || !line_.starts_with('#'))) return true;
    }
    return false;
}

void GridText::require_next(std::string_view wanted) {
    if (!next()) refuse(fmt::format("the file ends where it needs {}. Get a whole copy.", wanted));
}

std::vector<double> GridText::numbers() const {
    std::vector<double> values;
    for (std::string_view const word : split_words(line_)) {
        auto const value = parse_real(word);
        if (!value || !std::isfinite(*value)) {
            refuse(fmt::format("{} is not a finite number. Use decimal points, and blanks between numbers.",
                               excerpt(word)));
        }
        values.push_back(*value);
    }
    return values;
}

std::vector<double> GridText::numbers(std::size_t count) const {
    std::vector<double> values = numbers();
    if (values.size() != count) {
        refuse(fmt::format("the row has {} numbers, but needs {}.", values.size(), count));
    }
    return values;
}

void GridText::refuse(std::string_view cause) const {
    throw InputError(fmt::format("{}:{}: {}", name_, std::max<std::size_t>(line_number_, 1), cause));
}

}  // namespace sidis::host
