#pragma once

#include <sidis/constants.hpp>

#include "kernels/math/scalar.hpp"

namespace sidis::kernels {

/// Li2(1 - e^-v) for |v| <= ln 2: the sum of B_n v^(n+1)/(n+1)! with the Bernoulli numbers B_n.
template <RealNumber Real>
SIDIS_HD Real bernoulli_series(Real const& v) {
    Real const v_sq = v * v;
    Real const odd = horner(v_sq, 1.0, 1.0 / 36, -1.0 / 3600, 1.0 / 211680, -1.0 / 10886400, 1.0 / 526901760,
                            -691.0 / 16999766784000.0, 1.0 / 1120863744000.0);
    return v * odd - 0.25 * v_sq;
}

/// Li2(1 - u) for u > 0. Callers have ln u already. Reference X4.
template <RealNumber Real>
SIDIS_HD_CALL Real dilog_of_complement(Real const& u, Real const& log_u) {
    // f(u) = -f(1/u) - (ln u)^2/2 brings u into (0, 1], and Euler's reflection into [1/2, 1].
    Mask<Real> const inverted = u > 1;
    Real const small = select(inverted, 1 / u, u);
    Real const minus_log_small = abs(log_u);
    Mask<Real> const reflected = small < 0.5;
    Real const minus_log_rest = -log(max(1 - small, 0.5));
    Real const series = bernoulli_series(select(reflected, minus_log_rest, minus_log_small));
    Real const of_small = select(reflected, PI * PI / 6 - minus_log_small * minus_log_rest - series, series);
    return select(inverted, -of_small - 0.5 * log_u * log_u, of_small);
}

}  // namespace sidis::kernels
