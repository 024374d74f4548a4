#pragma once

#include <sidis/constants.hpp>

#include "kernels/math/scalar.hpp"

namespace sidis::kernels {

/// A smooth function on an interval, as a sum of Chebyshev polynomials.
struct ChebyshevSeries {
    static constexpr int most_terms = 48;

    int terms;  ///< 0 if there is no series.
    double centre, inverse_half_width;
    double coefficient[most_terms];

    /// By Clenshaw's recurrence.
    template <RealNumber Real>
    SIDIS_HD Real operator()(Real const& x) const {
        Real const t = (x - centre) * inverse_half_width, twice_t = 2 * t;
        Real last = 0.0, before = 0.0;
        for (int n = terms - 1; n > 0; --n) {
            Real const next = twice_t * last + (coefficient[n] - before);
            before = last;
            last = next;
        }
        return t * last + (coefficient[0] - before);
    }
};

/// Drops the terms below `tolerance`. It has none if the function needs more than there is room for.
template <class Function>
ChebyshevSeries fit_chebyshev(Function const& function, double lo, double hi, double tolerance) {
    constexpr int nodes = ChebyshevSeries::most_terms + 16;
    ChebyshevSeries series{0, 0.5 * (lo + hi), 2 / (hi - lo), {}};
    double values[nodes];
    auto const angle = [](int node) { return PI * (node + 0.5) / nodes; };
    for (int i = 0; i < nodes; ++i)
        values[i] = function(series.centre + std::cos(angle(i)) / series.inverse_half_width);
    for (int n = 0; n < nodes; ++n) {
        double term = 0;
        for (int i = 0; i < nodes; ++i)
            term += values[i] * std::cos(n * angle(i)) * (n == 0 ? 1.0 : 2.0) / nodes;
        if (std::abs(term) <= tolerance) continue;
        if (n >= ChebyshevSeries::most_terms) return {};
        series.coefficient[n] = term;
        series.terms = n + 1;
    }
    return series;
}

}  // namespace sidis::kernels
