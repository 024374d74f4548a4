#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <sidis/statistics.hpp>

namespace sidis::host {

/// A frozen sampler. With the seed, it fixes every trial.
struct Grid {
    /// Of the phase-space maps that the edges refer to.
    int map_version = 1;
    /// The share of the largest R below which a radiative trial builds its hadron before its photon.
    double photon_split = 0;
    int channels = 0, axes = 0, bins = 0;
    std::vector<double> edges;  ///< [channel][axis][bins + 1], from 0 to 1.
    /// [channel][axis]: the equal slices into which the grid's input is cut. A cell is one slice of each
    /// axis.
    std::vector<std::int32_t> slices;
    /// The probability of each cell, channel after channel, times 2^32: whole numbers that sum to 2^32.
    std::vector<double> cell_shares;

    double w_max = 0;  ///< GeV^-2; leaves under 1e-3 of the cross section in overweights.
    /// Trials of the last pass by |w|: bin i starts at w_max * spectrum_start * spectrum_ratio^i.
    std::vector<double> spectrum;
    double spectrum_start = 0, spectrum_ratio = 0;
    RunStatistics last_pass;

    /// What it was trained for: `physics_keys`, and the model's fingerprint under the key "model".
    std::map<std::string, std::string> physics;
    /// Of the run that trained it, and so of `last_pass`.
    Warnings warnings{};
    SampledLimits limits{};
};

/// Calls `visit(name, member)` for each single number that fixes the trials.
template <class AnyGrid, class Visit>
void for_each_grid_number(AnyGrid& grid, Visit const& visit) {
    visit("map_version", grid.map_version);
    visit("photon_split", grid.photon_split);
    visit("channels", grid.channels);
    visit("axes", grid.axes);
    visit("bins", grid.bins);
    visit("w_max", grid.w_max);
    visit("spectrum_start", grid.spectrum_start);
    visit("spectrum_ratio", grid.spectrum_ratio);
}

/// Likewise for each array.
template <class AnyGrid, class Visit>
void for_each_grid_array(AnyGrid& grid, Visit const& visit) {
    visit("edges", grid.edges);
    visit("slices", grid.slices);
    visit("cell_shares", grid.cell_shares);
    visit("spectrum", grid.spectrum);
}

}  // namespace sidis::host
