// Compares the processor time of trials alone with that of the same trials accumulated into 1000 bins.
// Usage: validate_binning [TRIALS [CARD]], from the top of the source tree.
#include <fmt/format.h>
#include <sys/resource.h>

#include <ctime>

#include <sidis/asymmetry.hpp>

#include "host/tasks/asymmetry/moment_sums.hpp"
#include "host/tasks/sampling/sampler.hpp"
#include "tests/support/paths.hpp"

namespace {

using namespace sidis;

template <class Work>
double processor_seconds(Work const& work) {
    std::clock_t const start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// The two take turns, so that a change in the machine's speed touches both. Training is not timed.
void compare(Card const& card, std::uint64_t trials) {
    constexpr int rounds = 10;
    host::Sampler sampler(host::resolve(card, host::Task::sample), {.backend = Backend::cpu});
    host::Engine& engine = sampler.engine();
    double const w_max = sampler.grid().w_max;
    std::vector const axes{asym::Axis::parse("x=0.1:0.42:10"), asym::Axis::parse("z=0.3:0.7:10"),
                           asym::Axis::parse("ph_t=0:1:10")};
    double alone = 0, binned = 0;
    for (int round = 0; round < rounds; ++round) {
        alone += processor_seconds([&] {
            engine.run({{1, 0, host::for_asymmetries}, 0, trials / rounds, {}, w_max});
        });
        binned += processor_seconds([&] {
            host::MomentSums const sums(engine, axes, 1000, {trials / rounds, w_max, true, false, 1});
        });
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("{} trials: {:.2f} s alone, {:.2f} s into 1000 bins, ratio {:.2f}; at most {} MB\n", trials,
               alone, binned, binned / alone, usage.ru_maxrss / 1000);
}

}  // namespace

int main(int count, char** words) {
    try {
        compare(Card::load(count > 2 ? words[2] : test::card_path("transverse")),
                static_cast<std::uint64_t>(count > 1 ? std::stod(words[1]) : 1e9));
        return 0;
    } catch (std::exception const& fault) {
        std::fprintf(stderr, "validate_binning: %s\n", fault.what());
        return 2;
    }
}
