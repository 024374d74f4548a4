#pragma once

#include <cstdint>

#include "kernels/math/bound.hpp"
#include "kernels/physics/observed.hpp"

// The final test of a point. The maps build most cuts into their limits, but only this decides.
namespace sidis::kernels {

/// Stands for an open end. Infinity would turn the limits' arithmetic into NaN.
inline constexpr double unbounded = 1e30;

/// The ends of a cut on a polar angle.
struct PolarEnds {
    Angle<double> lo, hi;
};

template <VariableId theta>
inline constexpr int polar_place = polar_angles_before(theta);

/// A cut on a FORM is held as one on its base.
struct Cuts {
    std::uint64_t active;  ///< One bit for each variable.
    /// Those not active hold the variable's whole range, so that limits can use them all the same.
    Bound bounds[variable_count];
    PolarEnds polar_ends[polar_place<variable_count>];

    static_assert(variable_count <= 64);
    SIDIS_HD static constexpr std::uint64_t bit_of(VariableId variable) {
        return std::uint64_t{1} << variable;
    }
    SIDIS_HD bool has(VariableId variable) const { return (active & bit_of(variable)) != 0; }
    SIDIS_HD Bound const& operator[](VariableId variable) const { return bounds[variable]; }
    template <VariableId theta>
    SIDIS_HD PolarEnds const& polar() const {
        return polar_ends[polar_place<theta>];
    }
};

/// Whether a range of an azimuth leaves nothing out.
SIDIS_HD bool is_whole_turn(Bound const& range) { return range.hi - range.lo >= 2 * PI * (1 - 1e-12); }

/// An azimuth as the value that lies in the 2 pi above the lower end of its cut.
template <RealNumber Real>
SIDIS_HD Real azimuth_from(Bound const& range, Angle<Real> const& angle) {
    return in_turn_from<Real>(range.lo, atan2(angle.sin, angle.cos));
}

/// `found` is what the variable's formula gives.
template <VariableId variable, VariableKind kind, class Found>
SIDIS_HD auto is_inside_cut(Cuts const& cuts, Found const& found) {
    Bound const& range = cuts[variable];
    if constexpr (kind == VariableKind::polar) {
        // The sines of the differences to the two ends.
        auto const& [lo, hi] = cuts.polar<variable>();
        return found.across * lo.cos >= found.along * lo.sin && found.across * hi.cos <= found.along * hi.sin;
    } else if constexpr (kind == VariableKind::azimuth) {
        return in_turn_from(range.lo, found) <= range.hi;
    } else {
        return between(found, range.lo, range.hi);
    }
}

/// Tests a Measured against the cuts that need no photon, or a Radiated against the others.
template <RealNumber Real, class Point>
SIDIS_HD Mask<Real> is_inside_cuts(Cuts const& cuts, Point const& point) {
    constexpr unsigned photon = std::is_same_v<Point, Radiated<Real>> ? on_photon : on_lepton;
    Mask<Real> inside{true};
#define VARIABLE(id, name, aliases, kind, depends, ...)                                             \
    if constexpr (((depends)&on_photon) == photon) {                                                \
        if (cuts.has(var_##id))                                                                     \
            inside = inside && is_inside_cut<var_##id, VariableKind::kind>(cuts, find_##id(point)); \
    }
#define FORM(...)
#include "kernels/physics/variable_table.inc"
    return inside;
}

template <RealNumber Real>
SIDIS_HD_CALL Mask<Real> passes_cuts(Setup const& s, Cuts const& cuts, Variables<Real> const& v,
                                     Kinematics<Real> const& kin) {
    return is_inside_cuts<Real>(cuts, Measured<Real>{s, v, kin}) && is_physical(s, kin);
}

/// The photon must also be hard, and leave enough mass. Reference K6.
template <RealNumber Real>
SIDIS_HD Mask<Real> passes_photon_cuts(Cuts const& cuts, Radiated<Real> const& point) {
    Real const k_0_bar = find_k_0_bar(point);
    return is_inside_cuts<Real>(cuts, point) && k_0_bar >= point.setup.k_soft &&
           k_0_bar <= max_photon_energy(point.setup, point.kin.hadron);
}

}  // namespace sidis::kernels
