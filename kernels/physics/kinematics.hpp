#pragma once

#include <sidis/constants.hpp>

#include "kernels/physics/setup.hpp"

// All frames have the target at rest. The lepton frame has z along q = k1 - k2 and x along the leptons'
// transverse momentum. The hadron frame is that, turned by phi_h. The symbols and sections are those of
// docs/reference. Invariants are formed from light-cone components v0 +- vz, which stay accurate at collider
// energies.
namespace sidis::kernels {

template <RealNumber Real>
struct LightCone {
    Real plus, minus;
};

/// The larger component is a sum, and the smaller one follows from the mass shell. Reference K2.
template <RealNumber Real>
SIDIS_HD LightCone<Real> light_cone(Real const& energy, Real const& pz, Real const& transverse_mass_sq) {
    Real const larger = energy + abs(pz);
    Real const smaller = transverse_mass_sq / larger;
    return {select(pz >= 0, larger, smaller), select(pz >= 0, smaller, larger)};
}

/// The leptons and the virtual photon, in the lepton frame.
template <RealNumber Real>
struct LeptonSide {
    Real Q_sq, Q, Sx, X, Sp, rY, over_rY;
    Real kt, nu, qv, W_sq;
    Angle<Real> beam;  ///< Between the beam and q.
    LightCone<Real> q, k1, k2;
    Real k2_z;
    Mask<Real> physical;
};

/// X is S - Sx, passed in because it is best formed as (1 - y) S. Reference K2.
template <RealNumber Real>
SIDIS_HD LeptonSide<Real> lepton_side(Setup const& s, Real const& Q_sq, Real const& Sx, Real const& X) {
    double const M_sq = s.M * s.M, over_2M = 0.5 / s.M;
    Real const lY = Sx * Sx + 4 * M_sq * Q_sq;
    Real const l1 = Q_sq * (s.S * X - M_sq * Q_sq) - s.m * s.m * lY;
    LeptonSide<Real> l;
    l.Q_sq = Q_sq;
    l.Q = sqrt(Q_sq);
    l.Sx = Sx;
    l.X = X;
    l.Sp = s.S + X;
    Root<Real> const rY = root_of(lY);
    l.rY = rY.value;
    l.over_rY = rY.inverse;
    l.kt = sqrt(l1) * l.over_rY;
    l.nu = Sx * over_2M;
    l.qv = l.rY * over_2M;
    l.W_sq = M_sq + Sx - Q_sq;
    l.physical = l1 >= 0 && Q_sq > 0 && Sx > 0;

    Real const k1_z = (s.S * Sx + 2 * M_sq * Q_sq) * l.over_rY * over_2M;
    Real const mt_sq = s.m * s.m + l.kt * l.kt;
    double const over_beam_momentum = 2 * s.M / s.rS;
    l.beam = {l.kt * over_beam_momentum, k1_z * over_beam_momentum};
    l.q.plus = l.nu + l.qv;
    l.q.minus = -Q_sq / l.q.plus;
    l.k1.plus = s.S * over_2M + k1_z;
    l.k1.minus = mt_sq / l.k1.plus;
    l.k2_z = (X * Sx - 2 * M_sq * Q_sq) * l.over_rY * over_2M;
    l.k2 = light_cone(X * over_2M, l.k2_z, mt_sq);
    return l;
}

/// The detected hadron and the unseen system PX = P + q - ph, which includes any real photon.
template <RealNumber Real>
struct HadronSide {
    Real z, Eh, ph_t_sq, ht, hl;
    Angle<Real> phi_h;
    LightCone<Real> ph, PX;
    Real mx_sq, mx, over_mx;
};

/// Reference K3.
template <RealNumber Real>
SIDIS_HD HadronSide<Real> hadron_side(Setup const& s, LeptonSide<Real> const& l, Real const& z,
                                      Real const& ph_t_sq, Angle<Real> const& phi_h) {
    HadronSide<Real> h;
    h.z = z;
    h.Eh = z * l.nu;
    h.ph_t_sq = ph_t_sq;
    h.ht = sqrt(ph_t_sq);
    h.hl = sqrt(h.Eh * h.Eh - s.mh * s.mh - ph_t_sq);
    h.phi_h = phi_h;
    h.ph.plus = h.Eh + h.hl;
    h.ph.minus = (s.mh * s.mh + ph_t_sq) / h.ph.plus;
    h.PX = {s.M + l.q.plus - h.ph.plus, s.M + l.q.minus - h.ph.minus};
    h.mx_sq = h.PX.plus * h.PX.minus - ph_t_sq;
    Root<Real> const mx = root_of(h.mx_sq);
    h.mx = mx.value;
    h.over_mx = mx.inverse;
    return h;
}

/// A direction of the target's rest frame, with the beam along +z, in the lepton frame. phi is the scattered
/// lepton's azimuth, from +y towards +x. Reference K4.
template <RealNumber Real>
SIDIS_HD Vec3<Real> in_lepton_frame(Vec3<double> const& pol, LeptonSide<Real> const& l, Real const& phi) {
    Angle<Real> const azimuth = sin_cos(phi);
    Real const radial = pol.x * azimuth.sin + pol.y * azimuth.cos;
    return {l.beam.cos * radial + l.beam.sin * pol.z, pol.y * azimuth.sin - pol.x * azimuth.cos,
            l.beam.cos * pol.z - l.beam.sin * radial};
}

template <RealNumber Real>
SIDIS_HD Vec3<Real> spin_in_lepton_frame(Setup const& s, LeptonSide<Real> const& l, Real const& phi) {
    if (!s.polarised.target) return {0.0, 0.0, 0.0};
    return in_lepton_frame(s.target_pol, l, phi);
}

/// The direction whose azimuth is phi_S.
SIDIS_HD Vec3<double> spin_axis(Setup const& s) {
    return s.polarised.target ? s.target_pol : Vec3<double>{0, 1, 0};
}

/// The Trento phi_S. Reference K4.
template <RealNumber Real>
SIDIS_HD Real spin_azimuth_at(Setup const& s, LeptonSide<Real> const& l, Real const& phi) {
    Vec3<Real> const spin = in_lepton_frame(spin_axis(s), l, phi);
    return atan2(spin.y, spin.x);
}

/// The same azimuth, as the value that lies in the 2 pi above `start`.
template <RealNumber Real>
SIDIS_HD Real in_turn_from(double start, Real const& azimuth) {
    return azimuth - 2 * PI * floor((azimuth - start) * (0.5 / PI));
}

/// The components of v in a frame turned about z by `angle`.
template <RealNumber Real>
SIDIS_HD Vec3<Real> turn(Vec3<Real> const& v, Angle<Real> const& angle) {
    return {v.x * angle.cos + v.y * angle.sin, v.y * angle.cos - v.x * angle.sin, v.z};
}

/// One point of the six-dimensional phase space.
template <RealNumber Real>
struct Kinematics {
    LeptonSide<Real> lepton;
    HadronSide<Real> hadron;
    Vec3<Real> spin;  ///< Of the target, in the lepton frame.

