#pragma once

#include "kernels/physics/born.hpp"

// The two tensors in the paper's covariant basis, as theta_1..9 and H_1..9. The H_i are singular at ht = 0,
// and their sum with the theta_i cancels at large ht, so no cross section is computed this way.
namespace sidis::kernels {

inline constexpr int coefficient_count = 9;

/// Indexed from 0.
template <RealNumber Real>
struct Coefficients {
    Real of[coefficient_count];
};

/// The sum of theta_i H_i is C1/2 times the contraction of the tensors. Reference X9.
template <RealNumber Real>
struct CovariantBasis {
    Real P0, h0;  ///< The target and the hadron along the longitudinal polarisation.
    Real ht, nh;  ///< nh is the length of M q x ph.
    Real C1;

    /// For hadrons that absorb the photon of `at`, along which the detected one has momentum `hl`.
    SIDIS_HD CovariantBasis(Setup const& s, SfPoint<Real> const& at, Real const& hl) {
        Real const nu = at.Q_sq / (2 * s.M * at.x), qv = sqrt(nu * nu + at.Q_sq), Q = sqrt(at.Q_sq);
        LightCone<Real> const ph = light_cone<Real>(at.z * nu, hl, s.mh * s.mh + at.ph_t_sq);
        P0 = s.M * qv / Q;
        h0 = ((nu + qv) * ph.minus + at.Q_sq * ph.plus / (nu + qv)) / (2 * Q);
        ht = sqrt(at.ph_t_sq);
        nh = s.M * qv * ht;
        C1 = 4 * s.M * hl * (at.Q_sq + 2 * s.M * s.M * at.x) / square(at.Q_sq);
    }

    SIDIS_HD Coefficients<Real> theta(Tensor<Real> const& L) const {
        return {{0.5 * (L.m11 + L.m22 - L.m00), 0.5 * P0 * P0 * L.m00,
                 0.5 * (h0 * h0 * L.m00 + ht * ht * L.m11) - h0 * ht * L.m01, P0 * (h0 * L.m00 - ht * L.m01),
                 0.5 * P0 * ht * L.v2, -P0 * nh * L.m02, -0.5 * P0 * nh * L.v1,
                 nh * (ht * L.m12 - h0 * L.m02), 0.5 * nh * (ht * L.v0 - h0 * L.v1)}};
    }

    SIDIS_HD Coefficients<Real> H(Tensor<Real> const& w) const {
        Real const over_P0 = 1 / P0, by_ht = C1 / ht, by_nh = C1 / nh, over_ht = 1 / ht;
        Real const H1 = C1 * w.m22;
        Real const H3 = by_ht * over_ht * (w.m11 - w.m22);
        Real const H4 = -(by_ht * w.m01 + h0 * H3) * over_P0;
        Real const H8 = by_nh * over_ht * w.m12, H9 = by_nh * over_ht * w.v0;
        return {{H1, (C1 * w.m00 + H1 - h0 * h0 * H3 - 2 * P0 * h0 * H4) * square(over_P0), H3, H4,
                 by_ht * w.v2 * over_P0, -(by_nh * w.m02 + h0 * H8) * over_P0,
                 -(by_nh * w.v1 + h0 * H9) * over_P0, H8, H9}};
    }
};

template <RealNumber Real>
SIDIS_HD Tensor<Real> full_tensor(UnpolarisedTensor<Real> const& w) {
    return {w.m00, w.m01, 0.0, w.m11, 0.0, w.m22, 0.0, 0.0, w.v2};
}

/// The Pauli form factor at which elastic_tensor has the paper's normalisation of theta^AMM.
template <RealNumber Real>
SIDIS_HD Real unit_pauli(LeptonSide<Real> const& l) {
    return 2 / l.Q_sq;
}

}  // namespace sidis::kernels
