#pragma once

#include <sidis/constants.hpp>

#include "kernels/physics/kinematics.hpp"

namespace sidis::kernels {

template <RealNumber Real>
struct MappedPhoton {
    PhotonDirection<Real> direction;
    Real jacobian;  ///< To dtau dphi_k.
};

/// The rapidity of either lepton with k1 + k2 at rest. Qm is sqrt(Q^2 + 4 m^2). Reference S3.
template <RealNumber Real>
SIDIS_HD Real lepton_rapidity(Setup const& s, Real const& Q, Real const& Qm) {
    return log((Qm + Q) * (0.5 / s.m));
}

/// One map for both collinear peaks. With k1 + k2 at rest, the eikonal factor is flat in the photon's azimuth
/// about the leptons and, but for the dead cones, in its rapidity along them.
/// `side` is +1 for the incoming lepton's half of the sphere and -1 for the other. Reference S3.
template <RealNumber Real>
SIDIS_HD_CALL MappedPhoton<Real> map_photon_direction(Setup const& s, LeptonSide<Real> const& l, double side,
                                                      Real const& u_rapidity, Real const& u_azimuth) {
    auto const [Qm, over_Qm] = root_of(l.Q_sq + 4 * s.m * s.m);
    Real const over_Q = 1 / l.Q;
    Real const over_beta = Qm * over_Q;
    Real const Y = lepton_rapidity(s, l.Q, Qm);
    Real const r = exp(2 * side * Y * u_rapidity), g = 1 / (1 + r);
    Real const cos_polar = (r - 1) * g * over_beta;
    Real const sin_polar = 2 * g * over_beta * sqrt_clipped(r - square(s.m * (1 + r) * over_Qm));
    Angle<Real> const half = sin_cos(PI * (u_azimuth - 0.5));
    Real const versine = 2 * half.sin * half.sin;

    // The target's momentum in that frame, and D = k.P per unit photon energy, free of cancellation.
    Real const P0 = 0.5 * l.Sp * over_Qm, Pz = 0.5 * l.Sx * over_Q, Pt = l.kt * l.rY * over_Q * over_Qm;
    Real const D =
        (square(P0 * cos_polar + Pz) + square(s.M * sin_polar)) / (P0 + cos_polar * Pz + Pt * sin_polar) +
        Pt * sin_polar * versine;
    Real const over_D = 1 / D;

    MappedPhoton<Real> mapped;
    PhotonDirection<Real>& k = mapped.direction;
    k.tau = -l.Q * cos_polar * over_D;
    k.d1 = Qm * g * over_D;
    k.d2 = r * k.d1;
    Real const over_qv = 2 * s.M * l.over_rY;
    Real const nx = l.Q * over_qv * (Pt - P0 * sin_polar * (1 - versine)) * over_D;
    Real const ny = 2 * s.M * sin_polar * half.sin * half.cos * over_D;
    Real const nz = (l.nu - s.M * k.tau) * over_qv;
    Real const sk_sq = max(nx * nx + ny * ny, 1e-200);
    Root<Real> const sk = root_of(sk_sq);
    k.sk = sk.value;
    k.phi_k = {ny * sk.inverse, nx * sk.inverse};
    LightCone<Real> const cone = light_cone<Real>(1.0, nz, sk_sq);
    k.cp = cone.plus;
    k.cm = cone.minus;
    mapped.jacobian = 4 * PI * Y * r * square(g * over_D) * over_beta * l.rY;
    return mapped;
}

/// The largest R that leaves room for a hadron of energy Eh and squared momentum p_sq. Reference S4.
template <RealNumber Real>
SIDIS_HD Real largest_R(Setup const& s, LeptonSide<Real> const& l, PhotonDirection<Real> const& k,
                        Real const& Eh, Real const& p_sq) {
    Real const a0 = (s.Mth * s.Mth - s.mh * s.mh) - l.W_sq + 2 * Eh * (s.M + l.nu);
    Real const a1 = 2 * s.M * (1 + k.tau) - 2 * Eh;
    Real const a = 4 * p_sq - a1 * a1, b = 4 * p_sq * l.qv * (1 - k.cm) + a0 * a1;
    Real const c = 4 * p_sq * l.qv * l.qv - a0 * a0;
    Real const root = sqrt_clipped(b * b - a * c);
    return 2 * s.M * select(b > 0, c, b - root) / select(b > 0, b + root, a);
}

}  // namespace sidis::kernels
