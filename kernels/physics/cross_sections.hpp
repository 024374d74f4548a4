#pragma once

#include "kernels/physics/born.hpp"
#include "kernels/physics/corrections.hpp"
#include "kernels/physics/coupling.hpp"
#include "kernels/physics/radiative.hpp"

// Joins the leptonic tensors to a model.
namespace sidis::kernels {

template <class Real>
struct CrossSection {
    Parts<Real> parts;
    Parts<Real> protons;  ///< Their part of it; set only if the target has both kinds of nucleon.
    Mask<Real> inside_model;
};

template <class Real>
SIDIS_HD CrossSection<Real> cross_section(Setup const& s, ModelView const& model, Tensor<Real> const& lepton,
                                          TargetTensor<Real> const& target, Real const& factor) {
    CrossSection<Real> sigma;
    sigma.parts = factor * contract(lepton, target.whole, s.polarised);
    if (model.nucleon_count > 1) sigma.protons = factor * contract(lepton, target.protons, s.polarised);
    sigma.inside_model = target.inside_model;
    return sigma;
}

/// The cross sections without a real photon at one point. They share one look-up of the model.
template <class Real>
struct ElasticVertex {
    Setup const& s;
    ModelView const& model;
    Kinematics<Real> const& kin;
    Real alpha, flux;
    TargetTensor<Real> target;

    SIDIS_HD ElasticVertex(Setup const& setup, ModelView const& view, Kinematics<Real> const& point)
        : s(setup),
          model(view),
          kin(point),
          alpha(coupling(s, kin.lepton.Q_sq)),
          flux(born_flux(s, kin.lepton, alpha)) {
        target_tensor(model, s.polarised, kin.sf_point(), kin.eta(), target);
    }

    SIDIS_HD CrossSection<Real> with(NonRadiativeFactors<Real> const& factors) const {
        return cross_section(s, model, elastic_tensor(s, kin, factors.born, factors.pauli), target, flux);
    }
    SIDIS_HD CrossSection<Real> born() const { return with({1.0, 0.0}); }
};

template <class Real>
struct RadiativeCrossSection {
    CrossSection<Real> rad;
    Real eikonal;  ///< rad_f = rad - eikonal * born.
};

/// `weight` multiplies both results.
template <class Real>
SIDIS_HD_CALL RadiativeCrossSection<Real> radiative(Setup const& s, ModelView const& model,
                                                    Kinematics<Real> const& kin,
                                                    PhotonDirection<Real> const& k, Real const& R,
                                                    Real weight) {
    Real const alpha = coupling(s, kin.lepton.Q_sq);
    if (s.exponentiate) {
        weight = weight *
                 multiple_emission<Real>(s, soft_factor(s, kin), alpha, R / R_per_energy(s, kin.hadron, k));
    }
    Emission<Real> const e = emission(s, kin, k, R, alpha);
    TargetTensor<Real> target;
    target_tensor(model, s.polarised, e.shifted, e.eta, target);
    return {cross_section<Real>(s, model, e.tensor, target, e.factor * weight), e.eikonal * weight};
}

}  // namespace sidis::kernels
