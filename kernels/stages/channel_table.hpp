#pragma once

#include <array>
#include <string_view>
#include <tuple>

#include "kernels/stages/exclusive.hpp"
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
    bool exclusive = false;           ///< ContractExclusive answers its queries.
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
    auto const low_R = [](std::string_view name, PhotonRegion::Lepton near) {
        return ChannelRow{{.name = name,
                           .event_type = 2,
                           .axes = axis_count,
                           .first_share = 1,
                           .coarse = {2, 4, 3, 4, 1, 1, 1, 1, 1},
                           .fine = {3, 7, 5, 7, 1, 1, 1, 1, 1}},
                          MapRadiative{{}, {near, PhotonRegion::low_R}}};
    };
    auto const high_R = [](std::string_view name, PhotonRegion::Lepton near) {
        return ChannelRow{{.name = name,
                           .event_type = 2,
                           .axes = axis_count,
                           .first_share = 1,
                           .coarse = {2, 3, 3, 3, 1, 1, 1, 1, 4},
                           .fine = {2, 5, 4, 4, 1, 1, 1, 1, 6},
                           .needs_photon_split = true},
                          MapRadiative{{}, {near, PhotonRegion::high_R}}};
    };
    auto const exclusive = [](std::string_view name, PhotonRegion::Lepton near) {
        return ChannelRow{{.name = name,
                           .event_type = 3,
                           .axes = exclusive_axes,
                           .first_share = 0.5,
                           .coarse = {2, 3, 3, 3, 2, 1, 1, 1, 1},
                           .fine = {2, 4, 4, 5, 3, 1, 1, 1, 1},
                           .exclusive = true},
                          MapExclusive{{}, near}};
    };
    return std::tuple{
        ChannelRow{{.name = "non_radiative",
                    .event_type = 1,
                    .axes = measured_axes,
                    .first_share = 3,
                    .coarse = {3, 6, 6, 8, 1, 1, 1, 1, 1},
                    .fine = {5, 12, 10, 12, 1, 1, 1, 1, 1},
                    .holds_born = true},
                   MapNonRadiative{}},
        low_R("low_R_incoming", PhotonRegion::incoming),
        low_R("low_R_outgoing", PhotonRegion::outgoing),
        high_R("high_R_incoming", PhotonRegion::incoming),
        high_R("high_R_outgoing", PhotonRegion::outgoing),
        exclusive("exclusive_incoming", PhotonRegion::incoming),
        exclusive("exclusive_outgoing", PhotonRegion::outgoing),
    };
}

}  // namespace sidis::kernels
