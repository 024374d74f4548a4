#pragma once

#include "kernels/physics/corrections.hpp"
#include "kernels/sampling/photon_map.hpp"
#include "kernels/sampling/photon_range.hpp"

// The unit cube on which rad and rad_f are integrated over the photon, at one measured point. Its last axis
// ends where rad does, so that the integrand has no step inside. Reference S9.
namespace sidis::kernels {

/// Above the soft threshold the integrand is rad, and below it rad_f. `lost` photons are the hard ones that
/// take the shifted point out of the model. An `exclusive` photon has only a direction, and its integrand is
/// excl.
enum class PhotonKind : int { hard, soft, lost, exclusive };

/// `leptons` covers the sphere alone. The other two share it and must be added: random points would miss the
/// narrow peak about q where, at high energy, a photon cancels the hadron's transverse momentum.
enum class DirectionMap : int { leptons, leptons_share, virtual_photon_share };

template <RealNumber Real>
struct PhotonUniforms {
    Real polar, azimuth, energy;
};

/// The integrand is `weight` rad - `eikonal_weight` eikonal born, or zero where `weight` is.
template <RealNumber Real>
struct PhotonNode {
    PhotonDirection<Real> direction;
    Real R, weight, eikonal_weight;
};

/// A map of (0, 1) that is three times as dense at 1 as at 0. Its Jacobian is level at both ends, so that it
/// stays smooth when the axis is folded.
template <RealNumber Real>
SIDIS_HD Mapped<Real> leaning_up(Real const& u) {
    Real const u_sq = u * u;
    return {u * (1.5 + u_sq * (0.5 * u - 1)), 1.5 + u_sq * (2 * u - 3)};
}

/// Makes the integrand periodic, as a lattice needs, by folding the energy axis; the other two have about
/// equal ends. It also gathers nodes where the peaks are: at the highest energies for hard photons, and at
/// wide angles to the leptons for soft ones. Returns the Jacobian.
template <RealNumber Real>
SIDIS_HD Real suit_to_lattice(PhotonKind kind, DirectionMap map, PhotonUniforms<Real>& u) {
    u.energy = 1 - abs(2 * u.energy - 1);
    if (kind != PhotonKind::soft) {
        Mapped<Real> const energy = leaning_up(u.energy);
        u.energy = energy.value;
        return energy.jacobian;
    }
    if (map == DirectionMap::virtual_photon_share) return 1.0;
    Mapped<Real> const width = leaning_up<Real>(1 - abs(2 * u.polar - 1));
    u.polar = select(u.polar < 0.5, 0.5 * width.value, 1 - 0.5 * width.value);
    return width.jacobian;
}

/// The integral of the eikonal term from `edge` to `top`, over its value at R. It goes as 1/R, times a small
/// power if exponentiated.
template <RealNumber Real>
SIDIS_HD Real eikonal_tail(Setup const& s, Real const& Q_sq, Real const& R, Real const& edge,
                           Real const& top) {
    if (!any(edge < top)) return 0.0;
    Real span = log(top / edge);
    if (s.exponentiate) {
        Real const power = coupling(s, Q_sq) * (1 / PI) * Loop<Real>(s.m, Q_sq).b_IR();
        span = exp(power * log(edge / R)) * (exp(power * span) - 1) / power;
    }
    return select(edge < top, R * span, 0.0);
}

template <RealNumber Real>
SIDIS_HD MappedPhoton<Real> map_direction(Setup const& s, LeptonSide<Real> const& l, DirectionMap map,
                                          PhotonUniforms<Real> const& u) {
    // About q the map is logarithmic in tau - pole, which is the squared angle down to about 2 M/nu.
    Real const pole = tau_min(l) - l.rY / square(l.nu);
    Range<Real> const from_pole{tau_min(l) - pole, tau_max(s, l) - pole};
    MappedPhoton<Real> photon;
    if (map == DirectionMap::virtual_photon_share) {
        Mapped<Real> const tau = from_pole.logarithmic(u.polar);
        photon = {photon_direction<Real>(s, l, pole + tau.value, 2 * PI * u.azimuth), 2 * PI * tau.jacobian};
    } else {
        // Negative rapidities are the outgoing lepton's half of the sphere.
        photon = map_photon_direction<Real>(s, l, 1, 2 * u.polar - 1, u.azimuth);
        photon.jacobian = 2 * photon.jacobian;
    }
    if (map == DirectionMap::leptons) return photon;

    // Each takes a share like its density. Any shares that add up to 1 are unbiased.
    PhotonDirection<Real> const& k = photon.direction;
    Real const near_leptons = l.Q_sq * (k.tau - pole) * log(from_pole.hi / from_pole.lo);
    Real const near_q = 2 * l.rY * k.d1 * k.d2 * log(4 + l.Q_sq * (1 / (s.m * s.m)));
    photon.jacobian = photon.jacobian * (map == DirectionMap::leptons_share ? near_leptons : near_q) /
                      (near_leptons + near_q);
    return photon;
}

/// Reference S9.
template <RealNumber Real>
SIDIS_HD PhotonNode<Real> photon_node(Setup const& s, Kinematics<Real> const& kin, SfRegion const& domain,
                                      PhotonKind kind, DirectionMap map, PhotonUniforms<Real> const& u) {
    MappedPhoton<Real> const photon = map_direction(s, kin.lepton, map, u);
    Real const per_energy = R_per_energy(s, kin.hadron, photon.direction);
    Real const k_max = max_photon_energy(s, kin.hadron);
    Real const top = (kind == PhotonKind::soft ? min(k_max, s.k_soft) : k_max) * per_energy;
    Range<Real> const forward = forward_range(kin, photon.direction, top);
    Range<Real> range = inside_model(s, kin, photon.direction, domain, forward);
    if (kind == PhotonKind::lost) range = leaving_model(kin, photon.direction, domain, forward, range);
    if (kind != PhotonKind::soft) {
        range.raise(s.k_soft * per_energy);
        Mapped<Real> const R = range.logarithmic(u.energy);
        return {photon.direction, R.value, photon.jacobian * R.jacobian, 0.0};
    }
    // Exponentiation makes rad_f a small power of R, which the square smooths.
    Mapped<Real> R = range.flat(s.exponentiate ? square(u.energy) : u.energy);
    if (s.exponentiate) R.jacobian = R.jacobian * 2 * u.energy;
    // Past the end of rad, rad_f is the subtracted term alone.
    Real const tail = eikonal_tail(s, kin.lepton.Q_sq, R.value, range.hi, top);
    return {photon.direction, R.value, photon.jacobian * R.jacobian, photon.jacobian * (R.jacobian + tail)};
}

}  // namespace sidis::kernels
