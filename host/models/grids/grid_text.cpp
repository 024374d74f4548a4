#include "host/models/grids/grid_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/grid_axis.hpp"

namespace sidis::host {

bool GridText::next(bool keep_comments) {
    constexpr std::size_t longest_line = 1'000'000;
    while (!rest_.empty()) {
        line_ = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
        ++line_number_;
        line_ = trim(line_);
        if (line_.size() > longest_line) refuse(fmt::format("a line may have {} characters.", longest_line));
        if (!line_.empty() && (keep_comments || !line_.starts_with('#'))) return true;
    }
    return false;
}

void GridText::require_next(std::string_view wanted) {
    if (!next()) refuse(fmt::format("the file ends where it needs {}.", wanted), "Get a whole copy.");
}

std::vector<double> GridText::numbers() const {
    std::vector<double> values;
    for (std::string_view const word : split_words(line_)) {
        auto const value = parse_real(word);
        if (!value || !is_grid_number(*value)) {
            refuse(fmt::format("{} is not a number from -{:g} to {:g}.", excerpt(word), MAX_GRID_NUMBER,
                               MAX_GRID_NUMBER));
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

void GridText::refuse(std::string_view cause, char const* remedy) const {
    throw InputError(fmt::format("{}:{}: {} {}", name_, std::max<std::size_t>(line_number_, 1), cause,
                                 remedy != nullptr ? remedy : remedy_));
}

}  // namespace sidis::host
