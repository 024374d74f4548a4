#pragma once

#include "kernels/stages/ask.hpp"

// Values at points that the caller chose. Cuts play no part. Reference X8.
namespace sidis::kernels {

/// The values of sidis::Flag that a stage can set.
inline constexpr double flag_negative = 1, flag_tail_outside = 2, flag_outside_model = 4, flag_unphysical = 8;

template <RealNumber Real>
SIDIS_HD Real nan_unless(Mask<Real> const& valid, Real const& value) {
    return select(valid, value, __builtin_nan(""));
}

/// The photon may lie on either side of the soft threshold.
template <RealNumber Real>
SIDIS_HD Mask<Real> is_physical(Setup const& s, Kinematics<Real> const& kin, PhotonDirection<Real> const& k,
                                Real const& R) {
    return is_physical(s, kin) && R > 0 &&
           R <= max_photon_energy(s, kin.hadron) * R_per_energy(s, kin.hadron, k);
}

/// An azimuth that is not finite puts the point outside the phase space, even if nothing depends on it.
template <PointLane Lane, RealNumber Real = typename Lane::Real>
SIDIS_HD Kinematics<Real> load_kinematics(Lane const& at, Setup const& s, Columns const& points) {
    Variables<Real> const v = load_variables(at, points);
    Kinematics<Real> kin = kinematics(s, v);
    kin.lepton.physical = kin.lepton.physical && is_finite<Real>(v.phi_h + v.phi);
    return kin;
}

struct EvaluateStructureFunctions {
    DeviceSpan<ModelView const> model;
    Columns points;
    double S;  ///< For points given by x, y, z and ph_t_sq; 0 if they are given as look-ups.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        SfPoint<Real> const point = S > 0 ? measured_point(at) : load_look_up(at, points);
        Mask<Real> const physical = point.x > 0 && point.x <= 1 && point.z > 0 && point.z <= 1 &&
                                    point.Q_sq > 0 && point.ph_t_sq >= 0 &&
                                    is_finite(point.Q_sq + point.ph_t_sq);
        SIDIS_ROLLED
        for (int nucleon = 0; nucleon < model[0].nucleon_count; ++nucleon) {
            Sf<Real> F;
            nucleon_functions(model[0], model[0].kind, nucleon, {true, true}, point, F);
            SIDIS_UNROLL
            for (int i = 0; i < sf_count; ++i) {
                Real const sum = nucleon == 0 ? F[i] : at.load(points(col_sf, i)) + F[i];
                at.store(points(col_sf, i), nan_unless<Real>(physical, sum));
            }
            if (points.has(col_status)) at.store(points[col_status], status_of<Real>(physical, F.inside));
        }
    }

    template <PointLane Lane, RealNumber Real = typename Lane::Real>
    SIDIS_HD SfPoint<Real> measured_point(Lane const& at) const {
        Real const x = at.load(points[col_x]);
        return {x, at.load(points[col_z]), x * at.load(points[col_y]) * S, at.load(points[col_ph_t_sq])};
    }
};

/// Asks for born and amm. Outside the phase space both tensors are NaN, and so is all that follows from them.
struct AskNonRadiative {
    Setup setup;
    Query query;
    Columns points;
    bool corrected;  ///< Also amm and nrad.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = load_kinematics(at, setup, points);
        Mask<Real> const physical = is_physical(setup, kin);
        Real const weight = nan_unless<Real>(physical, 1.0);
        at.store(points[col_status], status_of<Real>(physical, Mask<Real>(true)));
        query.ask(at, kin.sf_point(), kin.eta());
        query.store_tensor(at, 0, weighted_elastic_tensor<Real>(setup, kin, {1.0, 0.0}, weight));
        if (!corrected) return;
        NonRadiativeFactors<Real> const factors = non_radiative_factors(setup, kin);
        query.store_tensor(at, 1, weighted_elastic_tensor<Real>(setup, kin, {0.0, factors.pauli}, weight));
        at.store(points[col_born_factor], factors.born);
    }
};

struct AskRadiative {
    Setup setup;
    Query query;
    Columns points;
    bool after_born;  ///< The status of born is there, and counts too.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = load_kinematics(at, setup, points);
        PhotonDirection<Real> const k =
            photon_direction(setup, kin.lepton, at.load(points[col_tau]), at.load(points[col_phi_k]));
        Real const R = at.load(points[col_R]);
        Mask<Real> const physical = is_physical(setup, kin, k, R);
        Mask<Real> const inside_model =
            after_born ? at.load(points[col_status]) < status_outside_model : Mask<Real>(true);
        at.store(points[col_status], status_of<Real>(physical, inside_model));
        if (!after_born) at.store(points[col_born], Real(0.0));
        at.store(points[col_eikonal],
                 ask_radiative(at, query, setup, kin, k, R, nan_unless<Real>(physical, 1.0)));
    }
};

/// Finishes what one of those two asked for.
struct CollectCrossSections {
    enum Asked : int { born, born_and_amm, rad };
    Asked asked;
    Query query;
    Columns points;
    double helicity;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const status = at.load(points[col_status]);
        at.store(points[col_status],
                 select(status > status_good || query.inside_model(at), status, status_outside_model));
        Real const first = query.answer(at, 0).total(helicity);
        at.store(points[asked == rad ? col_rad : col_born], first);
        at.store(points[col_flags], flags(at, status, first));
        if (asked == rad) {
            at.store(points[col_rad_f], first - at.load(points[col_eikonal]) * at.load(points[col_born]));
        } else if (asked == born_and_amm) {
            Real const amm = query.answer(at, 1).total(helicity);
            at.store(points[col_amm], amm);
            at.store(points[col_nrad], at.load(points[col_born_factor]) * first + amm);
        }
    }

    /// `status` is from before this query's answer, so for rad it is that of the measured point.
    template <PointLane Lane, RealNumber Real>
    SIDIS_HD Real flags(Lane const& at, Real const& status, Real const& value) const {
        auto const flag = [](Mask<Real> const& set, double bit) { return select(set, Real(bit), Real(0.0)); };
        Real const of_look_up =
            select(query.inside_model(at), Real(0.0), asked == rad ? flag_tail_outside : flag_outside_model);
        return flag(value < 0 || at.load(points[col_born]) < 0, flag_negative) +
               flag(status >= status_outside_model, flag_outside_model) +
               select(between(status, status_cut, status_cut), flag_unphysical, of_look_up);
    }
};

}  // namespace sidis::kernels
