#pragma once

#include "kernels/physics/coefficients.hpp"
#include "kernels/stages/evaluate.hpp"

namespace sidis::kernels {

enum class Term : int { born, amm, rad };

template <PointLane Lane, RealNumber Real>
SIDIS_HD void store_coefficients(Lane const& at, Columns const& points, ColumnId row, Real const& factor,
                                 Coefficients<Real> const& values) {
    SIDIS_UNROLL
    for (int i = 0; i < coefficient_count; ++i) at.store(points(row, i), factor * values.of[i]);
}

/// Also leaves the look-up for EvaluateStructureFunctions, and the shifted point for EvaluateH.
/// Reference X9.
struct EvaluateTheta {
    Setup setup;  ///< With a polarised beam, since theta is per unit helicity.
    Columns points;
    Term term;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = load_kinematics(at, setup, points);
        Mask<Real> physical = is_physical(setup, kin);
        Emission<Real> e;  // without a photon nothing is shifted
        if (term == Term::rad) {
            PhotonDirection<Real> const k =
                photon_direction(setup, kin.lepton, at.load(points[col_tau]), at.load(points[col_phi_k]));
            Real const R = at.load(points[col_R]);
            physical = is_physical(setup, kin, k, R);
            e = emission<Real>(setup, kin, k, R, coupling(setup, kin.lepton.Q_sq));
        } else {
            bool const born = term == Term::born;
            e.tensor =
                elastic_tensor<Real>(setup, kin, born ? 1.0 : 0.0, born ? 0.0 : unit_pauli(kin.lepton));
            e.shifted = kin.sf_point();
            e.eta = kin.eta();
            e.hl = kin.hadron.hl;
        }
        Real const one = nan_unless<Real>(physical, 1.0);
        store_coefficients(at, points, col_theta, one,
                           CovariantBasis<Real>(setup, e.shifted, e.hl).theta(e.tensor));
        SfPoint<Real> look_up = e.shifted;
        continue_shifted(setup, kin.lepton.Q_sq, look_up, e.tensor);  // EvaluateH applies the factors
        look_up.x = one * look_up.x;
        store_look_up(at, points, look_up);
        store_eta(at, points, e.eta);
        at.store(points[col_shifted_x], e.shifted.x);
        at.store(points[col_shifted_Q_sq], e.shifted.Q_sq);
        at.store(points[col_shifted_hl], e.hl);
    }
};

/// Runs after those two.
struct EvaluateH {
    Setup setup;
    Columns points;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Sf<Real> F;
        SIDIS_UNROLL
        for (int i = 0; i < sf_count; ++i) F[i] = at.load(points(col_sf, i));
        SfPoint<Real> const look_up = load_look_up(at, points);
        SfPoint<Real> shifted{at.load(points[col_shifted_x]), look_up.z, at.load(points[col_shifted_Q_sq]),
                              look_up.ph_t_sq};
        CovariantBasis<Real> const basis(setup, shifted, at.load(points[col_shifted_hl]));
        Tensor<Real> w = full_tensor(unpolarised_tensor(F)) + polarised_tensor(F, load_eta(at, points), true);
        Mask<Real> const continued = shifted.Q_sq < look_up.Q_sq;
        if (any(continued)) continue_from_edge(setup.continued_below, continued, shifted, w);
        store_coefficients<Lane, Real>(at, points, col_H, 1.0, basis.H(w));
    }
};

}  // namespace sidis::kernels
