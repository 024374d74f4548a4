#include "host/tasks/asymmetry/acceptance.hpp"

#include <algorithm>

namespace sidis::host {
namespace {

using namespace kernels;

/// Events are spread evenly in phi. So if one variable alone limits phi, every phi_h keeps the same share.
std::vector<AzimuthalLimit> limits_on_phi_h(Settings const& settings, std::vector<asym::Axis> const& axes) {
    std::vector<AzimuthalLimit> const all = azimuthal_limits(settings, axes);
    std::vector<AzimuthalLimit> limits;
    for (AzimuthalLimit const& limit : all) {
        bool const alone_on_phi =
            limit.hides_phi() && std::ranges::none_of(all, [&](AzimuthalLimit const& other) {
                return other.hides_phi() && other.variable.base_id != limit.variable.base_id;
            });
        if (limit.hides_phi_h() && !alone_on_phi) limits.push_back(limit);
    }
    return limits;
}

std::vector<asym::Axis> axes_on_phi_h(Settings const& settings, std::vector<asym::Axis> axes) {
    std::vector<AzimuthalLimit> const limits = limits_on_phi_h(settings, axes);
    std::erase_if(axes, [&](asym::Axis const& axis) {
        return std::ranges::none_of(limits, [&](AzimuthalLimit const& limit) {
            return limit.is_axis && limit.variable.id == variable_of(axis).id;
        });
    });
    return axes;
}

/// `steps` even ones just inside a range, and then `more`.
std::vector<double> nodes_in(Bound const& range, int steps, std::initializer_list<double> more) {
    std::vector<double> nodes(steps + 1);
    for (int i = 0; i <= steps; ++i)
        nodes[i] = std::lerp(range.lo + 1e-7, range.hi - 1e-7, double(i) / steps);
    nodes.insert(nodes.end(), more);
    return nodes;
}

}  // namespace

HadronAcceptance::Method HadronAcceptance::method_for(AzimuthalLimit const& limit, bool collider) {
    VariableId const id = limit.variable.base_id;
    if (id == var_phi_h && !limit.is_axis) return Method::constant;
    if (id != var_theta_h && id != var_mom_h && id != var_r) return Method::search;
    // In a collider, the window's arc is only a bound on that of the polar angle.
    return limit.is_axis || id == var_r || (collider && id == var_theta_h) ? Method::even_search
                                                                           : Method::window;
}

HadronAcceptance::HadronAcceptance(Settings const& settings, PhaseSpace const& space,
                                   std::vector<asym::Axis> const& axes)
    : space_(space), binning_(axes_on_phi_h(settings, axes), host_memory()), range_(space.cuts[var_phi_h]) {
    space_.cuts.active = 0;
    for (AzimuthalLimit const& limit : limits_on_phi_h(settings, axes)) {
        method_ = std::max(method_, method_for(limit, space.setup.collider));
        if (!limit.is_axis) space_.cuts.active |= Cuts::bit_of(limit.variable.base_id);
    }
    if (method_ != Method::search) space_.cuts.active &= ~Cuts::bit_of(var_phi_h);
    double const start = in_turn_from(-PI, range_.lo);
    range_ = {start, range_.hi + (start - range_.lo)};
    constant_.add_arc(range_.lo, range_.hi);
    constant_ = constant_.means();
}

Harmonics HadronAcceptance::at(Variables<double> const& event) const {
    if (method_ == Method::constant) return constant_;
    Kinematics<double> const kin = kinematics(space_.setup, event);
    // The event's own azimuth is among the nodes, so that its arc is found however short it is.
    double const own = std::remainder(event.phi_h, 2 * PI);
    Harmonics sums;
    if (method_ == Method::window) {
        add_both_signs(sums, arc_of_window(kin));
    } else if (method_ == Method::even_search) {
        search(nodes_in(arc_of_window(kin), 16, {std::abs(own)}), event, kin,
               [&](Bound const& size) { add_both_signs(sums, size); });
    } else {
        // A line of the lab crosses the circle of phi_h a second time, near one of its two mirror images.
        search(nodes_in({-PI, PI}, 64, {own, -own, std::copysign(PI, own) - own}), event, kin,
               [&](Bound const& arc) { sums.add_arc(arc.lo, arc.hi); });
    }
    // Rounding can close the arc of an event at the very edge.
    return sums.measure() > 1e-6 ? sums.means() : Harmonics(kin.hadron.phi_h);
}

Bound HadronAcceptance::arc_of_window(Kinematics<double> const& kin) const {
    AzimuthArc<double> arc;
    if (has_hadron_window(space_.setup, space_.cuts)) {
        HadronSide<double> const& h = kin.hadron;
        double const p = std::hypot(h.ht, h.hl);
        arc.limit(HadronWindow<double>(space_.setup, space_.cuts, space_.limits, h.Eh, p),
                  half_angle_to_beam(kin.lepton), half_angle_to_axis(h.ph_t_sq, h.hl, p));
    }
    return {arc.lo, arc.hi};
}

void HadronAcceptance::add_both_signs(Harmonics& sums, Bound const& size) const {
    for (double const turn : {0.0, 2 * PI}) {
        sums.add_arc(std::max(turn - size.hi, range_.lo), std::min(turn - size.lo, range_.hi));
        sums.add_arc(std::max(turn + size.lo, range_.lo), std::min(turn + size.hi, range_.hi));
    }
}

template <class Add>
void HadronAcceptance::search(std::vector<double> nodes, Variables<double> event, Kinematics<double> kin,
                              Add const& add) const {
    constexpr int bisections = 12;
    Binning const& binning = binning_.view();
    auto const bin = [&] {
        return binning.list.count > 0 ? binning.locate<double>(space_.setup, {event}) : 0;
    };
    double const own_bin = bin();
    auto const passes = [&](double phi_h) {
        event.phi_h = phi_h;
        kin.hadron.phi_h = sin_cos(phi_h);
        return passes_cuts(space_.setup, space_.cuts, event, kin) && bin() == own_bin;
    };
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
        if (inside) add(Bound{start, crossing});
        start = crossing;
        inside = !inside;
    }
    if (inside) add(Bound{start, nodes.back()});
}

}  // namespace sidis::host
