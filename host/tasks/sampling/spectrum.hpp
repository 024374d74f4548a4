#pragma once

#include <cmath>
#include <span>

#include <sidis/statistics.hpp>

#include "kernels/stages/train.hpp"

namespace sidis::host {

/// Counts of trials by |w|, as kernels::AccumulateTraining bins them about `cap`.
struct Spectrum {
    using Bins = kernels::SpectrumBins;

    std::span<double const> counts;
    double cap;

    double lower_edge(double bin) const {
        return cap * std::exp2(bin / Bins::per_octave - Bins::octaves_below);
    }

    /// The w_max whose overweights exceed it by `share` of the sum of |w|; 0 if there is no weight.
    double w_max_for_excess(double share) const {
        double total = 0;
        for (int bin = 0; bin < Bins::count; ++bin)
            total += counts[bin] > 0 ? counts[bin] * lower_edge(bin + 0.5) : 0;
        double number = 0, sum = 0;
        for (int bin = Bins::count - 1; bin >= 0 && total > 0; --bin) {
            if (number + counts[bin] == 0) continue;
            number += counts[bin];
            sum += counts[bin] * lower_edge(bin + 0.5);
            if (sum - number * lower_edge(bin) >= share * total) return (sum - share * total) / number;
        }
        return 0;
    }

    void add_overweights(double w_max, Tally& tally) const {
        for (int bin = Bins::count - 1; bin >= 0 && lower_edge(bin + 0.5) > w_max; --bin) {
            tally.overweight += static_cast<std::uint64_t>(counts[bin]);
            tally.sum_excess += counts[bin] * (lower_edge(bin + 0.5) - w_max);
        }
    }
};

}  // namespace sidis::host
