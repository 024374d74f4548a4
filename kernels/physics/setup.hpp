#pragma once

#include "kernels/model/sf.hpp"

namespace sidis::kernels {

template <RealNumber Real>
struct Vec3 {
    Real x, y, z;
};

/// What all points of a run share. Masses and energies are in GeV.
struct Setup {
    double m, M, mh;  ///< Lepton, target, hadron.
    double Mth;       ///< Least mass of the unseen hadrons.
    double S;         ///< 2 P.k1
    double lS, rS;    ///< S^2 - 4 M^2 m^2 and its root.
    double log_m_sq;
    double k_soft;           ///< Photon energy that divides the event types, with the unseen system at rest.
    double continued_below;  ///< The model's lowest Q^2 if it is continued below that, else 0.
    double beam_pol;
    Vec3<double> target_pol;  ///< Target at rest, beam along +z.
    Polarised polarised;
    bool exponentiate;
    bool running_alpha;
    bool collider;
    double boost;  ///< e^rapidity of the target in the lab; 1 for a fixed target.
    double Mr;     ///< The nucleon that recoils in the exclusive tail.
};

inline Setup make_setup(double m, double M, double mh, double Mth, double S) {
    double const lS = S * S - 4 * M * M * m * m;
    return {.m = m,
            .M = M,
            .mh = mh,
            .Mth = Mth,
            .S = S,
            .lS = lS,
            .rS = sqrt(lS),
            .log_m_sq = log(m * m),
            .boost = 1};
}

}  // namespace sidis::kernels