    SIDIS_HD SfPoint<Real> sf_point() const {
        return {lepton.Q_sq / lepton.Sx, hadron.z, lepton.Q_sq, hadron.ph_t_sq};
    }
    /// The target's spin in the hadron frame.
    SIDIS_HD Vec3<Real> eta() const { return turn(spin, hadron.phi_h); }
};

template <RealNumber Real>
struct Variables {
    Real x, y, z, ph_t_sq, phi_h, phi;
};

/// A point as trials and events hold it. R is 0 if it has no photon.
template <RealNumber Real>
struct StoredPoint {
    Variables<Real> v;
    Real tau, phi_k, R;
};

template <RealNumber Real>
SIDIS_HD LeptonSide<Real> lepton_side_at(Setup const& s, Variables<Real> const& v) {
    Real const Sx = v.y * s.S;
    return lepton_side<Real>(s, v.x * Sx, Sx, (1 - v.y) * s.S);
}

template <RealNumber Real>
SIDIS_HD_CALL Kinematics<Real> kinematics(Setup const& s, Variables<Real> const& v) {
    Kinematics<Real> k;
    k.lepton = lepton_side_at(s, v);
    k.hadron = hadron_side(s, k.lepton, v.z, v.ph_t_sq, sin_cos(v.phi_h));
    k.spin = spin_in_lepton_frame(s, k.lepton, v.phi);
    return k;
}

/// A root of a negative number leaves mx NaN, which fails the comparison.
template <RealNumber Real>
SIDIS_HD Mask<Real> is_physical(Setup const& s, Kinematics<Real> const& k) {
    HadronSide<Real> const& h = k.hadron;
    return k.lepton.physical && h.mx >= s.Mth && h.Eh > 0 && h.PX.plus > 0 && h.ht >= 0;
}

/// Twice the product of a lepton's momentum with a vector whose lepton-frame x component is `vx`. Reference
/// K3.
template <RealNumber Real>
SIDIS_HD Real twice_dot(LightCone<Real> const& lepton, Real const& kt, LightCone<Real> const& v,
                        Real const& vx) {
    return lepton.plus * v.minus + lepton.minus * v.plus - 2 * kt * vx;
}

/// 2 k.ph, for the momentum k of either lepton. Reference K3.
template <RealNumber Real>
SIDIS_HD Real twice_hadron_dot(Kinematics<Real> const& kin, LightCone<Real> const& lepton) {
    HadronSide<Real> const& h = kin.hadron;
    return twice_dot<Real>(lepton, kin.lepton.kt, h.ph, h.ht * h.phi_h.cos);
}

/// t = (q - ph)^2. Reference K7.
template <RealNumber Real>
SIDIS_HD Real momentum_transfer_sq(Setup const& s, Kinematics<Real> const& kin) {
    LeptonSide<Real> const& l = kin.lepton;
    return s.mh * s.mh - l.Q_sq - (l.q.plus * kin.hadron.ph.minus + l.q.minus * kin.hadron.ph.plus);
}

/// Reference K7.
template <RealNumber Real>
SIDIS_HD Real feynman_x(Setup const& s, Kinematics<Real> const& kin) {
    LeptonSide<Real> const& l = kin.lepton;
    return ((s.M + l.q.minus) * kin.hadron.ph.plus - (s.M + l.q.plus) * kin.hadron.ph.minus) / l.W_sq;
}

/// The largest photon energy, with the unseen system at rest. Reference K5.
template <RealNumber Real>
SIDIS_HD Real max_photon_energy(Setup const& s, HadronSide<Real> const& h) {
    return 0.5 * (h.mx_sq - s.Mth * s.Mth) * h.over_mx;
}

/// The direction of a real photon in the lepton frame. With R = 2 k.P its energy is R/(2 M).
template <RealNumber Real>
struct PhotonDirection {
    Real tau;     ///< k.q/k.P
    Real cp, cm;  ///< 1 + cos and 1 - cos of its angle to q.
    Real sk;      ///< The sine of that angle.
    Angle<Real> phi_k;
    Real d1, d2;  ///< k.k1/k.P and k.k2/k.P: the lepton propagators over R.
};

/// Reference K5.
template <RealNumber Real>
SIDIS_HD Real tau_min(LeptonSide<Real> const& l) {
    return -2 * l.Q_sq / (l.Sx + l.rY);
}

template <RealNumber Real>
SIDIS_HD Real tau_max(Setup const& s, LeptonSide<Real> const& l) {
    return (l.Sx + l.rY) / (2 * s.M * s.M);
}

/// Outside the range of tau, sk is NaN. Reference K5.
template <RealNumber Real>
SIDIS_HD_CALL PhotonDirection<Real> photon_direction(Setup const& s, LeptonSide<Real> const& l,
                                                     Real const& tau, Real const& phi_k) {
    PhotonDirection<Real> n;
    n.tau = tau;
    n.cp = 2 * s.M * s.M * (tau_max(s, l) - tau) * l.over_rY;
    n.cm = 2 * s.M * s.M * (tau - tau_min(l)) * l.over_rY;
    Real const root_cp = sqrt(n.cp), root_cm = sqrt(n.cm);
    n.sk = root_cp * root_cm;
    Angle<Real> const half = sin_cos(0.5 * phi_k);
    n.phi_k = {2 * half.sin * half.cos, 1 - 2 * half.sin * half.sin};
    // Sums of positive terms: the textbook form loses all its digits in the collinear peaks.
    Real const out_of_plane = 4 * l.kt * n.sk * half.sin * half.sin;
    auto const propagator = [&](Real const& k_plus) {
        return ((s.m * s.m * n.cp + square(l.kt * root_cp - k_plus * root_cm)) / k_plus + out_of_plane) /
               (2 * s.M);
    };
    n.d1 = propagator(l.k1.plus);
    n.d2 = propagator(l.k2.plus);
    return n;
}

/// Stored in single precision, tau can lie just outside its range.
template <RealNumber Real>
SIDIS_HD PhotonDirection<Real> stored_photon_direction(Setup const& s, LeptonSide<Real> const& l,
                                                       Real const& tau, Real const& phi_k) {
    return photon_direction(s, l, clamp(tau, tau_min(l) * (1 - 1e-15), tau_max(s, l) * (1 - 1e-15)), phi_k);
}

/// cos(phi_h - phi_k)
template <RealNumber Real>
SIDIS_HD Real cos_between(HadronSide<Real> const& h, PhotonDirection<Real> const& n) {
    return h.phi_h.cos * n.phi_k.cos + h.phi_h.sin * n.phi_k.sin;
}

/// k.PX/k.P. Reference K5.
template <RealNumber Real>
SIDIS_HD Real recoil_factor(Setup const& s, HadronSide<Real> const& h, PhotonDirection<Real> const& n) {
    return (h.PX.plus * n.cm + h.PX.minus * n.cp + 2 * h.ht * n.sk * cos_between(h, n)) * (0.5 / s.M);
}

/// R over k_0_bar, the photon's energy with the unseen system at rest.
template <RealNumber Real>
SIDIS_HD Real R_per_energy(Setup const& s, HadronSide<Real> const& h, PhotonDirection<Real> const& n) {
    return 2 * h.mx / recoil_factor(s, h, n);
}

}  // namespace sidis::kernels
