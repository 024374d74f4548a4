#pragma once

#include "kernels/physics/born.hpp"

// Emission of one real photon from either lepton, exact in the lepton mass. The hadrons absorb q - k, so
// their tensor is taken in the shifted frame: the hadron frame of q - k. Cross sections are also differential
// in dtau dphi_k dR, in GeV^-6.
namespace sidis::kernels {

template <RealNumber Real>
struct Emission {
    Tensor<Real> tensor;  ///< Leptonic, in the shifted frame.
    Real factor;          ///< rad is this times the contraction.
    Real eikonal;         ///< rad tends to this times born as R -> 0.
    SfPoint<Real> shifted;
    Vec3<Real> eta;  ///< The target's spin in the shifted frame.
    Real hl;         ///< The hadron's momentum along q - k.
};

/// Carries vectors from the lepton frame to the shifted frame. Reference X6.
template <RealNumber Real>
struct ShiftedFrame {
    Angle<Real> phi_k, tilt, azimuth;

    SIDIS_HD Vec3<Real> tilted(Vec3<Real> const& v) const {
        Vec3<Real> const u = turn(v, phi_k);
        return {u.x * tilt.cos + u.z * tilt.sin, u.y, u.z * tilt.cos - u.x * tilt.sin};
    }
    SIDIS_HD Vec3<Real> operator()(Vec3<Real> const& v) const { return turn(tilted(v), azimuth); }
};

/// Reference X6 and X7.
template <RealNumber Real>
SIDIS_HD_CALL Emission<Real> emission(Setup const& s, Kinematics<Real> const& kin,
                                      PhotonDirection<Real> const& k, Real const& R, Real const& alpha) {
    LeptonSide<Real> const& l = kin.lepton;
    HadronSide<Real> const& h = kin.hadron;
    double const m_sq = s.m * s.m;
    Emission<Real> e;

    Real const d1 = R * k.d1, d2 = R * k.d2, d = R * k.tau, d_sum = d1 + d2;
    Real const Sx = l.Sx - R, Q_sq = l.Q_sq + d;
    auto const [Q, over_Q] = root_of(Q_sq);
    auto const [rY, over_rY] = root_of(Sx * Sx + 4 * s.M * s.M * Q_sq);

    ShiftedFrame<Real> frame{k.phi_k, {R * k.sk * over_rY, (l.rY - R * (1 - k.cm)) * over_rY}, {}};
    Vec3<Real> const ph = frame.tilted({h.ht * h.phi_h.cos, h.ht * h.phi_h.sin, h.hl});
    Real const ph_t_sq = ph.x * ph.x + ph.y * ph.y;
    Real const over_ht = root_of(ph_t_sq).inverse;
    frame.azimuth = {select(ph_t_sq > 0, ph.y * over_ht, 0.0), select(ph_t_sq > 0, ph.x * over_ht, 1.0)};
    Real const over_Sx = 1 / Sx;
    e.shifted = {Q_sq * over_Sx, h.z * l.Sx * over_Sx, Q_sq, ph_t_sq};
    e.hl = ph.z;
    e.eta = s.polarised.target ? frame(kin.spin) : kin.spin;

    // K is k1 + k2 and G is k.
    Real const longitudinal = over_rY * over_Q;
    Vec3<Real> const K_space = frame({2 * l.kt, 0.0, l.Sp * l.nu * l.over_rY});
    Projected<Real> const K{(Q_sq * l.Sp - 0.5 * Sx * d_sum) * longitudinal, K_space.x, K_space.y};
    Real const G_t = l.qv * frame.tilt.sin;
    Projected<Real> const G{(Q_sq * R + 0.5 * Sx * d) * longitudinal, G_t * frame.azimuth.cos,
                            -G_t * frame.azimuth.sin};

    // L = of_KK K K + of_KG (K G + G K) + of_GG G G + of_T diag(-1, 1, 1). J is the eikonal factor.
    Real const n = 1 / (d1 * d2);
    Real const J = 4 * n * (l.Q_sq - m_sq * d * d * n);
    Real const of_KK = J + 4 * d * n, of_KG = -4 * m_sq * d * d_sum * n * n, of_GG = of_KK - 16 * m_sq * n;
    Real const of_T = Q_sq * J + 2 * (d1 * d1 + d2 * d2) * n;
    Projected<Real> const A{of_KK * K.c0 + of_KG * G.c0, of_KK * K.c1 + of_KG * G.c1,
                            of_KK * K.c2 + of_KG * G.c2};
    Projected<Real> const B{of_KG * K.c0 + of_GG * G.c0, of_KG * K.c1 + of_GG * G.c1,
                            of_KG * K.c2 + of_GG * G.c2};
    e.tensor = {K.c0 * A.c0 + G.c0 * B.c0 - of_T,
                K.c0 * A.c1 + G.c0 * B.c1,
                K.c0 * A.c2 + G.c0 * B.c2,
                K.c1 * A.c1 + G.c1 * B.c1 + of_T,
                K.c1 * A.c2 + G.c1 * B.c2,
                K.c2 * A.c2 + G.c2 * B.c2 + of_T,
                0.0,
                0.0,
                0.0};
    if (s.polarised.beam) {
        Real const scale = Q * (4 / s.rS);
        Real const spin = (s.S - 2 * m_sq * R * d2 * n) * n;
        Real const along_K = scale * (0.5 * s.S * J + spin * d);
        Real const along_G =
            scale * (0.5 * s.S * J + spin * d_sum - n * (2 * s.S * l.Q_sq + 4 * m_sq * l.Sx));
        e.tensor.v0 = along_K * K.c0 + along_G * G.c0 - 4 * m_sq / s.rS * J * rY;
        e.tensor.v1 = along_K * K.c1 + along_G * G.c1;
        e.tensor.v2 = along_K * K.c2 + along_G * G.c2;
    }

    Real const photon_phase_space = alpha * R * l.over_rY * (1 / (8 * PI * PI));
    // The structure functions describe only hadrons that move forward along the absorbed photon.
    e.factor = photon_phase_space * max(ph.z, 0.0) / h.hl * flux_factor(s, l, alpha, Sx, Q_sq);
    e.eikonal = photon_phase_space * J;
    return e;
}

}  // namespace sidis::kernels
