#pragma once

#include "kernels/physics/coefficients.hpp"
#include "kernels/physics/cross_sections.hpp"
#include "kernels/stages/evaluate.hpp"

namespace sidis::kernels {

inline constexpr int result_theta = result_status + 1, result_H = result_theta + coefficient_count;
static_assert(result_H + coefficient_count <= event_quantities);

enum class Term : int { born, amm, rad };

struct EvaluateCoefficients {
    Setup setup;  ///< With a polarised beam, since theta is per unit helicity.
    DeviceSpan<ModelView const> model;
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
        CovariantBasis<Real> const basis(setup, e.shifted, e.hl);
        store(at, result_theta, physical, basis.theta(e.tensor));

        TargetTensor<Real> target;
        target_tensor(model[0], setup.polarised, e.shifted, e.eta, target);
        Tensor<Real> w = full_tensor(target.whole.unpolarised);
        if (setup.polarised.target) w = w + target.whole.polarised;
        store(at, result_H, physical, basis.H(w));
        at.store(points[result_status], status_of<Real>(physical, target.inside_model));
    }

    template <class Lane, class Real>
    SIDIS_HD void store(Lane const& at, int first, Mask<Real> const& physical,
                        Coefficients<Real> const& values) const {
        SIDIS_UNROLL
        for (int i = 0; i < coefficient_count; ++i)
            at.store(points[first + i], nan_unless<Real>(physical, values.of[i]));
    }
};

}  // namespace sidis::kernels
