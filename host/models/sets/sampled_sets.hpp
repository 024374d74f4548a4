#pragma once

#include <algorithm>
#include <bitset>
#include <cmath>
#include <string>
#include <vector>

#include <sidis/options.hpp>

#include "host/models/sets/sf_table.hpp"

namespace sidis::host {

/// The sets of a target's nucleons, as tabulation sees them.
struct SampledSets {
    std::vector<sf::SfSet const*> nucleons;
    part::Hadron hadron;
    std::bitset<sf::COUNT> needed;  ///< The other functions are taken as zero.

    /// What all the sets cover, within finite limits that no experiment reaches. Throws InputError if empty.
    PerSfAxis<sf::Range> domain() const;

    /// Both throw InputError for a value that fails `is_grid_number`.
    sf::Values at(std::size_t nucleon, PerSfAxis<double> const& point) const;
    std::vector<sf::Values> on_slice(std::size_t nucleon, sf::Slice const& slice) const;
};

inline double largest_size(sf::Values const& values) {
    double size = 0;
    for (double const value : values) size = std::max(size, std::abs(value));
    return size;
}

/// Takes a nucleon, the index of a node on each axis, and the values there.
using NodeVisitor = std::function<void(std::size_t, PerSfAxis<std::size_t> const&, sf::Values const&)>;

/// Visits every combination of nodes once for each nucleon, from several threads.
void sample_nodes(SampledSets const& sets, PerSfAxis<std::vector<double>> const& nodes,
                  std::string_view phase, RunOptions const& options, NodeVisitor const& visit);

/// A few values to five digits, which change with any data files that a set reads.
std::string value_signature(SampledSets const& sets);

}  // namespace sidis::host
