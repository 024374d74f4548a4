#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include <sidis/error.hpp>

#include "host/models/grids/flavour_grid.hpp"

namespace sidis::fuzz {

/// What the targets call their file.
inline constexpr char const* INPUT_NAME = "input";

inline void require(bool holds, std::string_view claim) {
    if (!holds) throw std::logic_error("it is not true that " + std::string(claim));
}

/// The result of `parse`, or nothing if it refuses its input as it should.
template <class Parse>
auto unless_refused(Parse const& parse) -> std::optional<decltype(parse())> {
    try {
        return parse();
    } catch (InputError const& error) {
        std::string const message = error.what();
        require(message.starts_with(INPUT_NAME), "this names the file: " + message);
        require(std::ranges::none_of(message, [](unsigned char c) { return c < ' ' && c != '\t'; }),
                "this is one line of text: " + message);
        return std::nullopt;
    }
}

inline constexpr std::size_t PROBE_COUNT = 5;

/// Points of a range: its ends, and some between them on a linear and a logarithmic scale.
inline std::array<double, PROBE_COUNT> probes(double lo, double hi) {
    double const geometric_mean = lo > 0 ? std::sqrt(lo) * std::sqrt(hi) : 0.9 * lo + 0.1 * hi;
    return {lo, geometric_mean, 0.5 * lo + 0.5 * hi, 0.001 * lo + 0.999 * hi, hi};
}

inline void require_finite_flavours(host::FlavourGrid const& grid) {
    std::vector<kernels::Buffer<double>> buffers;
    kernels::FlavourTable const table = grid.upload(kernels::host_memory(), buffers);
    for (double const x : probes(grid.table.axis(0).lo(), grid.table.axis(0).hi())) {
        for (double const Q_sq : probes(grid.table.axis(1).lo(), grid.table.axis(1).hi())) {
            bool inside = true;
            kernels::Row<double> const row = kernels::read_flavours(table, x, Q_sq, inside);
            for (int q = 0; q < kernels::flavour_count; ++q)
                require(std::isfinite(row[q]), "a look-up is finite");
        }
    }
}

}  // namespace sidis::fuzz
