#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <sidis/statistics.hpp>

#include "kernels/sampling/map_choices.hpp"

namespace sidis::host {

/// Every grid starts with these channels, and a file that names none has no others.
inline std::vector<std::string> first_channel_names() {
    return {"non_radiative", "low_R_incoming", "low_R_outgoing", "high_R_incoming", "high_R_outgoing"};
}

/// A frozen sampler. With the seed, it fixes every trial.
struct Grid {
    kernels::MapChoices maps;  ///< Those that the edges refer to.
    int channels = 0, axes = 0, bins = 0;
    std::vector<std::string> channel_names = first_channel_names();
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
    visit("map_version", grid.maps.version);
    visit("photon_split", grid.maps.photon_split);
    if (grid.maps.version >= 2) visit("hadron_about_beam", grid.maps.hadron_about_beam);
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
