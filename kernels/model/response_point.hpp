#pragma once

#include <sidis/constants.hpp>

#include "kernels/model/sf.hpp"

// The 18 response functions of gamma* N -> h N' have the names and the order of the structure functions, and
// the unit GeV^-2.
namespace sidis::kernels {

inline constexpr double microbarn = 1000 / GEV_M2_TO_NB;  ///< In GeV^-2.

/// Their arguments. The momentum `ps` and the angle `theta` to the photon are the hadron's, with the photon
/// and the nucleon together at rest.
template <RealNumber Real>
struct ResponsePoint {
    Real Q_sq, W_sq, W, rY;
    Real above_nucleon;  ///< W^2 - M^2
    Real minus_t, ps;
    Angle<Real> theta;
};

/// For a nucleon of mass M that absorbs the photon of `at` and recoils with the mass Mr. `hl` is the hadron's
/// momentum along that photon. Reference E2.
template <RealNumber Real>
SIDIS_HD_CALL ResponsePoint<Real> response_point(double M, double Mr, SfPoint<Real> const& at,
                                                 Real const& hl) {
    Real const Sx = at.Q_sq / at.x;
    ResponsePoint<Real> p;
    p.Q_sq = at.Q_sq;
    p.above_nucleon = Sx - at.Q_sq;
    p.W_sq = M * M + p.above_nucleon;
    p.W = sqrt(p.W_sq);
    p.rY = sqrt(Sx * Sx + 4 * M * M * at.Q_sq);
    p.minus_t = Sx * (1 - at.z) + (M - Mr) * (M + Mr);
    Real const along = ((2 * M * M + Sx) * hl - p.rY * at.z * Sx * (0.5 / M)) / (2 * M * p.W);
    Root<Real> const ps = root_of(along * along + at.ph_t_sq);
    p.ps = ps.value;
    p.theta = {sqrt(at.ph_t_sq) * ps.inverse, along * ps.inverse};
    return p;
}

/// The functions that need no spin.
template <RealNumber Real>
struct UnpolarisedResponse {
    Real T, L, LT, TT;
};

/// How many of the two photons in a function are longitudinal.
SIDIS_HD constexpr int longitudinal_photons(int index) {
    using namespace sf;
    if (index == F_UUL || index == F_UTL_sin_phih_m_phis) return 2;
    bool const interferes = index == F_UU_cos_phih || index == F_UL_sin_phih || index == F_LU_sin_phih ||
                            index == F_UT_sin_phis || index == F_UT_sin_2phih_m_phis ||
                            index == F_LL_cos_phih || index == F_LT_cos_phis ||
                            index == F_LT_cos_2phih_m_phis;
    return interferes ? 1 : 0;
}

/// Carries a model that is known on a range of Q^2 to any other. Reference E4.
template <RealNumber Real>
struct ResponseContinuation {
    Real Q_sq;       ///< Where to read the model.
    Real factor[3];  ///< By longitudinal_photons.

    /// Above the range the model falls with the power `fall` of Q^2. `share` multiplies all factors.
    SIDIS_HD ResponseContinuation(Real const& true_Q_sq, Bound const& known, int fall, Real share)
        : Q_sq(clamp(true_Q_sq, known.lo, known.hi)) {
        Real const above = min(known.hi / true_Q_sq, 1.0), below = min(true_Q_sq * (1 / known.lo), 1.0);
        for (int i = 0; i < fall; ++i) share = share * above;
        factor[0] = share;
        factor[1] = share * sqrt(below);
        factor[2] = share * below;
    }

    SIDIS_HD void add(UnpolarisedResponse<Real> const& part, Sf<Real>& f) const {
        f[sf::F_UUT] = f[sf::F_UUT] + factor[0] * part.T;
        f[sf::F_UUL] = f[sf::F_UUL] + factor[2] * part.L;
        f[sf::F_UU_cos_phih] = f[sf::F_UU_cos_phih] + factor[1] * part.LT;
        f[sf::F_UU_cos_2phih] = f[sf::F_UU_cos_2phih] + factor[0] * part.TT;
    }
};

}  // namespace sidis::kernels
