#pragma once

#include <array>

#include <sidis/sf_set.hpp>

#include "host/models/grids/host_table.hpp"
#include "kernels/model/model_view.hpp"

// The layout of ModelKind::tabulated.
namespace sidis::host {

enum SfAxis : std::size_t { x_axis, Q_sq_axis, z_axis, ph_t_sq_axis, sf_axis_count };

template <class T>
using PerSfAxis = std::array<T, sf_axis_count>;

inline constexpr PerSfAxis<SfAxis> SF_AXES = {x_axis, Q_sq_axis, z_axis, ph_t_sq_axis};
inline constexpr PerSfAxis<char const*> SF_AXIS_NAMES = {"x", "Q_sq", "z", "ph_t_sq"};

/// Of an sf::Domain or an SfRegion.
template <class Box>
PerSfAxis<sf::Range> axis_ranges(Box const& box) {
    auto const range = [](auto const& bound) { return sf::Range{bound.lo, bound.hi}; };
    return {range(box.x), range(box.Q_sq), range(box.z), range(box.ph_t_sq)};
}

inline sf::Domain as_domain(PerSfAxis<sf::Range> const& ranges) {
    return {ranges[x_axis], ranges[z_axis], ranges[Q_sq_axis], ranges[ph_t_sq_axis]};
}

constexpr std::size_t sf_planes(kernels::Polarised polarised) {
    return !polarised.target ? 1 : polarised.beam ? 3 : 2;
}

/// Stores the functions that a run with these spins reads.
inline void store_values(HostTable<4>& table, HostTable<4>::Node const& node, sf::Values const& values,
                         kernels::Polarised polarised) {
    for (int i = 0; i < kernels::sf_count; ++i) {
        if (!kernels::is_computed(i, polarised)) continue;
        int const slot = kernels::tabulated_slot(i);
        auto const plane = static_cast<std::size_t>(slot / kernels::row_width);
        table.row(node, plane)[slot % kernels::row_width] = values[static_cast<std::size_t>(i)];
    }
}

/// The reverse. The other functions are zero.
inline sf::Values load_values(HostTable<4> const& table, HostTable<4>::Node const& node,
                              kernels::Polarised polarised) {
    sf::Values values{};
    for (int i = 0; i < kernels::sf_count; ++i) {
        if (!kernels::is_computed(i, polarised)) continue;
        int const slot = kernels::tabulated_slot(i);
        values[i] = table.row(node, slot / kernels::row_width)[slot % kernels::row_width];
    }
    return values;
}

}  // namespace sidis::host
