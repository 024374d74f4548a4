#pragma once

#include "kernels/math/scalar.hpp"

namespace sidis::kernels {

/// A map's value with its Jacobian, so that the two cannot drift apart.
template <RealNumber Real>
struct Mapped {
    Real value, jacobian;
};

/// The limits of one variable. Its maps take u in (0, 1), and give a Jacobian of 0 if it is empty.
/// Reference S1.
template <RealNumber Real>
struct Range {
    Real lo, hi;

    /// A NaN limit is no limit.
    SIDIS_HD void raise(Real const& least) { lo = max(least, lo); }
    SIDIS_HD void lower(Real const& most) { hi = min(most, hi); }
    SIDIS_HD void narrow(Real const& least, Real const& most) {
        raise(least);
        lower(most);
    }
    SIDIS_HD Mask<Real> has_room() const { return hi > lo; }

    SIDIS_HD Mapped<Real> flat(Real const& u) const { return unless_empty(lo + u * (hi - lo), hi - lo); }

    /// Flattens 1/v. Needs lo > 0.
    SIDIS_HD Mapped<Real> logarithmic(Real const& u) const {
        Real const span = log(hi / lo);
        Real const value = lo * exp(u * span);
        return unless_empty(value, value * span);
    }

    /// Flattens 1/(v + shift)^2.
    SIDIS_HD Mapped<Real> inverse_square(Real const& u, Real const& shift) const {
        Real const covered = (hi - lo) / (hi + shift);
        Real const stretch = 1 / (1 - covered * u);
        Real const slope = (lo + shift) * covered * stretch;
        return unless_empty(lo + slope * u, slope * stretch);
    }

    /// Flattens exp(-v/width). With 32-bit random numbers it reaches 22 widths above `lo`.
    SIDIS_HD Mapped<Real> exponential(Real const& u, Real const& width) const {
        Real const covered = 1 - exp((lo - hi) / width);
        Real const rest = 1 - covered * u;
        return unless_empty(lo - width * log(rest), width * covered / rest);
    }

private:
    SIDIS_HD Mapped<Real> unless_empty(Real const& value, Real const& jacobian) const {
        return {value, select(has_room(), jacobian, 0.0)};
    }
};

/// Narrows v to where `at_zero` + `slope` v is positive.
template <RealNumber Real>
SIDIS_HD void keep_positive(Range<Real>& v, Real const& at_zero, std::type_identity_t<Real> const& slope) {
    Real const root = -at_zero / slope;
    v.narrow(select(slope > 0, root, v.lo), select(slope < 0, root, v.hi));
}

/// Half an angle, with the Jacobian of the whole one.
template <RealNumber Real>
struct MappedHalfAngle {
    Angle<Real> half;
    Real jacobian;
};

/// Flattens the peak 1/(1 + (sharpness^2 - 1) sin^2(angle/2)) on an arc of up to one turn, which may pass any
/// angle. The ends are given by their halves. The Jacobian is 0 if `to` comes before `from`. Reference S1.
template <RealNumber Real>
SIDIS_HD MappedHalfAngle<Real> map_peaked_arc(Angle<Real> const& from, Angle<Real> const& to,
                                              Real const& sharpness, Real const& u) {
    Real const span = atan2(sharpness * (to.sin * from.cos - to.cos * from.sin),
                            square(sharpness) * from.sin * to.sin + from.cos * to.cos);
    Angle<Real> const step = sin_cos(u * span);
    Real const sine = from.sin * step.cos + from.cos * step.sin / sharpness;
    Real const cosine = from.cos * step.cos - sharpness * from.sin * step.sin;
    Real const over_size = root_of(sine * sine + cosine * cosine).inverse;
    Angle<Real> const half{sine * over_size, cosine * over_size};
    return {half, 2 * max(span, 0.0) * (square(half.cos) / sharpness + sharpness * square(half.sin))};
}

}  // namespace sidis::kernels
