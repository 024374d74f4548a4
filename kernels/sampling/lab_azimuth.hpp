#pragma once

#include "kernels/sampling/hadron_map.hpp"

// The cuts on lab.phi_h and phi_S as limits of the maps. Reference S10.
namespace sidis::kernels {

/// With a window on both particles' azimuths, the lepton's is sampled first and limits the hadron's.
SIDIS_HD bool is_phi_sampled_first(Cuts const& cuts, MapLimits const& limits) {
    return limits.choices.hadron_about_beam != 0 && limits.phi_limit == PhiLimit::by_hadron &&
           !is_whole_turn(cuts[var_phi]);
}

/// The width in ph_t_sq of the peaked maps, over that of the Gaussian which they stand for.
inline constexpr double width_of_peaked_arc = 0.7;

/// Samples the hadron's angle to the beam and its azimuth about it, with the target at rest, so that a small
/// window in the lab is a box. The peak about the axis is flattened in each. `axis_azimuth` is in the lab.
template <RealNumber Real>
SIDIS_HD_CALL MappedHadron<Real> map_hadron_about_beam(Setup const& s, Cuts const& cuts,
                                                       MapLimits const& limits, Stem<Real> const& stem,
                                                       HadronAxis<Real> const& axis, Real const& axis_azimuth,
                                                       HadronUniforms<Real> const& u) {
    HadronWindow<Real> const window(s, cuts, limits, stem.Eh, sqrt(stem.p_sq));
    Real const narrowness =
        4 * stem.p_sq / (width_of_peaked_arc * expected_width<Real>(limits, stem.Eh / axis.nu));
    Angle<Real> const back{-axis.half_beam.sin, axis.half_beam.cos};
    MappedHalfAngle<Real> const rise = map_peaked_arc<Real>(
        angle_sum(window.lo, back), angle_sum(window.hi, back), sqrt(1 + narrowness), u.transverse);
    Angle<Real> const to_beam = doubled(axis.half_beam), from_axis = doubled(rise.half);
    Real const sin_theta = angle_sum(to_beam, from_axis).sin;

    // Counted from the axis, against the sense of phi.
    Angle<Real> first{-1.0, 0.0}, last{1.0, 0.0};
    if (is_phi_sampled_first(cuts, limits)) {
        first = sin_cos(0.5 * (axis_azimuth - cuts[var_lab_phi_h].hi));
        last = sin_cos(0.5 * (axis_azimuth - cuts[var_lab_phi_h].lo));
    }
    MappedHalfAngle<Real> const turn =
        map_peaked_arc<Real>(first, last, sqrt(1 + narrowness * sin_theta * to_beam.sin), u.azimuth);

    // Its direction with z along the axis and x on the side of the beam.
    Real const sideways = 2 * sin_theta * square(turn.half.sin);
    Real const x = sideways * to_beam.cos - from_axis.sin, y = -sin_theta * doubled(turn.half).sin;
    Real const across_sq = max(x * x + y * y, 1e-200), over_across = root_of(across_sq).inverse;
    MappedHadron<Real> hadron;
    hadron.t = stem.p_sq * across_sq;
    hadron.along = window.p * (from_axis.cos - sideways * to_beam.sin);
    hadron.direction = {y * over_across, x * over_across};
    hadron.azimuth = azimuth_from(cuts[var_phi_h], hadron.direction);
    hadron.jacobian = 2 * window.p * max(hadron.along, 0.0) * sin_theta * rise.jacobian * turn.jacobian;
    return hadron;
}

/// The values of phi that give the cut's range of phi_S, for a spin across the beam.
template <RealNumber Real>
SIDIS_HD Range<Real> phi_within_phi_S(Bound const& cut, double phi_of_spin, LeptonSide<Real> const& l) {
    auto const phi_at = [&](double phi_S) {
        // The turn from phi_S to phi is under a quarter, and so has no jump.
        Angle<double> const at = sin_cos(phi_S);
        return phi_of_spin + phi_S +
               atan2((l.beam.cos - 1) * (at.sin * at.cos), square(at.cos) + l.beam.cos * square(at.sin));
    };
    return {phi_at(cut.lo), phi_at(cut.hi)};
}

/// The part of an arc that is inside a cut on the same azimuth, or the whole cut if that part is in two
/// pieces.
template <RealNumber Real>
SIDIS_HD Range<Real> arc_within(Bound const& cut, Range<Real> const& arc) {
    if (is_whole_turn(cut)) return arc;
    Real const start = in_turn_from(cut.hi - 2 * PI, arc.lo), end = start + (arc.hi - arc.lo);
    return {select(end - 2 * PI > cut.lo, cut.lo, max(start, cut.lo)), min(end, cut.hi)};
}

/// Samples phi again, now that the rest of the point is known: the lab azimuths of the spin and the hadron
/// turn with it. Returns the factor by which that changes the Jacobian.
template <RealNumber Real>
SIDIS_HD_CALL Real limit_phi(Setup const& s, Cuts const& cuts, MapLimits const& limits, Real const& u,
                             Variables<Real>& v, Kinematics<Real>& kin) {
    Range<Real> arc;
    if (limits.phi_limit == PhiLimit::by_spin) {
        arc = phi_within_phi_S(cuts[var_phi_S], limits.phi_of_spin, kin.lepton);
    } else {
        Real const lag = lab_hadron(s, kin).lag();
        arc = {cuts[var_lab_phi_h].lo + lag, cuts[var_lab_phi_h].hi + lag};
    }
    Bound const& own = cuts[var_phi];
    Mapped<Real> const phi = arc_within(own, arc).flat(u);
    v.phi = in_turn_from(own.lo, phi.value);
    kin.spin = spin_in_lepton_frame(s, kin.lepton, v.phi);
    return phi.jacobian * (1 / (own.hi - own.lo));
}

}  // namespace sidis::kernels
