#pragma once

#include <vector>

#include "host/models/sets/model.hpp"
#include "host/models/sets/sampled_sets.hpp"

namespace sidis::host {

/// Against the sets themselves, at points between the nodes all over the measured region. At each point it
/// is the largest error among the functions, compared with the largest function.
struct TabulationError {
    double mean = 0;     ///< Weighted roughly as the cross section is.
    double largest = 0;  ///< Where the cross section is not negligible.
};

struct Tabulation {
    sf::Domain domain;                 ///< Of the sets. The tables cover its overlap with the reach.
    std::vector<HostTable<4>> tables;  ///< One for each nucleon.
    TabulationError error;
};

/// Refines the tables until their measured error is small or their memory is used up, and notes the error.
/// The result does not depend on the number of threads. Throws InputError for a faulty set.
Tabulation tabulate(SampledSets sets, SfReach const& reach, RunOptions const& options);

}  // namespace sidis::host
