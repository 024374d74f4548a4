#pragma once

#include <sidis/cross_section.hpp>

#include "kernels/physics/corrections.hpp"
#include "kernels/physics/radiative.hpp"

// The library's public types as those of the kernels.
namespace sidis::host {

/// With every polarisation on. Throws InputError for masses or an S that make no reaction.
kernels::Setup reaction_setup(part::Particles const& particles, Real S);

/// A hadronic tensor without a target spin, and for a unit spin along each axis of the hadron frame.
struct SpinTensors {
    kernels::UnpolarisedTensor<Real> unpolarised;
    std::array<kernels::Tensor<Real>, 3> polarised;

    SpinTensors(kernels::Sf<Real> const& F, std::array<math::Vec3, 3> const& axes);

    /// Multiplies each entry by that of `factors`.
    void scale(kernels::Tensor<Real> const& factors);
    /// The eight parts of its contraction with `lepton`, times `factor`.
    xs::Parts contract(kernels::Tensor<Real> const& lepton, Real factor) const;
};

/// An emission, with the images of the hadron frame's axes in the shifted frame.
struct SpinEmission : kernels::Emission<Real> {
    std::array<math::Vec3, 3> axes;
};

/// A point that is known to be inside the phase space.
class MeasuredPoint {
public:
    kernels::Setup setup;
    kernels::Kinematics<Real> kin;

    /// Throws InputError if it is not, or if the options make no sense.
    explicit MeasuredPoint(kin::Kinematics const& point, xs::Options const& options = {});
    /// For radiative terms with that set, which is continued below its lowest Q^2 if the options say so.
    MeasuredPoint(kin::Kinematics const& point, sf::SfSet const& sf, xs::Options const& options);

    /// Throws InputError if the photon is outside the phase space.
    kernels::PhotonDirection<Real> direction(kin::KinematicsRad const& photon) const;
    /// Likewise for one whose R is yet to be found.
    kernels::PhotonDirection<Real> direction(kin::Kinematics const& point, Real tau, Real phi_k) const;
    /// Its factors include any exponentiation.
    SpinEmission emit(kernels::PhotonDirection<Real> const& k, Real R) const;

    Real flux() const { return kernels::born_flux(setup, kin.lepton, ALPHA); }
    SpinTensors hadronic(sf::SfSet const& sf) const;
    SpinTensors hadronic(sf::SfSet const& sf, SpinEmission const& emission) const;
    xs::Parts elastic(sf::SfSet const& sf, kernels::NonRadiativeFactors<Real> const& factors) const;
    xs::Parts radiative(sf::SfSet const& sf, SpinEmission const& emission) const;

private:
    SpinTensors hadronic(sf::SfSet const& sf, kernels::SfPoint<Real> const& at,
                         std::array<math::Vec3, 3> const& axes) const;

    part::Particles particles_;
    kernels::SoftFactor<Real> soft_{};  ///< Set only if exponentiating.
};

inline kernels::Variables<Real> to_variables(kin::PhaseSpace const& point) {
    return {point.x, point.y, point.z, point.ph_t_sq, point.phi_h, point.phi};
}
inline math::Vec3 to_public(kernels::Vec3<Real> const& v) { return {v.x, v.y, v.z}; }

/// a + factor b
inline xs::Parts add_scaled(xs::Parts const& a, Real factor, xs::Parts const& b) {
    return {a.uu + factor * b.uu, a.up + factor * b.up, a.lu + factor * b.lu, a.lp + factor * b.lp};
}

}  // namespace sidis::host
