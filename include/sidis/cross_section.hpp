#pragma once

#include <sidis/kinematics.hpp>
#include <sidis/sf_set.hpp>
#include <sidis/statistics.hpp>

/// Cross sections at one point: d sigma/(dx dy dz dph_t_sq dphi_h dphi) in GeV^-4. rad and rad_f are also
/// differential in dtau dphi_k dR, in GeV^-6.
///
/// `beam_pol` is the beam's helicity. `eta` is the target's spin in the hadron frame; see
/// kin::hadron_frame_spin. A set for another target than that of `kin` throws InputError. Outside the set's
/// domain its functions count as zero, but see Options::continuation.
namespace sidis::xs {

struct Options {
    /// In GeV; photons with a smaller k_0_bar are soft. It must be positive, and may be infinite.
    Real soft_threshold = 0.01;
    /// Sums soft photons to all orders, as the card's `phys.exponentiate` does.
    bool exponentiate = false;
    /// What the integrals aim for. If one cannot get there, its error says so.
    Real rel_error = 1e-4;
    /// Continues the set below its lowest Q^2 for the radiative terms, as the card's `phys.continuation`
    /// does.
    bool continuation = true;
};

/// A cross section by the polarisation of beam and target. `up` and `lp` hold the T1, T2 and L parts.
struct Parts {
    Real uu = 0;
    math::Vec3 up;
    Real lu = 0;
    math::Vec3 lp;

    constexpr Real total(Real beam_pol, math::Vec3 const& eta) const {
        return uu + dot(up, eta) + beam_pol * (lu + dot(lp, eta));
    }
};

struct IntegratedParts {
    Parts value, error;

    Estimate total(Real beam_pol, math::Vec3 const& eta) const {
        return {value.total(beam_pol, eta),
                error.total(std::abs(beam_pol), {std::abs(eta.x), std::abs(eta.y), std::abs(eta.z)})};
    }
};

Parts born_parts(kin::Kinematics const& kin, sf::SfSet const& sf);
/// The term of the lepton's anomalous magnetic moment.
Parts amm_parts(kin::Kinematics const& kin, sf::SfSet const& sf);
/// Born, amm, the loops and the eikonal part of soft emission.
Parts nrad_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options = {});
/// One real photon, on either side of the soft threshold.
Parts rad_parts(kin::KinematicsRad const& kin, sf::SfSet const& sf, Options const& options = {});
/// rad less its eikonal part: finite as R -> 0.
Parts rad_f_parts(kin::KinematicsRad const& kin, sf::SfSet const& sf, Options const& options = {});

// The integrals are deterministic. Each part's error is within `rel_error` of the unpolarised part.
/// rad, over hard photons.
IntegratedParts rad_integ_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options = {});
/// rad_f, over soft photons.
IntegratedParts rad_f_integ_parts(kin::Kinematics const& kin, sf::SfSet const& sf,
                                  Options const& options = {});
/// nrad + rad_f_integ
IntegratedParts nrad_integ_parts(kin::Kinematics const& kin, sf::SfSet const& sf,
                                 Options const& options = {});
/// nrad + rad_f_integ + rad_integ: what an experiment sees. It does not depend on the soft threshold.
IntegratedParts total_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options = {});

// The same for one polarisation.
inline Real born(kin::Kinematics const& kin, sf::SfSet const& sf, Real beam_pol, math::Vec3 const& eta) {
    return born_parts(kin, sf).total(beam_pol, eta);
}
inline Real amm(kin::Kinematics const& kin, sf::SfSet const& sf, Real beam_pol, math::Vec3 const& eta) {
    return amm_parts(kin, sf).total(beam_pol, eta);
}
inline Real nrad(kin::Kinematics const& kin, sf::SfSet const& sf, Real beam_pol, math::Vec3 const& eta,
                 Options const& options = {}) {
    return nrad_parts(kin, sf, options).total(beam_pol, eta);
}
inline Real rad(kin::KinematicsRad const& kin, sf::SfSet const& sf, Real beam_pol, math::Vec3 const& eta,
                Options const& options = {}) {
    return rad_parts(kin, sf, options).total(beam_pol, eta);
}
inline Real rad_f(kin::KinematicsRad const& kin, sf::SfSet const& sf, Real beam_pol, math::Vec3 const& eta,
                  Options const& options = {}) {
    return rad_f_parts(kin, sf, options).total(beam_pol, eta);
}
inline Estimate rad_integ(kin::Kinematics const& kin, sf::SfSet const& sf, Real beam_pol,
                          math::Vec3 const& eta, Options const& options = {}) {
    return rad_integ_parts(kin, sf, options).total(beam_pol, eta);
}
inline Estimate rad_f_integ(kin::Kinematics const& kin, sf::SfSet const& sf, Real beam_pol,
                            math::Vec3 const& eta, Options const& options = {}) {
    return rad_f_integ_parts(kin, sf, options).total(beam_pol, eta);
}
inline Estimate nrad_integ(kin::Kinematics const& kin, sf::SfSet const& sf, Real beam_pol,
                           math::Vec3 const& eta, Options const& options = {}) {
    return nrad_integ_parts(kin, sf, options).total(beam_pol, eta);
}
inline Estimate total(kin::Kinematics const& kin, sf::SfSet const& sf, Real beam_pol, math::Vec3 const& eta,
                      Options const& options = {}) {
    return total_parts(kin, sf, options).total(beam_pol, eta);
}

// nrad = born (1 + (alpha/pi) (delta_VS + delta_vac_lep + delta_vac_had)) + amm
/// The vertex correction, with eikonal emission up to `soft_threshold`.
Real delta_VS(kin::Kinematics const& kin, Real soft_threshold);
/// The same with photons of all energies.
Real delta_VR(kin::Kinematics const& kin);
/// Vacuum polarisation by e, mu and tau.
Real delta_vac_lep(kin::Kinematics const& kin);
/// Vacuum polarisation by hadrons.
Real delta_vac_had(kin::Kinematics const& kin);

}  // namespace sidis::xs
