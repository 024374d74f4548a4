#pragma once

#include "kernels/physics/kinematics.hpp"
#include "kernels/physics/tensor.hpp"

// The leptonic tensors without a real photon, exact in the lepton mass. Cross sections are
// d sigma/(dx dy dz dph_t_sq dphi_h dphi), in GeV^-4.
namespace sidis::kernels {

/// What multiplies a contraction of tensors, for hadrons that absorb a photon of this Sx and Q^2. Reference
/// X3.
template <RealNumber Real>
SIDIS_HD Real flux_factor(Setup const& s, LeptonSide<Real> const& l, Real const& alpha,
                          Real const& absorbed_Sx, Real const& absorbed_Q_sq) {
    return s.S / (4 * s.lS) * square(alpha * l.Sx) * (absorbed_Sx + 2 * s.M * s.M) /
           (absorbed_Sx * square(absorbed_Q_sq) * absorbed_Q_sq);
}

/// `born` times the Born tensor plus `pauli` times that of the anomalous magnetic moment per unit form
/// factor. Reference X3.
template <RealNumber Real>
SIDIS_HD Tensor<Real> elastic_tensor(Setup const& s, Kinematics<Real> const& kin, Real const& born,
                                     Real const& pauli) {
    LeptonSide<Real> const& l = kin.lepton;
    Angle<Real> const& phi_h = kin.hadron.phi_h;
    Projected<Real> const K{l.Sp * l.Q * l.over_rY, 2 * l.kt * phi_h.cos, -2 * l.kt * phi_h.sin};  // k1 + k2
    Projected<Real> const scaled{born * K.c0, born * K.c1, born * K.c2};
    Real const trace = (born + 2 * pauli) * l.Q_sq;
    Tensor<Real> L{scaled.c0 * K.c0 - trace,
                   scaled.c0 * K.c1,
                   scaled.c0 * K.c2,
                   scaled.c1 * K.c1 + trace,
                   scaled.c1 * K.c2,
                   scaled.c2 * K.c2 + trace,
                   0.0,
                   0.0,
                   0.0};
    if (!s.polarised.beam) return L;

    double const m_sq = s.m * s.m;
    Real const along_K = (2 * s.S * born + (2 * s.S + l.Sx) * pauli) * l.Q * (1 / s.rS);
    Real const along_P = (l.Q_sq * pauli - 4 * m_sq * (born + pauli)) * l.rY * (1 / s.rS);
    L.v0 = along_K * K.c0 + along_P;
    L.v1 = along_K * K.c1;
    L.v2 = along_K * K.c2;
    return L;
}

template <RealNumber Real>
SIDIS_HD Real born_flux(Setup const& s, LeptonSide<Real> const& l, Real const& alpha) {
    return flux_factor(s, l, alpha, l.Sx, l.Q_sq);
}

}  // namespace sidis::kernels
