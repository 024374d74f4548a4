#pragma once

#include "kernels/stages/columns.hpp"
#include "kernels/stages/extent.hpp"

namespace sidis::kernels {

enum SumIndex : int {
    sum_trials,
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

    SIDIS_HD static Real joined(int index, Real const& a, Real const& b) {
        return index == largest_w ? max(a, b) : a + b;
    }
    SIDIS_HD friend Sums operator+(Sums const& a, Sums const& b) {
        Sums both;
        SIDIS_UNROLL
        for (int i = 0; i < sum_count; ++i) both.of[i] = joined(i, a.of[i], b.of[i]);
        return both;
    }
};

/// One trial's terms of the run's sums. They are rounded to a millionth of its scale, which makes the sums
/// exact over 10^9 trials, and so independent of threads and batches.
struct TallyWeights {
    Columns trials;
    SampledChannels channels;
    ByEventType scales;  ///< Powers of two near the largest weights.
    double w_max;
    bool with_born;
    /// Empty, or the slot of the last trial that counts.
    ConstReals last_slot{};

    /// Calls `add(index, term)` for each sum, as soon as its term is known.
    template <PointLane Lane, class Add>
    SIDIS_HD void each_term(Lane const& at, Add const& add) const {
        using Real = typename Lane::Real;
        SampledChannel const& channel = channels[at.stretch];
        double const scale = scales[channel.type], quantum = 0x1p-22 * scale, quantum_sq = quantum * scale;
        Mask<Real> counts = at.active();
        if (!last_slot.empty())
            counts = counts && at.load(trials[col_offset]) <= gather(trials[col_offset], last_slot[0]);
        auto const count = [&](SumIndex index, Mask<Real> const& counted)
                               SIDIS_INLINED { add(index, select(counted && counts, Real(1.0), Real(0.0))); };
        count(sum_trials, counts);
        Real const status = at.load(trials[col_status]);
        count(sum_cut, between(status, status_cut, status_cut));
        count(sum_outside_model, status >= status_outside_model);
        count(sum_non_finite, !is_finite(at.load(trials[col_weight])));
        Real const w = select(counts, load_weight(at, trials), 0.0), size = abs(w);
        count(sum_negative_count, w < 0);
        count(sum_overweight, size > w_max);
        add(sum_w, quantise(w, quantum));
        add(sum_w_sq, quantise(w * w, quantum_sq));
        add(sum_negative, quantise(max(-w, 0.0), quantum));
        add(sum_excess, quantise(max(size - w_max, 0.0), quantum));
        add(largest_w, size);
        if (!with_born || !channel.holds_born) return;
        Real const born = select(counts, load_weight(at, trials, col_born_weight), 0.0);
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
