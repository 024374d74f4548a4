#include "host/engine/setup/limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

using namespace kernels;

/// The least and the largest `value(lepton)` on the rim of the region in Q^2 and nu.
template <class Value>
Bound range_on_rim(PhaseSpace const& space, Value const& value) {
    Setup const& s = space.setup;
    // A coarse scan of ln Q^2, and then finer ones about its best node.
    auto const largest = [&](double sign) {
        Bound const whole{std::log(space.limits.Q_sq.lo), std::log(space.limits.Q_sq.hi)};
        Bound window = whole;
        double best = -unbounded, best_at = 0.5 * (whole.lo + whole.hi);
        for (int round = 0; round < 14; ++round) {
            int const steps = round == 0 ? 256 : 8;
            double const step = (window.hi - window.lo) / steps;
            for (int i = 0; i <= steps; ++i) {
                double const at = window.lo + i * step, Q_sq = std::exp(at);
                Range<double> const nu = nu_range(s, space.cuts, space.limits, Q_sq);
                if (!nu.has_room()) continue;
                for (double const Sx : {2 * s.M * nu.lo, 2 * s.M * nu.hi}) {
                    double const found = sign * value(lepton_side<double>(s, Q_sq, Sx, s.S - Sx));
                    if (found > best) best = found, best_at = at;
                }
            }
            window = {std::max(best_at - step, whole.lo), std::min(best_at + step, whole.hi)};
        }
        return best;
    };
    return {-largest(-1), largest(1)};
}

/// Widens a range by more than the scans' error, so that an end which a cut sets is that cut exactly.
std::array<double, 2> within_cut(Bound const& found, Bound const& cut) {
    return {std::max(found.lo * (1 - 1e-7), cut.lo), std::min(found.hi * (1 + 1e-7), cut.hi)};
}

/// The hadron's energies that leave the least missing mass, whatever the cuts on the hadron.
Range<double> possible_energies(PhaseSpace space, LeptonSide<double> const& lepton) {
    space.limits.Eh = {space.setup.mh, unbounded};
    space.cuts.bounds[var_z] = {0, 1};
    return hadron_energy_range(space.setup, space.cuts, space.limits, lepton);
}

/// The hadron's squared momentum in the rest frame of P + q, if it leaves the least missing mass.
double largest_momentum_sq(PhaseSpace const& space, double W_sq) {
    double const mh_sq = square(space.setup.mh);
    return square(W_sq + mh_sq - square(space.limits.least_mx)) / (4 * W_sq) - mh_sq;
}

}  // namespace

SampledLimits sampled_limits(PhaseSpace const& space) {
    using Lepton = LeptonSide<double> const&;
    Setup const& s = space.setup;
    Cuts const& cuts = space.cuts;
    Bound const& Eh = space.limits.Eh;
    Bound const nu = range_on_rim(space, [](Lepton l) { return l.nu; });
    Bound const W_sq = range_on_rim(space, [](Lepton l) { return l.W_sq; });
    double const largest_z =
        range_on_rim(space, [&](Lepton l) { return possible_energies(space, l).hi / l.nu; }).hi;
    auto const z = within_cut({Eh.lo / nu.hi, std::min(largest_z, Eh.hi / nu.lo)}, cuts[var_z]);
    double const largest_ph_t_sq =
        std::min({largest_momentum_sq(space, W_sq.hi), square(std::min(z[1] * nu.hi, Eh.hi)) - square(s.mh),
                  square(cuts[var_qt_to_Q].hi * z[1]) * space.limits.Q_sq.hi});
    double const to_y = 2 * s.M / s.S;
    return {{"x", within_cut(range_on_rim(space, [](Lepton l) { return l.Q_sq / l.Sx; }), cuts[var_x])},
            {"y", within_cut({nu.lo * to_y, nu.hi * to_y}, cuts[var_y])},
            {"z", z},
            {"Q_sq", within_cut(space.limits.Q_sq, cuts[var_Q_sq])},
            {"W_sq", within_cut(W_sq, cuts[var_W_sq])},
            {"ph_t_sq", within_cut({0, largest_ph_t_sq}, cuts[var_ph_t_sq])}};
}

bool reaches_beyond(std::array<double, 2> const& range, Bound const& allowed) {
    return range[0] < allowed.lo * (1 - 1e-6) || range[1] > allowed.hi * (1 + 1e-6);
}

std::string outside_domain(SampledLimits const& limits, SfRegion const& domain) {
    std::string text;
    for (auto const& [name, allowed] :
         {std::pair{"Q_sq", domain.Q_sq}, {"x", domain.x}, {"z", domain.z}, {"ph_t_sq", domain.ph_t_sq}}) {
        auto const [lo, hi] = limits.at(name);
        if (!reaches_beyond({lo, hi}, allowed)) continue;
        append_listed(text, fmt::format("{} from {:.6g} to {:.6g} (the cuts allow {:.4g} to {:.4g})", name,
                                        allowed.lo, allowed.hi, lo, hi));
    }
    return text;
}

}  // namespace sidis::host
