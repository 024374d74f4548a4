#pragma once

#include "kernels/model/response_point.hpp"

// The two fits of the built-in model of exclusive pions. Reference E4.
namespace sidis::kernels {

/// Our fit to the MAID2007 model of Drechsel, Kamalov and Tiator, for W up to 1.9 GeV.
struct ResonanceFit {
    static constexpr int terms = 6;
    using Matrix = double[terms][terms];  ///< [term in W][term in Q^2 and the angle]
    Matrix T, L, LT, TT;
};

template <RealNumber Real>
SIDIS_HD_CALL UnpolarisedResponse<Real> resonance_response(ResonanceFit const& fit, Real const& Q_sq,
                                                           ResponsePoint<Real> const& p) {
    Real const v = min(p.W, 1.9) - 1.5, u = Q_sq - 2, &cs = p.theta.cos, &ss = p.theta.sin;
    auto const peak = [&](double middle, double width) {
        return 1 / (1 + square((v - middle) * (1 / width)));
    };
    Real const in_W[] = {1.0, v, v * v, peak(-0.28, 0.09), peak(0.02, 0.07), peak(0.18, 0.07)};
    auto const sum = [&](ResonanceFit::Matrix const& matrix) SIDIS_INLINED {
        Real Z = 0.0;
        SIDIS_UNROLL_ON_GPU
        for (int j = 0; j < ResonanceFit::terms; ++j) {
            double const* const k = matrix[j];
            Z = Z + in_W[j] * (horner(u, k[0], k[1], k[2]) + cs * (k[3] + k[4] * cs + k[5] * u));
        }
        return Z;
    };
    auto const saturated = [](Real const& Z) { return Z * root_of(1 + Z * Z).inverse; };
    Real const T = microbarn * exp(sum(fit.T)), L = microbarn * exp(sum(fit.L));
    Real const TT = T * saturated(ss * ss * sum(fit.TT));
    return {T, L, sqrt_clipped(L * (T + TT)) * saturated(ss * sum(fit.LT)), TT};
}

/// P. Bosted's fit of 2021 to charged pions in Hall C.
struct HallCFit {
    double p[18];  ///< Counted from 1, as he does.
};

template <RealNumber Real>
SIDIS_HD_CALL UnpolarisedResponse<Real> hall_c_response(HallCFit const& fit, Real const& Q_sq,
                                                        ResponsePoint<Real> const& at) {
    double const* const p = fit.p;
    Real const log_s = log(min(at.W_sq, 12.0)), t = max(at.minus_t, 0.0), &ss = at.theta.sin;
    Real const T =
        p[5] * exp(p[6] * Q_sq * Q_sq + p[14] * t) / (Q_sq * (exp(p[12] * log_s) + exp(0.5 * p[16] * log_s)));
    Real const L = (p[3] * Q_sq + p[15]) * t * exp(p[4] * t) /
                   (square((t + 0.02) * horner(Q_sq, 1.0, p[1], p[2])) *
                    (exp(p[11] * log_s) + exp(0.5 * p[17] * log_s)));
    // The two limits keep the cross section positive.
    Real const TT = max(p[9] * ss * ss * exp(-7 * t) / (1 + Q_sq), -T);
    Real const LT = min(p[7] * ss * exp(p[8] * t - p[13] * log_s) / (1 + p[10] * Q_sq), sqrt(L * (T + TT)));
    Real const unit = 8.539 * microbarn / (4 * PI) * at.rY / (at.W_sq * at.above_nucleon);
    return {unit * T, unit * L, unit * LT, unit * TT};
}

}  // namespace sidis::kernels
