#pragma once

namespace sidis::kernels {

/// What a trained grid fixes about the maps. Grid files keep it.
struct MapChoices {
    /// From 2 on, the cuts on r and on a fixed target's lab.theta_q are limits, and `hadron_about_beam`
    /// exists.
    int version = 1;
    /// The share of the largest R below which a radiative trial builds its hadron before its photon.
    double photon_split = 0;
    /// 1 if the hadron's direction is sampled by its lab angles, and 0 if about the virtual photon.
    int hadron_about_beam = 0;
};

inline constexpr int latest_map_version = 2;
inline constexpr double usual_photon_split = 0.1, no_photon_split = 1;

}  // namespace sidis::kernels
