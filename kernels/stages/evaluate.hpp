#pragma once

#include "kernels/physics/cross_sections.hpp"
#include "kernels/stages/columns.hpp"

// Values at points that the caller chose. Cuts play no part.
namespace sidis::kernels {

enum Result : int {
    result_status = col_results,
    result_born,
    result_amm,
    result_nrad,
    result_rad,
    result_rad_f,
};

template <class Real>
SIDIS_HD Real nan_unless(Mask<Real> const& valid, Real const& value) {
    return select(valid, value, __builtin_nan(""));
}

/// The photon may lie on either side of the soft threshold.
template <class Real>
SIDIS_HD Mask<Real> is_physical(Setup const& s, Kinematics<Real> const& kin, PhotonDirection<Real> const& k,
                                Real const& R) {
    return is_physical(s, kin) && R > 0 &&
           R <= max_photon_energy(s, kin.hadron) * R_per_energy(s, kin.hadron, k);
}

struct EvaluateStructureFunctions {
    DeviceSpan<ModelView const> model;
    Columns points;
    double S;  ///< To form Q^2 from x and y; 0 if col_Q_sq has it.

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const x = at.load(points[col_x]);
        SfPoint<Real> const point{x, at.load(points[col_z]),
                                  S > 0 ? x * at.load(points[col_y]) * S : at.load(points[col_Q_sq]),
                                  at.load(points[col_ph_t_sq])};
        Mask<Real> const physical = point.x > 0 && point.x <= 1 && point.z > 0 && point.z <= 1 &&
                                    point.Q_sq > 0 && point.ph_t_sq >= 0 &&
                                    is_finite(point.Q_sq + point.ph_t_sq);
        Sf<Real> const F = target_functions(model[0], point);
        SIDIS_UNROLL
        for (int i = 0; i < sf_count; ++i) at.store(points[col_sf + i], nan_unless<Real>(physical, F[i]));
        at.store(points[result_status], status_of<Real>(physical, F.inside));
    }
};

struct EvaluateNonRadiative {
    Setup setup;
    DeviceSpan<ModelView const> model;
    Columns points;
    bool corrected;  ///< Also amm and nrad.

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = kinematics(setup, load_variables(at, points));
        Mask<Real> const physical = is_physical(setup, kin);
        NonRadiativeFactors<Real> factors{1.0, 0.0};
        if (corrected) factors = non_radiative_factors(setup, kin);
        ElasticVertex<Real> const vertex(setup, model[0], kin);
        at.store(points[result_status], status_of<Real>(physical, vertex.target.inside_model));
        Real const born = nan_unless<Real>(physical, vertex.born().parts.total(setup.beam_pol));
        at.store(points[result_born], born);
        if (!corrected) return;
        Real const amm =
            nan_unless<Real>(physical, vertex.with({0.0, factors.pauli}).parts.total(setup.beam_pol));
        at.store(points[result_amm], amm);
        at.store(points[result_nrad], factors.born * born + amm);
    }
};

struct EvaluateRadiative {
    Setup setup;
    DeviceSpan<ModelView const> model;
    Columns points;
    bool after_born;  ///< EvaluateNonRadiative has run, which rad_f needs.

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = kinematics(setup, load_variables(at, points));
        PhotonDirection<Real> const k =
            photon_direction(setup, kin.lepton, at.load(points[col_tau]), at.load(points[col_phi_k]));
        Real const R = at.load(points[col_R]);
        Mask<Real> const physical = is_physical(setup, kin, k, R);
        RadiativeCrossSection<Real> const emitted = radiative<Real>(setup, model[0], kin, k, R, 1.0);
        Real const rad = nan_unless<Real>(physical, emitted.rad.parts.total(setup.beam_pol));
        at.store(points[result_rad], rad);
        Mask<Real> inside_model = emitted.rad.inside_model;
        if (after_born) {
            at.store(points[result_rad_f], rad - emitted.eikonal * at.load(points[result_born]));
            inside_model = inside_model && at.load(points[result_status]) < status_outside_model;
        }
        at.store(points[result_status], status_of<Real>(physical, inside_model));
    }
};

}  // namespace sidis::kernels
