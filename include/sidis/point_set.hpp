#pragma once

#include <filesystem>
#include <vector>

#include <sidis/card.hpp>
#include <sidis/point_table.hpp>
#include <sidis/warnings.hpp>

namespace sidis {

/// What points are read for, which decides the variables that they need.
enum class PointUse {
    /// x, y, z, ph_t_sq, phi_h and phi; also tau, phi_k and R if the file has all three. With the exclusive
    /// tail on, tau and phi_k do without R.
    cross_sections,
    structure_functions,  ///< x, z, Q_sq and ph_t_sq.
};

struct PointSet {
    /// Under the names above, in GeV and radians. Where a row has no solution for x or y, they are not
    /// finite.
    PointTable variables;
    /// The columns that are not among those as they stand, in the order of the file.
    std::vector<TextColumn> others;
    Warnings warnings;
};

/// Reads points as `sidis-gpu evaluate` does: by any of their names, in any unit, and from any two of x, y,
/// Q^2 and W. The card gives the beam that relates those. Throws InputError.
PointSet read_point_set(std::filesystem::path const& path, Card const& card, PointUse use);

}  // namespace sidis
