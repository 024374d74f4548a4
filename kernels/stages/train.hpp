#pragma once

#include "kernels/sampling/vegas.hpp"
#include "kernels/stages/columns.hpp"

// Unweighting pays for the largest weights, so training averages a high power of them.
namespace sidis::kernels {

/// A row of the training histograms is a count, then a sum in pieces of 32 bits each. Every piece stays exact
/// over 2^21 trials, so the sum spans 67 decades and does not depend on the order of its terms.
inline constexpr std::size_t most_exact_trials = std::size_t{1} << 21U;

template <RealNumber Real>
SIDIS_HD void split_exactly(Real value, Real (&row)[row_width]) {
    row[0] = 1.0;
    double quantum = 1;
    SIDIS_UNROLL
    for (int piece = 1; piece < row_width; ++piece) {
        quantum *= 0x1p-32;
        row[piece] = floor(value * (1 / quantum)) * quantum;
        value = value - row[piece];
    }
}

/// (mean of t^power)^(1/power) of a row.
SIDIS_HD double power_mean(double const* row, double power) {
    double sum = 0;
    for (int piece = row_width - 1; piece > 0; --piece) sum += row[piece];
    return sum > 0 ? exp(log(sum / row[0]) / power) : 0;
}

/// Counts of |w|/cap in logarithmic bins. The ends take what lies beyond them.
struct SpectrumBins {
    static constexpr int per_octave = 64, octaves_below = 28, count = 48 * per_octave;
};

struct AccumulateTraining {
    Trials trials;
    ChannelGrid grid;
    Columns in;
    double cap;  ///< Larger weights count as this.
    double power;
    Reals spectrum;   ///< This channel's.
    Reals bin_rows;   ///< This channel's [axis][grid_bins], or empty.
    Reals cell_rows;  ///< For the cells of all channels, or empty.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const size = abs(load_weight(at, in)) * (1 / cap);
        Real const log_size = log(max(size, 1e-300));
        Real const place =
            (log_size * 1.4426950408889634 + SpectrumBins::octaves_below) * SpectrumBins::per_octave;
        Real const counted[] = {select(size > 0, Real(1.0), Real(0.0))};
        at.add(spectrum, floor(clamp(place, 0.0, SpectrumBins::count - 0.5)), counted);

        Real row[row_width];
        split_exactly<Real>(exp(clamp(power * log_size, -200.0, 0.0)), row);
        Real const cell = at.load(in[col_cell]);
        if (!cell_rows.empty()) at.add(cell_rows, cell, row);
        if (bin_rows.empty()) return;
        Draw<Real> drawn;
        draw<Lane>(trials, grid, at.load(in[col_offset]), cell, drawn);
        SIDIS_UNROLL
        for (int axis = 0; axis < axis_count; ++axis) {
            if (axis < grid.axes) at.add(bin_rows, drawn.bin[axis] + axis * grid_bins, row);
        }
    }
};

/// Moves the edges of one axis of one channel; a launch has a point for each. Reference S7.
struct RefineGrid {
    static constexpr bool one_lane_only = true;

    ConstReals bin_rows;
    ConstReals edges;
    Reals refined;
    Reals masses;  ///< Room for grid_bins values an axis.
    double power;
    double damping;  ///< All axes react to the same rare region, so each takes only this power of the step.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        double const* const old = &edges[at.point * grid_edges];
        double* const moved = &refined[at.point * grid_edges];
        double* const mass = &masses[at.point * grid_bins];
        double const total = fill_masses(&bin_rows[at.point * grid_bins * row_width], mass);
        moved[0] = 0;
        int bin = 0;
        double before = 0;
        for (int edge = 1; edge < grid_bins; ++edge) {
            double const wanted = total * edge / grid_bins;
            while (bin < grid_bins - 1 && before + mass[bin] < wanted) before += mass[bin++];
            moved[edge] = old[bin] + (old[bin + 1] - old[bin]) * (wanted - before) / mass[bin];
        }
        moved[grid_bins] = 1;
    }

    /// A floor keeps every region in reach. An axis that saw no weight keeps its edges.
    SIDIS_HD double fill_masses(double const* rows, double* mass) const {
        auto const mean_of = [&](int bin) {
            return power_mean(rows + std::ptrdiff_t{bin} * row_width, power);
        };
        double previous = mean_of(0), current = previous, sum = 0;
        for (int bin = 0; bin < grid_bins; ++bin) {
            double const next = bin + 1 < grid_bins ? mean_of(bin + 1) : current;
            sum += mass[bin] = previous + 2 * current + next;
            previous = current;
            current = next;
        }
        double total = 0;
        for (int bin = 0; bin < grid_bins; ++bin) {
            total += mass[bin] = sum > 0 ? exp(damping * log(max(mass[bin] * grid_bins / sum, 0.1))) : 1;
        }
        return total;
    }
};

}  // namespace sidis::kernels
