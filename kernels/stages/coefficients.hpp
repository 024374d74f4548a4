#pragma once

#include "kernels/physics/coefficients.hpp"
#include "kernels/stages/evaluate.hpp"

namespace sidis::kernels {

inline constexpr int result_theta = result_status + 1, result_H = result_theta + coefficient_count;
static_assert(result_H + coefficient_count <= event_quantities);

enum class Term : int { born, amm, rad };

template <class Lane, class Real>
SIDIS_HD void store_coefficients(Lane const& at, Columns const& points, int first, Real const& factor,
                                 Coefficients<Real> const& values) {
    SIDIS_UNROLL
    for (int i = 0; i < coefficient_count; ++i) at.store(points[first + i], factor * values.of[i]);
}

/// Then replaces each point by the one at which the model is looked up, for EvaluateStructureFunctions. Of
/// the point at which the hadrons absorb the photon, the spin goes to the three columns of the photon, the
/// hadron's hl to that of y, and x and Q^2, which a continued look-up lacks, to those of phi_h and phi.
struct EvaluateTheta {
    Setup setup;  ///< With a polarised beam, since theta is per unit helicity.
    Columns points;
    Term term;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = kinematics(setup, load_variables(at, points));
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
        store_coefficients(at, points, result_theta, one,
                           CovariantBasis<Real>(setup, e.shifted, e.hl).theta(e.tensor));
        SfPoint<Real> look_up = e.shifted;
        continue_shifted(setup, kin.lepton.Q_sq, look_up, e.tensor);  // EvaluateH applies the factors
        at.store(points[col_phi_h], e.shifted.x);
        at.store(points[col_phi], e.shifted.Q_sq);
        at.store(points[col_x], one * look_up.x);
        at.store(points[col_z], e.shifted.z);
        at.store(points[col_Q_sq], look_up.Q_sq);
        at.store(points[col_ph_t_sq], e.shifted.ph_t_sq);
        at.store(points[col_y], e.hl);
        at.store(points[col_tau], e.eta.x);
        at.store(points[col_phi_k], e.eta.y);
        at.store(points[col_R], e.eta.z);
    }
};

/// Runs after those two.
struct EvaluateH {
    Setup setup;
    Columns points;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Sf<Real> F;
        SIDIS_UNROLL
        for (int i = 0; i < sf_count; ++i) F[i] = at.load(points[col_sf + i]);
        Vec3<Real> const eta{at.load(points[col_tau]), at.load(points[col_phi_k]), at.load(points[col_R])};
        SfPoint<Real> shifted = load_sf_point(at, points, at.load(points[col_phi]));
        shifted.x = at.load(points[col_phi_h]);
        CovariantBasis<Real> const basis(setup, shifted, at.load(points[col_y]));
        Tensor<Real> w = full_tensor(unpolarised_tensor(F)) + polarised_tensor(F, eta, true);
        Mask<Real> const continued = shifted.Q_sq < at.load(points[col_Q_sq]);
        if (any(continued)) continue_from_edge(setup.continued_below, continued, shifted, w);
        store_coefficients<Lane, Real>(at, points, result_H, 1.0, basis.H(w));
    }
};

}  // namespace sidis::kernels
