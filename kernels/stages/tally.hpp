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

    template <class Lane>
    SIDIS_HD Sums<typename Lane::Real> operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        double const quantum = 0x1p-22 * scale, quantum_sq = quantum * scale;
        auto const count = [&](Mask<Real> const& counted) {
            return select(counted && at.active(), Real(1.0), Real(0.0));
        };
        Real const status = at.load(trials[col_status]);
        Real const w = load_weight(at, trials), size = abs(w);
        Real const born = with_born ? load_weight(at, trials, col_born_weight) : Real(0.0);
        return {{count(between(status, status_cut, status_cut)), count(status >= status_outside_model),
                 count(!is_finite(at.load(trials[col_weight]))), count(w < 0), count(size > w_max),
                 quantise(w, quantum), quantise(w * w, quantum_sq), quantise(max(-w, 0.0), quantum),
                 quantise(max(size - w_max, 0.0), quantum), quantise(born, quantum),
                 quantise(born * born, quantum_sq), size}};
    }
};

}  // namespace sidis::kernels
