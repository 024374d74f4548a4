#include "host/tasks/asymmetry/acceptance.hpp"

#include <algorithm>

#include "kernels/sampling/lab_window.hpp"

namespace sidis::host {

std::string azimuthal_cuts(Settings const& settings) {
    using namespace kernels;
    std::string keys;
    for (CutVariable const variable : {cut_phi_h, cut_phi, cut_r, cut_theta_h, cut_mom_h}) {
        auto const& cut = settings.cuts[variable];
        if (!cut || (variable == cut_mom_h && !settings.beams.target_energy)) continue;
        if ((variable == cut_phi_h || variable == cut_phi) && cut->hi - cut->lo > 2 * PI - 1e-9) continue;
        keys += (keys.empty() ? "" : ", ") + std::string(cut_key(variable));
    }
    return keys;
}

HadronAcceptance::HadronAcceptance(kernels::PhaseSpace const& space)
    : space_(space),
      range_(space.cuts[kernels::cut_phi_h]),
      varies_(has_hadron_window(space.setup, space.cuts) || space.cuts.has(kernels::cut_r)) {
    space_.cuts.active &= 1U << kernels::cut_r | 1U << kernels::cut_theta_h | 1U << kernels::cut_mom_h;
    double const turns = 2 * PI * std::floor((range_.lo + PI) / (2 * PI));
    range_ = {range_.lo - turns, range_.hi - turns};
    constant_.add_arc(range_.lo, range_.hi);
    constant_ = constant_.means();
}

Harmonics HadronAcceptance::at(kernels::Variables<double> const& event) const {
    using namespace kernels;
    if (!varies_) return constant_;
    Setup const& s = space_.setup;
    Kinematics<double> const kin = kinematics(s, event);
    HadronSide<double> const& h = kin.hadron;
    AzimuthArc<double> arc;
    if (has_hadron_window(s, space_.cuts)) {
        double const p = std::hypot(h.ht, h.hl);
        Angle<double> const& beam = kin.lepton.beam;
        arc.limit(HadronWindow<double>(s, space_.cuts, space_.limits, h.Eh, p),
                  half_angle(square(beam.sin) / (2 * (1 + beam.cos))),
                  half_angle(h.ph_t_sq / (2 * p * (p + h.hl))));
    }
    Harmonics sums;
    // For these two the arc is only a bound.
    if (space_.cuts.has(cut_r) || (s.collider && space_.cuts.has(cut_theta_h))) {
        add_what_passes(sums, {arc.lo, arc.hi}, event, kin);
    } else {
        add_both_signs(sums, {arc.lo, arc.hi});
    }
    // Rounding can close the arc of an event at the very edge.
    return sums.measure() > 1e-6 ? sums.means() : Harmonics(h.phi_h);
}

void HadronAcceptance::add_both_signs(Harmonics& sums, kernels::Bound const& size) const {
    for (double const turn : {0.0, 2 * PI}) {
        sums.add_arc(std::max(turn - size.hi, range_.lo), std::min(turn - size.lo, range_.hi));
        sums.add_arc(std::max(turn + size.lo, range_.lo), std::min(turn + size.hi, range_.hi));
    }
}

void HadronAcceptance::add_what_passes(Harmonics& sums, kernels::Bound const& size,
                                       kernels::Variables<double> const& event,
                                       kernels::Kinematics<double> kin) const {
    constexpr int steps = 16, bisections = 12;
    double const own = std::abs(std::remainder(event.phi_h, 2 * PI));
    auto const passes = [&](double phi_h) {
        kin.hadron.phi_h = kernels::sin_cos(phi_h);
        return passes_cuts(space_.setup, space_.cuts, event, kin);
    };
    // The event's own azimuth is among the nodes, so that its arc is found however short it is.
    std::array<double, steps + 2> nodes{own};
    for (int i = 0; i <= steps; ++i)
        nodes[i + 1] = std::lerp(size.lo + 1e-7, size.hi - 1e-7, double(i) / steps);
    std::ranges::sort(nodes);

    double start = nodes[0];
    bool inside = passes(start);
    for (std::size_t i = 1; i < nodes.size(); ++i) {
        if (passes(nodes[i]) == inside) continue;
        double before = nodes[i - 1], after = nodes[i];
        for (int j = 0; j < bisections; ++j) {
            double const middle = 0.5 * (before + after);
            (passes(middle) == inside ? before : after) = middle;
        }
        double const crossing = 0.5 * (before + after);
        if (inside) add_both_signs(sums, {start, crossing});
        start = crossing;
        inside = !inside;
    }
    if (inside) add_both_signs(sums, {start, nodes.back()});
}

}  // namespace sidis::host
