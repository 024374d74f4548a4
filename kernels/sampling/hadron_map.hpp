#pragma once

#include "kernels/sampling/lab_window.hpp"

// The hadron's direction about the virtual photon that produced it.
namespace sidis::kernels {

/// That virtual photon: q itself, or q - k.
template <RealNumber Real>
struct HadronAxis {
    Real const &nu, &qv, &Q_sq, &W_sq;
    Real const &S, &X;             ///< Of the leptons that would give it without radiation.
    Angle<Real> const& half_beam;  ///< Half its angle to the beam; needed only with a lab window.
    /// Set if it is q. Then the cuts on ph_t_sq, qt_to_Q, phi_h, mx_sq, t, x_F and r are limits.
    LeptonSide<Real> const* measured;
};

/// The model's width in the squared momentum across the axis, for a hadron with the share z of its energy.
template <RealNumber Real>
SIDIS_HD Real expected_width(MapLimits const& limits, Real const& z) {
    return limits.width_0 + limits.width_z * z * z;
}

template <RealNumber Real>
struct HadronUniforms {
    Real const &transverse, &azimuth;
    Real const& reflection;  ///< Has no grid.
};

template <RealNumber Real>
struct MappedHadron {
    Real t;  ///< Squared momentum across the axis.
    Real along;
    Real azimuth;
    Angle<Real> direction;  ///< Of that azimuth.
    Real jacobian;          ///< To dt dazimuth.
};

/// Reference S5.
template <RealNumber Real>
SIDIS_HD Range<Real> transverse_range(Setup const& s, Cuts const& cuts, MapLimits const& limits,
                                      Stem<Real> const& stem, HadronAxis<Real> const& axis) {
    // mx_sq, t and x_F are linear in the momentum along the axis.
    Real const over_2qv = 0.5 / axis.qv;
    Real const mx_sq_across = axis.W_sq + s.mh * s.mh - 2 * stem.Eh * (s.M + axis.nu);
    Range<Real> along{0.0, unbounded};
    along.raise((square(axis.measured ? limits.least_mx : s.Mth) - mx_sq_across) * over_2qv);
    Range<Real> t{0.0, unbounded};
    if (axis.measured) {
        t = {cuts[var_ph_t_sq].lo, cuts[var_ph_t_sq].hi};
        if (cuts.has(var_mx_sq)) along.lower((cuts[var_mx_sq].hi - mx_sq_across) * over_2qv);
        if (cuts.has(var_t)) {
            Real const t_across = s.mh * s.mh - axis.Q_sq - 2 * stem.Eh * axis.nu;
            along.narrow((cuts[var_t].lo - t_across) * over_2qv, (cuts[var_t].hi - t_across) * over_2qv);
        }
        if (cuts.has(var_x_F)) {
            Real const over_energy = 1 / (s.M + axis.nu), at_zero = axis.qv * stem.Eh * over_energy;
            Real const slope = 0.5 * axis.W_sq * over_energy;
            along.narrow(at_zero + cuts[var_x_F].lo * slope, at_zero + cuts[var_x_F].hi * slope);
        }
        if (cuts.has(var_qt_to_Q)) {
            Real const scale = square(stem.z) * axis.Q_sq;
            t.narrow(square(cuts[var_qt_to_Q].lo) * scale, square(cuts[var_qt_to_Q].hi) * scale);
        }
    }
    t.narrow(stem.p_sq - square(max(along.hi, 0.0)), stem.p_sq - square(along.lo));
    return t;
}

/// The cosines of phi_h at which r is inside its cut. Both of its products are linear in that cosine.
/// Reference S5.
template <RealNumber Real>
SIDIS_HD_CALL Range<Real> cosines_within_r(Setup const& s, Bound const& cut, LeptonSide<Real> const& l,
                                           Real const& Eh, MappedHadron<Real> const& hadron) {
    LightCone<Real> const ph = light_cone<Real>(Eh, hadron.along, s.mh * s.mh + hadron.t);
    Real const below = twice_dot<Real>(l.k1, l.kt, ph, 0.0), above = twice_dot<Real>(l.k2, l.kt, ph, 0.0);
    Real const slope = 2 * l.kt * sqrt(hadron.t);
    Range<Real> cosine{-1.0, 1.0};
    keep_positive<Real>(cosine, above - cut.lo * below, (cut.lo - 1) * slope);
    keep_positive<Real>(cosine, cut.hi * below - above, (1 - cut.hi) * slope);
    return cosine;
}

/// The size A of the Cahn term 1 - A cos(azimuth). Where the model turns negative it is tamed. Reference S5.
template <RealNumber Real>
SIDIS_HD Real cahn_amplitude(Setup const& s, MapLimits const& limits, HadronAxis<Real> const& axis,
                             Real const& z, Real const& t, Real const& width) {
    if (limits.transverse == TransverseMap::flat) return 0.0;
    Real const mass_term = s.M * s.M * axis.Q_sq;
    // A^2 = 8 epsilon (1 + epsilon) (width_z z/width)^2 t/Q^2, as one fraction.
    Real const longitudinal = max(axis.S * axis.X - mass_term, 0.0);
    Real const transverse = 0.5 * (square(axis.S) + square(axis.X)) + mass_term;
    Real const above =
        8 * square(limits.width_z) * square(z) * t * longitudinal * (longitudinal + transverse);
    Real const below = square(transverse * width) * axis.Q_sq;
    return min(sqrt(min(above, below) / max(above, below)), axis.measured ? 0.85 : 0.7);
}

/// No separable grid can learn the Cahn term. So u picks a pair of azimuths, mirrored about the middle of the
/// arc, and one of the two is taken by its density. For the whole circle that is exact. Reference S5.
template <RealNumber Real>
SIDIS_HD void map_azimuth(AzimuthArc<Real> const& arc, Real const& cahn, HadronUniforms<Real> const& u,
                          MappedHadron<Real>& hadron) {
    Real const width = max(arc.hi - arc.lo, 0.0);
    Real const inward = abs(u.azimuth - 0.5) * width;
    Angle<Real> const step = sin_cos(inward);
    Angle<Real> const near{arc.at_lo.sin * step.cos + arc.at_lo.cos * step.sin,
                           arc.at_lo.cos * step.cos - arc.at_lo.sin * step.sin};
    Angle<Real> const far{arc.at_hi.sin * step.cos - arc.at_hi.cos * step.sin,
                          arc.at_hi.cos * step.cos + arc.at_hi.sin * step.sin};
    Real const near_density = 1 - cahn * near.cos, far_density = 1 - cahn * far.cos;
    Real const both = near_density + far_density;
    Mask<Real> const take_near = u.reflection * both < near_density;
    Real const sign = select(u.azimuth < 0.5, Real(-1.0), Real(1.0));
    hadron.azimuth = sign * select(take_near, arc.lo + inward, arc.hi - inward);
    hadron.direction = {sign * select(take_near, near.sin, far.sin), select(take_near, near.cos, far.cos)};
    hadron.jacobian = hadron.jacobian * width * both / select(take_near, near_density, far_density);
}

/// Reference S5.
template <RealNumber Real>
SIDIS_HD_CALL MappedHadron<Real> map_hadron(Setup const& s, Cuts const& cuts, MapLimits const& limits,
                                            TransverseMap shape, Stem<Real> const& stem,
                                            HadronAxis<Real> const& axis, HadronUniforms<Real> const& u) {
    Range<Real> range = transverse_range(s, cuts, limits, stem, axis);
    bool const windowed = has_hadron_window(s, cuts);
    HadronWindow<Real> window;
    if (windowed) {
        window = HadronWindow<Real>(s, cuts, limits, stem.Eh, sqrt(stem.p_sq));
        window.limit(range, axis.half_beam, stem.p_sq);
    }

    Real const z = axis.measured ? stem.z : stem.Eh / axis.nu;
    Real const width = expected_width(limits, z);
    Mapped<Real> const t = shape == TransverseMap::gaussian    ? range.exponential(u.transverse, width)
                           : shape == TransverseMap::power_law ? range.inverse_square(u.transverse, width)
                                                               : range.flat(u.transverse);
    MappedHadron<Real> hadron;
    hadron.t = t.value;
    hadron.along = sqrt(stem.p_sq - t.value);
    hadron.jacobian = t.jacobian;

    if (axis.measured && cuts.has(var_phi_h)) {
        Mapped<Real> const phi_h = Range<Real>{cuts[var_phi_h].lo, cuts[var_phi_h].hi}.flat(u.azimuth);
        hadron.azimuth = phi_h.value;
        hadron.direction = sin_cos(phi_h.value);
        hadron.jacobian = hadron.jacobian * phi_h.jacobian;
        return hadron;
    }
    AzimuthArc<Real> arc;
    if (windowed) {
        arc.limit(window, axis.half_beam, half_angle_to_axis(t.value, hadron.along, window.p));
    }
    if (axis.measured && cuts.has(var_r) && limits.choices.version >= 2)
        arc.narrow(cosines_within_r(s, cuts[var_r], *axis.measured, stem.Eh, hadron));
    map_azimuth(arc, cahn_amplitude(s, limits, axis, z, t.value, width), u, hadron);
    return hadron;
}

}  // namespace sidis::kernels
