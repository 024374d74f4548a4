// validate_setups [COUNT [FIRST_SEED]]: random set-ups and cuts, from threshold to collider energies. Each
// must give finite events inside its cuts, and the totals of the plain sampler.
#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>
#include <sidis/generator.hpp>

#include "bench/validation/random_reaction.hpp"
#include "host/base/farm/stopwatch.hpp"
#include "tests/support/comparison.hpp"

namespace sidis::validation {
namespace {

constexpr double most_seconds = 120;

/// How well each comparison of totals could tell, over all set-ups.
struct Record {
    std::size_t refused = 0, unresolved = 0;
    std::vector<double> relative_errors;
    double slowest_seconds = 0;
};

/// The plain sampler's errors have long tails, so a difference must last through ever longer runs.
std::string compare(PlainSampler& plain, bool radiative, Estimate const& fast, Record& record) {
    Estimate slow;
    for (std::size_t const trials : {30000, 300000, 3000000}) {
        slow = plain.integrate(trials, radiative);
        if (slow.value == 0 && fast.value == 0) return "";
        if (std::isnan(test::largest(std::array{slow.value, slow.error, fast.value, fast.error})))
            return fmt::format("{} or its error is not finite. ", radiative ? "rad" : "nrad");
        double const error = std::hypot(slow.error, fast.error);
        bool const settled = slow.error <= (trials == 30000 ? 0.1 : 0.3) * std::abs(slow.value);
        if (!settled || std::abs(slow.value - fast.value) > (trials < 3000000 ? 3 : 4.5) * error) continue;
        record.relative_errors.push_back(error / std::abs(fast.value));
        return "";
    }
    // What the plain sampler can hardly find proves nothing.
    if (slow.error >= 0.3 * std::abs(slow.value) && fast.value != 0) {
        ++record.unresolved;
        return "";
    }
    return fmt::format("{} is {} +- {}, plainly {} +- {}. ", radiative ? "rad" : "nrad", fast.value,
                       fast.error, slow.value, slow.error);
}

std::string check_events(Reaction const& reaction, EventBatch const& batch) {
    for (Column const& column : batch.columns) {
        auto const finite = [](auto values) {
            return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
        };
        if (!std::visit(finite, column.values)) return column.name + " is not finite. ";
    }
    for (std::size_t i = 0; i < std::min<std::size_t>(batch.size, 200); ++i) {
        auto const event =
            test::lab_event([&](std::string const& name) { return batch.reals(name)[i]; }).variables();
        for (Window const& cut : reaction.cuts) {
            if (!cut.holds(event, 1e-4))
                return fmt::format("an event has {} = {}. ", cut.variable, event.value_of(cut.variable));
        }
    }
    return "";
}

/// For a set-up in which too few trials are radiative to compare.
Estimate rad_alone(Card card) try {
    Generator generator(card.set("mc.nrad.enable", "off"), {.threads = 1});
    return generator.integrate(0.02).cross_sections.rad.value_or(Estimate{});
} catch (InputError const&) {
    return {};
}

bool passes(std::uint64_t seed, Record& record) {
    Dice dice(seed);
    Reaction reaction = random_reaction(dice);
    PlainSampler plain(reaction, seed);
    bool const photon_cuts = dice.chance(0.15);
    add_random_cuts(reaction, plain, dice, photon_cuts);
    Card card = with_cuts(reaction)
                    .set("mc.seed", std::to_string(seed))
                    .set("mc.nrad.enable", photon_cuts ? "off" : "on");

    std::string faults, outcome;
    Estimate nrad, rad;
    host::Stopwatch const clock;
    std::atomic<bool> too_slow = false;
    auto const watch = [&](Progress const&) { too_slow = clock.elapsed() > most_seconds; };
    try {
        RunStatistics const run =
            Generator(card, {.threads = 1, .on_progress = watch, .stop = &too_slow})
                .generate(10000, [&](EventBatch const& batch) { faults += check_events(reaction, batch); });
        nrad = run.cross_sections().nrad.value_or(Estimate{});
        rad = run.cross_sections().rad.value_or(Estimate{});
        if (run.nrad.non_finite + run.rad.non_finite > 0) faults += "weights were not finite. ";
        outcome = fmt::format("efficiency {:.3f}, overweights {:.1e}", run.unweighting_efficiency(),
                              run.overweight_share());
    } catch (InputError const& refusal) {
        outcome = std::string("refused: ") + refusal.what();
        ++record.refused;
    } catch (std::runtime_error const& failure) {
        faults += failure.what() + std::string(". ");
    }
    if (nrad.value != 0 && rad.error >= 0.1 * std::abs(rad.value)) rad = rad_alone(card);
    if (too_slow) faults += "it hangs. ";
    record.slowest_seconds = std::max(record.slowest_seconds, clock.elapsed());
    if (!photon_cuts) faults += compare(plain, false, nrad, record);
    faults += compare(plain, true, rad, record);
    fmt::print("{} {}: {}{}\n", faults.empty() ? "ok" : "FAULT", seed, faults, outcome);
    if (!faults.empty() || std::getenv("SIDIS_SHOW_CARDS") != nullptr) {
        for (Card::Entry const& entry : card.entries()) fmt::print("    {} {}\n", entry.key, entry.value);
    }
    std::fflush(stdout);
    return faults.empty();
}

}  // namespace
}  // namespace sidis::validation

int main(int argc, char** argv) try {
    std::uint64_t const count = argc > 1 ? std::stoull(argv[1]) : 1000,
                        first = argc > 2 ? std::stoull(argv[2]) : 1;
    std::uint64_t failed = 0;
    sidis::validation::Record record;
    for (std::uint64_t seed = first; seed < first + count; ++seed)
        failed += sidis::validation::passes(seed, record) ? 0 : 1;
    std::vector<double>& errors = record.relative_errors;
    std::ranges::sort(errors);
    fmt::print("{} of {} set-ups have a fault. {} were refused, and the slowest took {:.1f} s.\n", failed,
               count, record.refused, record.slowest_seconds);
    fmt::print("{} totals agree, with a median error of {:.1f}%. The plain sampler could not resolve {}.\n",
               errors.size(), errors.empty() ? 0 : 100 * errors[errors.size() / 2], record.unresolved);
    return failed == 0 && !errors.empty() ? 0 : 1;
} catch (std::exception const& failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
