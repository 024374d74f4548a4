#pragma once

#include <span>
#include <string>

namespace sidis::host {

struct ValueKind {
    /// So many consecutive values are parts of one thing, such as a momentum, whose size sets their rounding.
    std::size_t width = 1;
    bool whole = false;  ///< Counts and labels, for which any difference is large.
};

/// Throws std::runtime_error if a device's values differ from the CPU's by more than rounding explains.
/// Rounding moves a few values far, where a formula cancels or a point lies on an edge. A fault moves many.
void require_same_values(std::span<double const> device, std::span<double const> host,
                         std::string const& what, ValueKind kind = {});

}  // namespace sidis::host
