#pragma once

#include "kernels/stages/columns.hpp"

namespace sidis::kernels {

enum SumIndex : int {
    sum_cut,
    sum_outside_model,
    sum_non_finite,
    sum_negative_count,
    sum_overweight,
    sum_w,
    sum_w_sq,
    sum_negative,
    sum_excess,
    sum_born,
    sum_born_sq,
    largest_w,  ///< A maximum, not a sum.
    sum_count
};

template <class Real>
struct Sums {
    Real of[sum_count];

    SIDIS_HD friend Sums operator+(Sums const& a, Sums const& b) {
        Sums both;
        SIDIS_UNROLL
        for (int i = 0; i < sum_count; ++i)
            both.of[i] = i == largest_w ? max(a.of[i], b.of[i]) : a.of[i] + b.of[i];
        return both;
    }
};

/// One trial's terms of the run's sums. They are rounded to a millionth of `scale`, which makes the sums
/// exact over 10^9 trials, and so independent of threads and batches.
struct TallyWeights {
    Columns trials;
    double scale;  ///< A power of two near w_max.
    double w_max;
    bool with_born;

    /// Calls `add(index, term)` for each sum, as soon as its term is known.
    template <PointLane Lane, class Add>
    SIDIS_HD void each_term(Lane const& at, Add const& add) const {
        using Real = typename Lane::Real;
        double const quantum = 0x1p-22 * scale, quantum_sq = quantum * scale;
        auto const count = [&](SumIndex index, Mask<Real> const& counted) SIDIS_INLINED {
            add(index, select(counted && at.active(), Real(1.0), Real(0.0)));
        };
        Real const status = at.load(trials[col_status]);
        count(sum_cut, between(status, status_cut, status_cut));
        count(sum_outside_model, status >= status_outside_model);
        count(sum_non_finite, !is_finite(at.load(trials[col_weight])));
        Real const w = load_weight(at, trials), size = abs(w);
        count(sum_negative_count, w < 0);
        count(sum_overweight, size > w_max);
        add(sum_w, quantise(w, quantum));
        add(sum_w_sq, quantise(w * w, quantum_sq));
        add(sum_negative, quantise(max(-w, 0.0), quantum));
        add(sum_excess, quantise(max(size - w_max, 0.0), quantum));
        add(largest_w, size);
        if (!with_born) return;
        Real const born = load_weight(at, trials, col_born_weight);
        add(sum_born, quantise(born, quantum));
        add(sum_born_sq, quantise(born * born, quantum_sq));
    }

    template <class Platform>
    SIDIS_HD Sums<double> operator()(OneLane<Platform> const& at) const {
        Sums<double> terms{};
        each_term(at, [&](SumIndex index, double term) SIDIS_INLINED { terms.of[index] = term; });
        return terms;
    }
};

}  // namespace sidis::kernels
