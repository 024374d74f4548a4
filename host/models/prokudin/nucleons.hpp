#pragma once

#include <bitset>
#include <vector>

#include <sidis/particles.hpp>

#include "kernels/model/model_view.hpp"

namespace sidis::host {

struct NucleonShare {
    bool neutron;
    double abundance, polarisation;
};

/// The kinds of nucleon in a target, the proton first.
std::vector<NucleonShare> nucleon_shares(part::Nucleus target);

/// Sets a view's nucleons, and their factors, for a target that is an incoherent sum of nucleons at rest.
/// The result is per nucleon. Functions that are not `selected` vanish.
void set_nucleons(kernels::ModelView& view, part::Nucleus target,
                  std::bitset<sf::COUNT> selected = std::bitset<sf::COUNT>().set());

/// Likewise for a set that describes the target as a whole.
void set_whole_target(kernels::ModelView& view, part::Nucleus target, std::bitset<sf::COUNT> selected);

}  // namespace sidis::host
