// Checks the errors of the photon integrals at random points, against finer rules.
// Usage: validate_photon_errors [POINTS [SEED]]. The variations of the card take a fifth of the points.
#include <fmt/format.h>

#include <cstdio>
#include <string>

#include "tests/support/photon_pulls.hpp"

namespace {

using namespace sidis;
using Rule = batch::PhotonIntegration::Rule;

struct Trial {
    char const* name;
    char const* beam_energy;
    std::vector<std::pair<char const*, char const*>> keys{};
};

/// The default must have pulls no wider than 1.1 and none above 4.5, and meet its rel_error. The
/// deterministic rule's error must cover its true one.
bool check(Trial const& trial, std::size_t points, std::uint64_t seed) {
    Card card = test::plain_card(trial.beam_energy).set("mc.seed", std::to_string(seed));
    for (auto const& [key, value] : trial.keys) card.set(key, value);
    batch::Evaluator evaluator(card, {.backend = Backend::cpu, .threads = 1});
    test::Rows const rows = test::random_rows(evaluator, std::stod(trial.beam_energy), points, seed);
    double const usual = batch::PhotonIntegration().rel_error;
    test::BothIntegrals const found(evaluator, rows, {}), finer(evaluator, rows, {.rel_error = usual / 10});
    test::BothIntegrals const bounded(evaluator, rows, {Rule::deterministic, usual});
    test::BothIntegrals const best(evaluator, rows, {Rule::deterministic, usual / 30});

    bool good = found.unconverged == 0;
    fmt::print("{:14} {:>6} {:6} {:6}", trial.name, trial.beam_energy, points, found.unconverged);
    for (std::size_t const which : {0, 1}) {
        for (test::BothIntegrals const* reference : {&finer, &best}) {
            test::Pulls const pulls(found, *reference, which);
            fmt::print("  {:5.2f} {:4.1f}", pulls.width, pulls.worst);
            good = good && pulls.width <= 1.1 && pulls.worst <= 4.5;
        }
        double const covered = test::Pulls(bounded, best, which).worst;
        fmt::print("  {:5.2f}", covered);
        good = good && covered <= 1;
    }
    fmt::print("{}\n", good ? "" : "  FAILED");
    std::fflush(stdout);
    return good;
}

bool check_all(std::size_t points, std::uint64_t seed) {
    fmt::print(
        "For rad_integ, then rad_f_integ: the width and the largest of the default's pulls against a tenth "
        "of its\n"
        "rel_error, the same against the deterministic rule at a thirtieth, and that rule's largest pull.\n"
        "{:14} {:>6} {:>6} {:>6}\n",
        "card", "GeV", "points", "missed");
    std::vector<Trial> const trials{
        {"plain", "10.6"},
        {"plain", "27.6"},
        {"plain", "160"},
        {"plain", "10000"},
        {"not continued", "10.6", {{"phys.continuation", "off"}}},
        {"polarised", "27.6", {{"setup.beam_pol", "0.85"}, {"setup.target_pol", "0.3 0.5 -0.6"}}},
        {"muons", "160", {{"setup.beam", "mu"}}},
        {"exponentiated", "160", {{"phys.exponentiate", "on"}}},
        {"toy", "10000", {{"phys.sf_set", "toy"}}}};
    bool good = true;
    for (Trial const& trial : trials)
        good &= check(trial, trial.keys.empty() ? points : (points + 4) / 5, seed++);
    return good;
}

}  // namespace

int main(int count, char** words) {
    try {
        return check_all(count > 1 ? std::stoul(words[1]) : 1000, count > 2 ? std::stoul(words[2]) : 1) ? 0
                                                                                                        : 1;
    } catch (std::exception const& fault) {
        std::fprintf(stderr, "validate_photon_errors: %s\n", fault.what());
        return 2;
    }
}
