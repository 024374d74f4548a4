#include "bench/validation/random_reaction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace sidis::validation {
namespace {

std::string exact(double value) { return fmt::format("{}", value); }

}  // namespace

Reaction random_reaction(Dice& dice, Colliders const& colliders) {
    bool const built_in = dice.chance(0.6), collider = dice.chance(colliders.share);
    std::size_t const beam = dice.chance(0.6) ? 0 : dice.below(3), target = dice.below(built_in ? 4 : 2);
    std::size_t hadron = dice.below(6);
    if (built_in && part::Hadron(hadron) == part::Hadron::K_0) hadron = 0;
    part::Particles particles(part::Nucleus(target), part::Lepton(beam), part::Hadron(hadron), 0);
    if (target > 1) particles.M = MASS_P;
    particles.Mth = particles.M + dice.between(0, 1) * particles.mh;

    double const m = particles.m, M = particles.M,
                 target_E = collider ? dice.spread(5, colliders.top_target_energy) : M;
    double const E =
        collider ? dice.spread(3, colliders.top_lepton_energy)
                 : m + (dice.chance(0.4) ? dice.spread(built_in ? 1.2 : 0.5, 8) : dice.spread(4, 2000));
    double const target_p = std::sqrt(target_E * target_E - M * M), soft = dice.spread(1e-3, 0.1);
    Reaction reaction{{},
                      particles,
                      2 * (E * target_E + std::sqrt(E * E - m * m) * target_p),
                      collider ? (target_E + target_p) / M : 0,
                      built_in ? 1.0 : 0.0,
                      built_in,
                      soft,
                      {}};
    double const spin = dice.chance(0.6) ? 0.57 : 0;
    Card& card = reaction.card;
    card.set("phys.sf_set", built_in ? "prokudin" : "toy").set("phys.rc_method", "approx");
    card.set("setup.beam", std::array{"e", "mu", "tau"}[beam])
        .set("setup.target", std::array{"p", "n", "d", "He3"}[target]);
    card.set("setup.hadron", std::array{"pi0", "pi+", "pi-", "K0", "K+", "K-"}[hadron]);
    card.set("setup.beam_energy", exact(E))
        .set("setup.beam_pol", exact(dice.chance(0.5) ? dice.between(-1, 1) : 0));
    if (collider) card.set("setup.target_energy", exact(target_E));
    card.set("setup.target_pol", fmt::format("{} {} {}", spin * dice.between(-1, 1),
                                             spin * dice.between(-1, 1), spin * dice.between(-1, 1)));
    card.set("phys.mass_threshold", exact(particles.Mth)).set("phys.soft_threshold", exact(soft));
    card.set("phys.exponentiate", dice.chance(0.2) ? "on" : "off")
        .set("mc.negative_weights", "keep")
        .set("file.write_momenta", "on");
    if (!built_in && (collider || dice.chance(0.8)))
        reaction.cuts.push_back({"Q_sq", dice.spread(0.02, 2), reaction.S});
    return reaction;
}

void add_random_cuts(Reaction& reaction, PlainSampler& plain, Dice& dice, bool on_photon) {
    std::vector<PlainSampler::Point> const points = plain.sample(3000, on_photon);
    if (points.size() < 50) return;
    std::vector<double> cumulative(points.size());
    std::transform_inclusive_scan(points.begin(), points.end(), cumulative.begin(), std::plus(),
                                  [](auto const& point) { return std::abs(point.weight); });
    std::map<std::string, std::vector<double>> typical;
    for (int i = 0; i < 40; ++i) {
        auto const picked =
            std::ranges::lower_bound(cumulative, dice.between(0, cumulative.back())) - cumulative.begin();
        for (auto const& [name, value] : plain.variables(points[picked]))
            typical[std::string(name)].push_back(name.starts_with("phi") ? value * 180 / PI : value);
    }
    for (std::size_t cuts = dice.below(5); cuts > 0; --cuts) {
        auto chosen = std::next(typical.begin(), static_cast<std::ptrdiff_t>(dice.below(typical.size())));
        std::ranges::sort(chosen->second);
        Window const cut{chosen->first, chosen->second[dice.below(15)], chosen->second[39 - dice.below(15)]};
        std::erase_if(reaction.cuts, [&](Window const& old) {
            return old.variable == cut.variable && cut.variable != "Q_sq";
        });
        bool const taken = std::ranges::any_of(
            reaction.cuts, [&](Window const& old) { return old.variable == cut.variable; });
        if (!taken && cut.lo < cut.hi) reaction.cuts.push_back(cut);
    }
}

Card with_cuts(Reaction const& reaction) {
    Card card = reaction.card;
    for (Window const& cut : reaction.cuts)
        card.set("cut." + cut.variable, fmt::format("{} {}", cut.lo, cut.hi));
    return card;
}

}  // namespace sidis::validation
