#pragma once

#include <filesystem>
#include <memory>

#include <sidis/cross_section.hpp>
#include <sidis/warnings.hpp>

/// The exclusive radiative tail at one point: e N -> e' h N' gamma, where the recoil nucleon and the photon
/// pass for the unseen hadrons. The photon's direction fixes its energy, so `excl` is differential in dtau
/// dphi_k but not in R. It is in GeV^-4, as its integral is, and zero for a photon below the soft threshold.
namespace sidis::xs {

/// A model of the tail for one target and hadron, as the card's `phys.exclusive` names them. Copies share
/// their data, and any threads may use one. The tail is zero where no nucleon can recoil, as for pi- from a
/// proton.
///
/// All three throw InputError for K+ and K0, which have no model, and for a deuteron that is one particle.
class ExclusiveTail {
public:
    static ExclusiveTail toy(part::Particles const& particles);
    /// A fit to MAID2007 in the resonances, and P. Bosted's fit to data of Hall C above them.
    static ExclusiveTail builtin(part::Particles const& particles);
    /// `path` is a MAID table of HAPRAD or SIMC, or a folder with SIMC's four.
    static ExclusiveTail table(part::Particles const& particles, std::filesystem::path const& path);

    /// In GeV.
    Real recoil_mass() const;
    /// Such as that a table seems to be of another channel.
    Warnings const& warnings() const;

private:
    struct State;
    class Point;
    explicit ExclusiveTail(std::shared_ptr<State const> state) : state_(std::move(state)) {}

    friend Real excl_R(kin::Kinematics const&, Real, Real, ExclusiveTail const&);
    friend Parts excl_parts(kin::Kinematics const&, Real, Real, ExclusiveTail const&, Options const&);
    friend IntegratedParts excl_integ_parts(kin::Kinematics const&, ExclusiveTail const&, Options const&);

    std::shared_ptr<State const> state_;
};

// These throw InputError for a tail of other particles than those of `kin`, or a tau outside its limits.

/// The R = 2 k.P of the photon in that direction.
Real excl_R(kin::Kinematics const& kin, Real tau, Real phi_k, ExclusiveTail const& tail);
Parts excl_parts(kin::Kinematics const& kin, Real tau, Real phi_k, ExclusiveTail const& tail,
                 Options const& options = {});
/// Over all directions of the photon. Add it to `total_parts` for all that an experiment sees.
IntegratedParts excl_integ_parts(kin::Kinematics const& kin, ExclusiveTail const& tail,
                                 Options const& options = {});

// The same for one polarisation.
inline Real excl(kin::Kinematics const& kin, Real tau, Real phi_k, ExclusiveTail const& tail, Real beam_pol,
                 math::Vec3 const& eta, Options const& options = {}) {
    return excl_parts(kin, tau, phi_k, tail, options).total(beam_pol, eta);
}
inline Estimate excl_integ(kin::Kinematics const& kin, ExclusiveTail const& tail, Real beam_pol,
                           math::Vec3 const& eta, Options const& options = {}) {
    return excl_integ_parts(kin, tail, options).total(beam_pol, eta);
}

}  // namespace sidis::xs
