#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace sidis::host {

inline constexpr std::size_t MAX_GRID_BYTES = std::size_t{256} << 20U;
/// Of a table made from a user's grid. A row takes 64 bytes.
inline constexpr std::size_t MAX_GRID_ROWS = 4'000'000;

/// Walks through the decoded text of a grid file, past empty lines. Faults throw InputError.
class GridText {
public:
    /// `name` starts the messages.
    GridText(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

    /// False at the end. It passes lines that start with `#` unless `keep_comments` is set.
    bool next(bool keep_comments = false);
    /// Likewise, but the end is a fault. `wanted` is as in "a line of x nodes".
    void require_next(std::string_view wanted);

    std::string_view line() const { return line_; }
    std::size_t line_number() const { return line_number_; }
    /// The line as finite numbers.
    std::vector<double> numbers() const;
    std::vector<double> numbers(std::size_t count) const;

    [[noreturn]] void refuse(std::string_view cause) const;

private:
    std::string_view rest_, line_;
    std::string name_;
    std::size_t line_number_ = 0;
};

}  // namespace sidis::host
