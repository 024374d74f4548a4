#pragma once

#include "kernels/physics/corrections.hpp"
#include "kernels/physics/radiative.hpp"

// The exclusive radiative tail: the unseen system is one nucleon and the photon, so the photon's direction
// fixes its energy. The cross section `excl` is differential in dtau dphi_k, but not in R, and is in GeV^-4.
namespace sidis::kernels {

/// The photon's k_0_bar, the same in every direction. Reference E2.
template <RealNumber Real>
SIDIS_HD Real exclusive_photon_energy(Setup const& s, HadronSide<Real> const& h) {
    return 0.5 * (h.mx_sq - s.Mr * s.Mr) * h.over_mx;
}

template <RealNumber Real>
SIDIS_HD Real exclusive_R(Setup const& s, HadronSide<Real> const& h, PhotonDirection<Real> const& k) {
    return exclusive_photon_energy(s, h) * R_per_energy(s, h, k);
}

/// With a softer photon the event belongs to the exclusive peak, which is no part of the tail.
template <RealNumber Real>
SIDIS_HD Mask<Real> has_exclusive_tail(Setup const& s, HadronSide<Real> const& h) {
    return exclusive_photon_energy(s, h) > s.k_soft;
}

/// excl is this times the contraction of an emission's tensor with the response functions. `R` is
/// exclusive_R. Reference E2.
template <RealNumber Real>
SIDIS_HD_CALL Real exclusive_factor(Setup const& s, Kinematics<Real> const& kin,
                                    PhotonDirection<Real> const& k, Real const& R, Real const& alpha) {
    LeptonSide<Real> const& l = kin.lepton;
    Real const W_sq = l.W_sq - R * (1 + k.tau), Q_sq = l.Q_sq + R * k.tau;
    Real const factor = s.S / (64 * square(PI * PI) * s.lS * s.M) * square(alpha * l.Sx) * R * W_sq *
                        l.over_rY / (kin.hadron.hl * recoil_factor(s, kin.hadron, k) * square(Q_sq));
    if (!s.exponentiate) return factor;
    SoftFactor<Real> soft = soft_factor(s, kin);
    soft.k_max = exclusive_photon_energy(s, kin.hadron);  // the mass threshold is no limit to this photon
    return factor * multiple_emission(s, soft, alpha, soft.k_max);
}

}  // namespace sidis::kernels
