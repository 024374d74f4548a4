#pragma once

#include "kernels/physics/lab_frame.hpp"
#include "kernels/physics/variable_id.hpp"

// The formulas of variable_table.inc as functions, `find_ID`, and their values for a stored point.
namespace sidis::kernels {

/// What a formula sees of a point.
template <RealNumber Real>
struct Measured {
    Setup const& setup;
    Variables<Real> const& v;
    Kinematics<Real> const& kin;
};

template <RealNumber Real>
struct Radiated : Measured<Real> {
    PhotonDirection<Real> const& k;
    Real const &phi_k, &R;
};

template <RealNumber Real>
SIDIS_HD Real as_same(Real const& value) {
    return value;
}

template <RealNumber Real>
SIDIS_HD Real as_root(Real const& value) {
    return sqrt(value);
}

/// -ln tan(theta/2), in a form that cancels at neither end. Reference K7.
template <RealNumber Real>
SIDIS_HD Real as_pseudorapidity(PolarSides<Real> const& p) {
    Real const size = log((sqrt(square(p.across) + square(p.along)) + abs(p.along)) / max(p.across, 1e-150));
    return select(p.along < 0, -size, size);
}

#define VARIABLE(id, name, aliases, kind, depends, meaning, ...) \
    template <class Point>                                       \
    SIDIS_HD auto find_##id(Point const& e) {                    \
        return __VA_ARGS__;                                      \
    }
#define FORM(id, name, aliases, kind, form, base, meaning) \
    template <class Point>                                 \
    SIDIS_HD auto find_##id(Point const& e) {              \
        return as_##form(find_##base(e));                  \
    }
#include "kernels/physics/variable_table.inc"

/// Works out any variable of a stored point. Those of a missing photon are 0.
template <RealNumber Real>
class Observer {
public:
    /// `depends` is the sum of the Dependence of the variables that will be asked for.
    SIDIS_HD Observer(Setup const& setup, StoredPoint<Real> const& point, unsigned depends)
        : setup_(setup), point_(point) {
        if ((depends & (on_hadron | on_photon)) != 0) {
            kin_ = kinematics(setup, point.v);
        } else {
            kin_.lepton = lepton_side_at(setup, point.v);
        }
        if ((depends & on_photon) != 0)
            k_ = stored_photon_direction(setup, kin_.lepton, point.tau, point.phi_k);
    }

    SIDIS_HD_CALL Real value_of(WantedVariable const& wanted) const {
        Radiated<Real> const e{{setup_, point_.v, kin_}, k_, point_.phi_k, point_.R};
        switch (wanted.id) {
#define VARIABLE(id, name, aliases, kind, ...) \
    case var_##id:                             \
        return finish<VariableKind::kind>(find_##id(e), wanted);
#define FORM(...) VARIABLE(__VA_ARGS__)
#include "kernels/physics/variable_table.inc"
            default: return 0.0;
        }
    }

private:
    template <VariableKind kind, class Found>
    SIDIS_HD Real finish(Found const& found, WantedVariable const& wanted) const {
        Real value;
        if constexpr (kind == VariableKind::polar) {
            value = atan2(found.across, found.along);
        } else if constexpr (kind == VariableKind::azimuth) {
            value = in_turn_from(wanted.turn_start, found);
        } else {
            value = found;
        }
        return wanted.of_photon ? select(point_.R > 0, value, 0.0) : value;
    }

    Setup const& setup_;
    StoredPoint<Real> const& point_;
    Kinematics<Real> kin_{};
    PhotonDirection<Real> k_{};
};

}  // namespace sidis::kernels
