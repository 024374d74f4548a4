#pragma once

#include "kernels/sampling/lepton_map.hpp"

// The hadron's lab cuts, as limits on its direction about some axis. Angles are handled through the sines and
// cosines of their halves, which keeps the tiny ones of a collider accurate.
namespace sidis::kernels {

template <RealNumber Real>
SIDIS_HD Angle<Real> half_angle(Real const& haversine) {
    Real const inside = clamp(haversine, 0.0, 1.0);
    return {sqrt(inside), sqrt(1 - inside)};
}

/// Half the angle between q and the beam.
template <RealNumber Real>
SIDIS_HD Angle<Real> half_angle_to_beam(LeptonSide<Real> const& l) {
    return half_angle<Real>(square(l.beam.sin) / (2 + 2 * l.beam.cos));
}

/// Half the angle to an axis of a momentum `p`, with the squared part `across_sq` and the part `along`.
/// Taken by value, they round as in release 1.0.0, whose grids `--resume` must train again to the last bit.
template <RealNumber Real>
SIDIS_HD Angle<Real> half_angle_to_axis(Real across_sq, Real along, Real p) {
    return half_angle<Real>(across_sq / (2 * p * (p + along)));
}

SIDIS_HD bool has_hadron_window(Setup const& s, Cuts const& cuts) {
    return cuts.has(var_theta_h) || (s.collider && cuts.has(var_mom_h));
}

/// The values of Eh - pz, with the target at rest, that put a hadron at one collider angle. One that the
/// boost sweeps along has a largest angle, and two values at each smaller one. Reference S6.
template <RealNumber Real>
struct ColliderCrossing {
    Real value;
    Mask<Real> reached;

    SIDIS_HD ColliderCrossing(Setup const& s, Real const& Eh, Mask<Real> swept, Angle<double> const& angle) {
        double const gamma = 0.5 * (s.boost + 1 / s.boost), sin_sq = square(angle.sin),
                     cos_sq = square(angle.cos);
        double const a = gamma * gamma * sin_sq + cos_sq;
        Real const b = Eh * (gamma / s.boost * sin_sq + cos_sq);
        Real const c = square(Eh) * (sin_sq / square(s.boost)) + cos_sq * s.mh * s.mh;
        Real const discriminant = cos_sq * (square(Eh) * (cos_sq + sin_sq) - a * s.mh * s.mh);
        Real const sum = b + sqrt_clipped(discriminant);
        value = angle.cos > 0 ? sum * (1 / a) : c / sum;
        reached = !swept || (discriminant >= 0 && Mask<Real>(angle.cos > 0));
    }
};

/// Halves of the least and the largest angle to the lepton beam, with the target at rest. Reference S6.
template <RealNumber Real>
struct HadronWindow {
    Angle<Real> lo, hi;
    Real p;  ///< The hadron's momentum.

    HadronWindow() = default;
    SIDIS_HD HadronWindow(Setup const& s, Cuts const& cuts, MapLimits const& limits, Real const& Eh,
                          Real const& momentum)
        : p(momentum) {
        if (!s.collider) {
            lo = {limits.half_theta_h_lo.sin, limits.half_theta_h_lo.cos};
            hi = {limits.half_theta_h_hi.sin, limits.half_theta_h_hi.cos};
            return;
        }
        double const over_beta_gamma = 2 / max(s.boost - 1 / s.boost, 1 / unbounded);
        Range<Real> minus{(limits.lab_hadron.lo - Eh * (1 / s.boost)) * over_beta_gamma,
                          (limits.lab_hadron.hi - Eh * (1 / s.boost)) * over_beta_gamma};
        if (cuts.has(var_theta_h)) {
            Mask<Real> const swept = Eh < 0.5 * s.mh * (s.boost + 1 / s.boost);
            ColliderCrossing<Real> const least(s, Eh, swept, cuts.polar<var_theta_h>().lo);
            ColliderCrossing<Real> const most(s, Eh, swept, cuts.polar<var_theta_h>().hi);
            minus.narrow(select(swept, 0.0, most.value), select(least.reached, least.value, 0.0));
        }
        Real const forward = s.mh * s.mh / (Eh + p), over_2p = 0.5 / p;
        lo = half_angle<Real>((minus.lo - forward) * over_2p);
        hi = half_angle<Real>((minus.hi - forward) * over_2p);
    }

    /// Limits the squared momentum across an axis, whose half angle to the beam is `axis`.
    SIDIS_HD void limit(Range<Real>& t, Angle<Real> const& axis, Real const& p_sq) const {
        auto const across = [&](Real const& half_sine) {
            Real const haversine = min(square(half_sine), 0.5);
            return 4 * p_sq * haversine * (1 - haversine);
        };
        Real const nearest =
            max(lo.sin * axis.cos - lo.cos * axis.sin, axis.sin * hi.cos - axis.cos * hi.sin);
        Mask<Real> const past_the_back = axis.cos * hi.cos <= axis.sin * hi.sin;
        Real const farthest = select(past_the_back, 1.0, axis.sin * hi.cos + axis.cos * hi.sin);
        t.narrow(across(max(nearest, 0.0)), across(farthest));
    }
};

/// The allowed |azimuth| about an axis, counted from the side of the beam. Reference S6.
template <RealNumber Real>
struct AzimuthArc {
    Real lo = 0.0, hi = PI;
    Angle<Real> at_lo{0.0, 1.0}, at_hi{0.0, -1.0};

    /// By the law of haversines. `cone` is half the hadron's angle to the axis.
    SIDIS_HD void limit(HadronWindow<Real> const& window, Angle<Real> const& axis, Angle<Real> const& cone) {
        Real const closest = square(axis.sin * cone.cos - axis.cos * cone.sin);
        Real const over_sines = 1 / max(4 * axis.sin * axis.cos * cone.sin * cone.cos, 1 / unbounded);
        set_end((square(window.lo.sin) - closest) * over_sines, lo, at_lo);
        set_end((square(window.hi.sin) - closest) * over_sines, hi, at_hi);
    }

    /// Draws the arc in to a range of the azimuth's cosine.
    SIDIS_HD void narrow(Range<Real> cosine) {
        cosine.narrow(at_hi.cos, at_lo.cos);
        set_end(0.5 - 0.5 * cosine.hi, lo, at_lo);
        set_end(0.5 - 0.5 * cosine.lo, hi, at_hi);
    }

private:
    SIDIS_HD static void set_end(Real const& haversine, Real& azimuth, Angle<Real>& at) {
        Angle<Real> const half = half_angle(haversine);
        azimuth = 2 * atan2(half.sin, half.cos);
        at = doubled(half);
    }
};

}  // namespace sidis::kernels
