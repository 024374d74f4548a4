#pragma once

#include "kernels/physics/continuation.hpp"
#include "kernels/physics/corrections.hpp"
#include "kernels/physics/radiative.hpp"
#include "kernels/stages/query.hpp"

// The queries for the cross sections of a point. Reference X3, X7 and X8.
namespace sidis::kernels {

/// The tensor of `weight` times a sum of the Born and Pauli terms.
template <RealNumber Real>
SIDIS_HD Tensor<Real> weighted_elastic_tensor(Setup const& s, Kinematics<Real> const& kin,
                                              NonRadiativeFactors<Real> const& factors, Real const& weight) {
    Real const flux = weight * born_flux(s, kin.lepton, coupling(s, kin.lepton.Q_sq));
    return elastic_tensor<Real>(s, kin, flux * factors.born, flux * factors.pauli);
}

/// Asks for `weight` times rad, as the query's first tensor. Returns the e of rad_f = rad - e born, also
/// times `weight`.
template <PointLane Lane, RealNumber Real>
SIDIS_HD_CALL Real ask_radiative(Lane const& at, Query const& query, Setup const& s,
                                 Kinematics<Real> const& kin, PhotonDirection<Real> const& k, Real const& R,
                                 Real weight) {
    Real const alpha = coupling(s, kin.lepton.Q_sq);
    if (s.exponentiate) {
        weight = weight *
                 multiple_emission<Real>(s, soft_factor(s, kin), alpha, R / R_per_energy(s, kin.hadron, k));
    }
    Emission<Real> const e = emission(s, kin, k, R, alpha);
    SfPoint<Real> look_up = e.shifted;
    Tensor<Real> L = (e.factor * weight) * e.tensor;
    continue_shifted(s, kin.lepton.Q_sq, look_up, L);
    query.ask(at, look_up, e.eta);
    query.store_tensor(at, 0, L);
    return e.eikonal * weight;
}

}  // namespace sidis::kernels
