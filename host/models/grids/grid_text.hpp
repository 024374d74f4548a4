#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sidis::host {

inline constexpr std::size_t MAX_GRID_BYTES = std::size_t{256} << 20U;

/// Walks through the decoded text of a grid file, past empty lines. Faults throw InputError.
class GridText {
public:
    /// `name` starts the messages, and `remedy` ends those that have none of their own.
    GridText(std::string_view text, std::string name, char const* remedy)
        : rest_(text), name_(std::move(name)), remedy_(remedy) {}

    /// False at the end. It passes lines that start with `#` unless `keep_comments` is set.
    bool next(bool keep_comments = false);
    /// Likewise, but the end is a fault. `wanted` is as in "a line of x nodes".
    void require_next(std::string_view wanted);

    std::string_view line() const { return line_; }
    std::size_t line_number() const { return line_number_; }
    /// The line as numbers, none beyond MAX_GRID_NUMBER.
    std::vector<double> numbers() const;
    std::vector<double> numbers(std::size_t count) const;

    [[noreturn]] void refuse(std::string_view cause, char const* remedy = nullptr) const;

private:
    std::string_view rest_, line_;
    std::string name_;
    char const* remedy_;
    std::size_t line_number_ = 0;
};

}  // namespace sidis::host
