#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sidis::host {

/// How one program stores a MAID table.
struct MaidLayout {
    char const* program;
    std::size_t columns, rows;
};

inline constexpr MaidLayout HAPRAD_LAYOUT{"HAPRAD", 5, std::size_t{18} * 47 * 61};
inline constexpr MaidLayout SIMC_LAYOUT{"SIMC", 18, std::size_t{25} * 46 * 23};

struct MaidRows {
    MaidLayout const* layout;
    std::vector<double> numbers;

    std::span<double const> operator[](std::size_t row) const {
        return std::span(numbers).subspan(row * layout->columns, layout->columns);
    }
};

/// The numbers of decoded text, as the programs wrote it or a spreadsheet saved it. The first row tells the
/// layout. Throws InputError, with `name` and the line.
MaidRows parse_maid_rows(std::string_view text, std::string const& name);

}  // namespace sidis::host
