#pragma once

#include <cmath>
#include <random>

#include "bench/validation/plain_sampler.hpp"

// Random set-ups and cuts, from threshold to collider energies.
namespace sidis::validation {

class Dice {
public:
    explicit Dice(std::uint64_t seed) : random_(seed) {}
    double between(double lo, double hi) { return std::uniform_real_distribution(lo, hi)(random_); }
    double spread(double lo, double hi) { return lo * std::pow(hi / lo, between(0, 1)); }
    bool chance(double probability) { return between(0, 1) < probability; }
    std::size_t below(std::size_t count) { return random_() % count; }

private:
    std::mt19937_64 random_;
};

struct Colliders {
    double share = 0.25;
    double top_lepton_energy = 18, top_target_energy = 275;
};

Reaction random_reaction(Dice& dice, Colliders const& colliders = {});
/// Windows between quantiles of the cross section, so that they rarely leave nothing.
void add_random_cuts(Reaction& reaction, PlainSampler& plain, Dice& dice, bool on_photon);
Card with_cuts(Reaction const& reaction);

}  // namespace sidis::validation
