#include "host/tasks/sampling/integration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <sidis/error.hpp>

#include "host/tasks/sampling/shared_sampler.hpp"

namespace sidis::host {
namespace {

/// Each type is averaged over its own trials, so that the random choice of type adds no error.
Estimate stratum(double sum, double sum_sq, std::uint64_t trials, double probability) {
    if (trials < 2) return {};
    auto const n = static_cast<double>(trials);
    double const mean = sum / n, scale = probability * GEV_M2_TO_NB;
    return {mean * scale, std::sqrt(std::max(sum_sq / n - mean * mean, 0.0) / (n - 1)) * scale};
}

CrossSections stratified(TrialSums const& sums, Grid const& grid, PhysicsSettings const& physics) {
    bool const corrected = physics.rc_method != RcMethod::none;
    CrossSections result;
    if (physics.adds_exclusive_tail()) result.excl.emplace();  // zero for a hadron that has none
    Estimate total;
    for (EventType const& type : EVENT_TYPES) {
        double const probability = type_probability(grid, type);
        if (probability == 0) continue;
        Tally const& tally = sums.tallies.*type.tally;
        Estimate const part = stratum(tally.sum_w, tally.sum_w_sq, tally.trials, probability);
        if (corrected) result.*type.cross_section = part;
        if (!type.has_photon) result.born = stratum(sums.born, sums.born_sq, tally.trials, probability);
        total = {total.value + part.value, std::hypot(total.error, part.error)};
    }
    result.total = total;
    return result;
}

}  // namespace

void require_reachable(double rel_error) {
    if (rel_error >= 1e-7 && rel_error < 1) return;
    throw InputError(fmt::format("--rel-error {}: give a number from 1e-7 to 1, such as 1e-4.", rel_error));
}

Integral integrate_on(Engine& engine, Grid const& grid, double rel_error, Ranks& ranks) {
    Settings const& settings = engine.settings();
    kernels::RandomStream const random{static_cast<std::uint64_t>(settings.mc.seed), 0, for_integration};

    // The length of each round follows from the sums alone, so the result does not depend on the batches.
    TrialSums sums;
    std::uint64_t done = 0, planned = std::uint64_t{1} << 17U;
    while (true) {
        auto const report = [&](std::uint64_t trials) {
            engine.options().progress({"integrating", done + trials, planned});
        };
        sums += run_shared(engine, {random, done, planned, {.born = true}, grid.w_max, {}, report}, ranks);
        done = planned;
        Integral integral{stratified(sums, grid, settings.physics),
                          sums.statistics(settings.physics, grid.w_max)};
        double const magnitude = integral.statistics.unweighting_efficiency() * grid.w_max * GEV_M2_TO_NB;
        double const shortfall = integral.cross_sections.total->error / (rel_error * magnitude);
        if (!(shortfall > 1)) return integral;
        planned = static_cast<std::uint64_t>(static_cast<double>(done) *
                                             std::clamp(1.05 * shortfall * shortfall, 1.1, 1e4));
    }
}

}  // namespace sidis::host
