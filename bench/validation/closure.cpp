// Fits moments to many independent sets of pseudo-data, and prints their pulls against the direct
// integration. Usage: validate_closure [RUNS [EVENTS]], from the top of the source tree.
#include "tests/host/tasks/asymmetry/closure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tests/support/comparison.hpp"
#include "tests/support/paths.hpp"

namespace {

using sidis::test::Closure;

struct Size {
    std::uint32_t runs;
    std::uint64_t events;
};

/// Prints one row. It fails if any moment's mean or width is off by four of its errors.
bool closes(Closure const& closure, Size const& size, char const* label, Closure::Keys const& changes) {
    auto const all = closure.pulls(changes, size.runs, size.events);
    double mean = 0, width = 0;
    sidis::test::Largest worst_mean, worst_width;
    for (auto const& [name, pulls] : all) {
        mean += pulls.mean() / static_cast<double>(all.size());
        width += pulls.width() / static_cast<double>(all.size());
        worst_mean.add(pulls.mean() * std::sqrt(pulls.count));
        worst_width.add((pulls.width() - 1) * std::sqrt(2 * pulls.count));
    }
    bool const passed = worst_mean.value() < 4 && worst_width.value() < 4;
    fmt::print("{:<52} {:>7} {:>+7.3f} {:>7.3f} {:>10.1f} {:>11.1f}{}\n", label, all.size(), mean, width,
               worst_mean.value(), worst_width.value(), passed ? "" : "  FAILED");
    return passed;
}

bool all_close(Size const& size) {
    sidis::Card card = sidis::Card::load(sidis::test::card_path("transverse"));
    card.set("mc.seed", "1").set("mc.negative_weights", "keep");
    std::uint64_t const trials = 10 * size.events * size.runs;
    Closure const across(card, trials), along(card.set("setup.target_pol", "0 0 -0.8"), trials);
    std::pair<std::string, std::string> const beam{"mc.flip_beam", "on"}, target{"mc.flip_target", "on"},
        uneven_beam{"mc.flip_beam", "0.3"}, uneven_target{"mc.flip_target", "0.8"},
        half{"cut.phi_h", "0 180"};

    fmt::print("{} runs of {} events. The worst moment's distances from 0 and 1 are in standard errors.\n",
               size.runs, size.events);
    fmt::print("{:<52} {:>7} {:>7} {:>7} {:>10} {:>11}\n", "", "moments", "mean", "width", "worst mean",
               "worst width");
    std::array const results{
        closes(across, size, "transverse, both spins flipped", {beam, target}),
        closes(across, size, "transverse, no flips", {}),
        closes(across, size, "transverse, phi_h from 0 to 180", {beam, target, half}),
        closes(across, size, "transverse, phi_h from 90 to 270", {beam, target, {"cut.phi_h", "90 270"}}),
        closes(across, size, "transverse, unequal luminosities", {uneven_beam, uneven_target}),
        closes(across, size, "transverse, unequal, half of phi_h and phi, weighted",
               {uneven_beam, uneven_target, half, {"cut.phi", "-45 135"}, {"mc.unweight", "off"}}),
        closes(along, size, "longitudinal, both spins flipped", {beam, target}),
        closes(along, size, "longitudinal, unequal, phi_h from 0 to 180",
               {uneven_beam, uneven_target, half})};
    return std::ranges::count(results, false) == 0;
}

}  // namespace

int main(int count, char** words) {
    try {
        Size const size{static_cast<std::uint32_t>(count > 1 ? std::stoul(words[1]) : 200),
                        count > 2 ? std::stoull(words[2]) : 10'000};
        return all_close(size) ? 0 : 1;
    } catch (std::exception const& fault) {
        std::fprintf(stderr, "validate_closure: %s\n", fault.what());
        return 2;
    }
}
