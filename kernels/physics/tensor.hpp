#pragma once

#include "kernels/model/sf.hpp"
#include "kernels/physics/setup.hpp"

namespace sidis::kernels {

/// A leptonic or hadronic tensor. Both are orthogonal to q, which leaves three directions: the longitudinal
/// polarisation (0) and the hadron frame's x and y (1, 2). `m` is the symmetric part, and `v` the
/// antisymmetric part, which the beam's helicity multiplies. Reference X1.
template <RealNumber Real>
struct Tensor {
    Real m00, m01, m02, m11, m12, m22;
    Real v0, v1, v2;
};

/// A four-vector's components along those three directions.
template <RealNumber Real>
struct Projected {
    Real c0, c1, c2;
};

template <RealNumber Real>
SIDIS_HD Tensor<Real> zero_tensor() {
    return {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
}

template <RealNumber Real>
SIDIS_HD Tensor<Real> operator+(Tensor<Real> const& a, Tensor<Real> const& b) {
    return {a.m00 + b.m00, a.m01 + b.m01, a.m02 + b.m02, a.m11 + b.m11, a.m12 + b.m12,
            a.m22 + b.m22, a.v0 + b.v0,   a.v1 + b.v1,   a.v2 + b.v2};
}

template <RealNumber Real>
SIDIS_HD Tensor<Real> operator*(Real const& f, Tensor<Real> const& a) {
    return {f * a.m00, f * a.m01, f * a.m02, f * a.m11, f * a.m12, f * a.m22, f * a.v0, f * a.v1, f * a.v2};
}

/// The part of the hadronic tensor that is there without a target spin. Its other entries are zero.
template <RealNumber Real>
struct UnpolarisedTensor {
    Real m00, m01, m11, m22, v2;
};

/// Reference X2.
template <RealNumber Real>
SIDIS_HD UnpolarisedTensor<Real> unpolarised_tensor(Sf<Real> const& F) {
    using namespace sf;
    return {F[F_UUL], F[F_UU_cos_phih], F[F_UUT] + F[F_UU_cos_2phih], F[F_UUT] - F[F_UU_cos_2phih],
            -F[F_LU_sin_phih]};
}

/// The part that is linear in the target's spin eta, given in the hadron frame. Positive S_L of the Trento
/// convention points against q, so it is -eta.z. Reference X2.
template <RealNumber Real>
SIDIS_HD Tensor<Real> polarised_tensor(Sf<Real> const& F, Vec3<Real> const& eta, bool beam_polarised) {
    using namespace sf;
    Real const sivers = eta.y * F[F_UTT_sin_phih_m_phis];
    Real const collins = eta.y * (F[F_UT_sin_phih_p_phis] - F[F_UT_sin_3phih_m_phis]);
    Tensor<Real> w = zero_tensor<Real>();
    w.m00 = -eta.y * F[F_UTL_sin_phih_m_phis];
    w.m11 = collins - sivers;
    w.m22 = -collins - sivers;
    w.m01 = eta.y * (F[F_UT_sin_phis] - F[F_UT_sin_2phih_m_phis]);
    w.m02 = eta.z * F[F_UL_sin_phih] - eta.x * (F[F_UT_sin_phis] + F[F_UT_sin_2phih_m_phis]);
    w.m12 = eta.z * F[F_UL_sin_2phih] - eta.x * (F[F_UT_sin_phih_p_phis] + F[F_UT_sin_3phih_m_phis]);
    if (!beam_polarised) return w;
    w.v0 = eta.x * F[F_LT_cos_phih_m_phis] - eta.z * F[F_LL];
    w.v1 = eta.x * (F[F_LT_cos_phis] + F[F_LT_cos_2phih_m_phis]) - eta.z * F[F_LL_cos_phih];
    w.v2 = eta.y * (F[F_LT_cos_phis] - F[F_LT_cos_2phih_m_phis]);
    return w;
}

template <RealNumber Real>
struct HadronicTensor {
    UnpolarisedTensor<Real> unpolarised;
    Tensor<Real> polarised;  ///< Set only for a polarised target.
};

/// A cross section by beam (unpolarised, longitudinal) and target (unpolarised, polarised). `up` and `lp`
/// include the target's spin vector; `lu` and `lp` are per unit helicity.
template <RealNumber Real>
struct Parts {
    Real uu, up, lu, lp;

    /// `target_sign` is -1 for the reversed spin.
    SIDIS_HD Real total(Real const& helicity, Real const& target_sign = 1.0) const {
        return uu + target_sign * up + helicity * (lu + target_sign * lp);
    }
    SIDIS_HD friend Parts operator+(Parts const& a, Parts const& b) {
        return {a.uu + b.uu, a.up + b.up, a.lu + b.lu, a.lp + b.lp};
    }
    SIDIS_HD friend Parts operator*(Real const& factor, Parts const& a) {
        return {factor * a.uu, factor * a.up, factor * a.lu, factor * a.lp};
    }
};

/// Reference X1.
template <RealNumber Real>
SIDIS_HD Parts<Real> contract(Tensor<Real> const& L, HadronicTensor<Real> const& hadronic,
                              Polarised polarised) {
    UnpolarisedTensor<Real> const& u = hadronic.unpolarised;
    Tensor<Real> const& p = hadronic.polarised;
    Parts<Real> parts{L.m00 * u.m00 + L.m11 * u.m11 + L.m22 * u.m22 + 2 * L.m01 * u.m01, 0.0, 0.0, 0.0};
    if (polarised.beam) parts.lu = L.v2 * u.v2;
    if (polarised.target) {
        parts.up = L.m00 * p.m00 + L.m11 * p.m11 + L.m22 * p.m22 +
                   2 * (L.m01 * p.m01 + L.m02 * p.m02 + L.m12 * p.m12);
        if (polarised.beam) parts.lp = L.v0 * p.v0 + L.v1 * p.v1 + L.v2 * p.v2;
    }
    return parts;
}

}  // namespace sidis::kernels
