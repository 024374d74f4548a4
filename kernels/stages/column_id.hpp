#pragma once

#include "kernels/physics/coefficients.hpp"
#include "kernels/sampling/point_maps.hpp"

// The words of column_table.inc, and a number for each of its rows.
namespace sidis::kernels {

enum ColumnId : int {
#define EVENT_COLUMN(id, ...) col_##id,
#define LABEL(id, ...) col_##id,
#define WORK_COLUMN(id, ...) col_##id,
#include "kernels/stages/column_table.inc"
    column_count
};

/// In an event. Trials hold whole numbers as reals too.
enum class ColumnType { real, integer };

/// The columns that one row of an event stands for. Each value is their number.
enum class Members : int {
    one = 1,
    four_vector = 4,
    sampling_axes = axis_count,
    structure_functions = sf_count
};

/// Who fills a column. Stores are asked for all columns of a filler at once.
enum class Filler {
    // For trials.
    maps,
    flips,  ///< The maps, if spins flip.
    weigh,
    nuclei,  ///< Weigh, for a target of protons and neutrons.
    born,    ///< Weigh, if asked.
    parts,   ///< The maps and Weigh, if asked.
    lost_tail,
    bins,
    accept,
    labels,
    lists,
    query,
    // For events.
    momenta,
    model,
    variables,
    // For the caller's points.
    cross_sections,
    integrals,
    coefficients,
    patches,
};

inline constexpr int most_query_tensors = 2, patch_sum_count = 4;

struct ColumnRow {
    int members;
    Filler filler;
    ColumnType type = ColumnType::real;
};

inline constexpr ColumnRow column_rows[] = {
#define EVENT_COLUMN(id, name, unit, type, members, filler, stored) \
    {static_cast<int>(Members::members), Filler::filler, ColumnType::type},
#define LABEL(id, name, unit, type, ...) {1, Filler::labels, ColumnType::type},
#define WORK_COLUMN(id, members, filler) {members, Filler::filler},
#include "kernels/stages/column_table.inc"
};

}  // namespace sidis::kernels
