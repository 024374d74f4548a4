#pragma once

#include <sidis/statistics.hpp>

namespace sidis::host {

/// Of anything with the tallies `nrad` and `rad`.
template <class Sums>
Tally both_types(Sums const& sums) {
    return Tally(sums.nrad) += sums.rad;
}

inline double sum_of_magnitudes(Tally const& tally) { return tally.sum_w + 2 * tally.sum_negative; }

}  // namespace sidis::host
