#include "host/tasks/sampling/exclusive_warnings.hpp"

#include <fmt/format.h>

#include <cmath>

#include "host/tasks/sampling/map_candidates.hpp"

namespace sidis::host {
namespace {

/// Shares of the cross section from which a tail that is off gets a note, and a warning.
constexpr double noted_tail = 0.01, doubtful_tail = 0.05;

/// The built-in tail over the rest of the cross section.
double estimate_exclusive_share(Engine& engine, double largest_w, std::uint64_t trials) {
    Settings with_tail = engine.settings();
    with_tail.mc.excl_enabled = true;
    engine.use(untrained_grid(with_tail, map_candidates(engine).front()));
    RunStatistics const sums = engine.run({{0, 2, for_checks}, 0, trials, {}, largest_w}).tallies;
    double const rest = sums.nrad.sum_w + sums.rad.sum_w;
    return rest > 0 ? sums.excl.sum_w / rest : 0;
}

void warn_of_tail_that_is_off(Engine& engine, double largest_w) {
    // A first look settles it, unless there is a warning to word.
    double share = estimate_exclusive_share(engine, largest_w, 1U << 13U);
    if (share > 0.6 * doubtful_tail) share = estimate_exclusive_share(engine, largest_w, 1U << 16U);
    if (share < noted_tail) return;
    std::string const text = fmt::format(
        "The exclusive radiative tail is off. It would add about {:.0f}% to the cross section in these cuts, "
        "and more at a low missing mass. Add it with phys.exclusive builtin, or raise cut.mx.",
        100 * share);
    share < doubtful_tail ? engine.options().note(text) : engine.options().warn(text);
}

void warn_of_exclusive_peak(Engine const& engine) {
    kernels::Setup const& s = engine.space().setup;
    double const least_mx = engine.space().limits.least_mx;
    double const soft_mx = s.k_soft + std::hypot(s.k_soft, s.Mr);
    if (least_mx < s.Mr + 0.1) {
        engine.options().warn(fmt::format(
            "{}: the missing mass reaches down to {:.4g} GeV, where the exclusive tail grows into the "
            "exclusive "
            "peak. The peak is not generated, so the total depends on phys.soft_threshold. Raise the mass "
            "threshold or cut.mx above {:.3g} GeV.",
            engine.settings().cite("phys.mass_threshold"), least_mx, s.Mr + 0.105));
    } else if (least_mx < soft_mx) {
        engine.options().warn(
            fmt::format("{}: the exclusive tail has no soft photons, so it is left out at missing masses "
                        "below {:.4g} GeV. "
                        "Lower this threshold.",
                        engine.settings().cite("phys.soft_threshold"), soft_mx));
    }
}

}  // namespace

void warn_of_exclusive_tail(Engine& engine, double largest_w) {
    Settings const& settings = engine.settings();
    if (settings.mc.excl_enabled) return warn_of_exclusive_peak(engine);
    if (settings.mc.nrad_enabled && settings.mc.rad_enabled && exclusive_reaction(settings.beams).occurs())
        warn_of_tail_that_is_off(engine, largest_w);
}

}  // namespace sidis::host
