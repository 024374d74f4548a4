#pragma once

#include <array>
#include <string_view>
#include <tuple>

#include "kernels/stages/weigh.hpp"

// The table of channels. A channel is a part of the phase space with a map and a VEGAS grid of its own.
namespace sidis::kernels {

/// Into how many slices the cells cut each SamplingAxis.
using Slices = std::array<std::int32_t, axis_count>;

struct ChannelFacts {
    std::string_view name;  ///< Grid files know it by this, so it cannot change.
    int event_type;         ///< The `type` of its events, which also picks their tally.
    int axes;               ///< It takes the first so many SamplingAxis.
    double first_share;     ///< Of the trials, before any training.
    Slices coarse, fine;    ///< Training tries the fine cells if the coarse ones do poorly.
    /// Its stage can add a Born tensor, and `rc_method exact` adds soft photons to its weight.
    bool holds_born = false;
    bool needs_photon_split = false;  ///< It is empty if the grid has none.
};

/// `Map` is a Weighing that takes a trial to its point and leaves a query.
template <class Map>
struct ChannelRow {
    ChannelFacts facts;
    Map map;
};
template <class Map>
ChannelRow(ChannelFacts, Map) -> ChannelRow<Map>;

/// The number of a row is the `mc_channel` of its events, so new rows go to the end.
inline auto channel_rows() {
    auto const radiative = [](std::string_view name, PhotonRegion::Lepton near, PhotonRegion::Energy energy) {
        ChannelFacts const low{
            name, 2, axis_count, 1, {2, 4, 3, 4, 1, 1, 1, 1, 1}, {3, 7, 5, 7, 1, 1, 1, 1, 1}};
        ChannelFacts const high{
            name, 2, axis_count, 1, {2, 3, 3, 3, 1, 1, 1, 1, 4}, {2, 5, 4, 4, 1, 1, 1, 1, 6}, false, true};
        return ChannelRow{energy == PhotonRegion::low_R ? low : high, MapRadiative{{}, {near, energy}}};
    };
    return std::tuple{
        ChannelRow{{"non_radiative",
                    1,
                    measured_axes,
                    3,
                    {3, 6, 6, 8, 1, 1, 1, 1, 1},
                    {5, 12, 10, 12, 1, 1, 1, 1, 1},
                    true},
                   MapNonRadiative{}},
        radiative("low_R_incoming", PhotonRegion::incoming, PhotonRegion::low_R),
        radiative("low_R_outgoing", PhotonRegion::outgoing, PhotonRegion::low_R),
        radiative("high_R_incoming", PhotonRegion::incoming, PhotonRegion::high_R),
        radiative("high_R_outgoing", PhotonRegion::outgoing, PhotonRegion::high_R),
    };
}

}  // namespace sidis::kernels
