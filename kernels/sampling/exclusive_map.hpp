#pragma once

#include "kernels/physics/exclusive.hpp"
#include "kernels/sampling/point_maps.hpp"

// From the unit hypercube to a point of the exclusive tail. The recoil's mass takes the place of one axis.
namespace sidis::kernels {

inline constexpr int exclusive_axes = axis_R;

/// The R of a photon that is sampled before the hadron. The tail peaks at the largest, where the hadron moves
/// along q - k. Reference E6.
template <RealNumber Real>
SIDIS_HD Mapped<Real> map_exclusive_R(PhaseSpace const& space, LeptonSide<Real> const& l,
                                      Stem<Real> const& stem, PhotonDirection<Real> const& k, Real const& u) {
    Setup s = space.setup;
    s.Mth = s.Mr;
    Real const top = largest_R(s, l, k, stem.Eh, stem.p_sq);
    Real const least = max(square(space.limits.least_mx) - square(s.Mr), 2 * s.Mr * s.k_soft) / (1 + k.tau);
    constexpr double peak_width = 1;  // GeV^2
    Mapped<Real> const below_top = Range<Real>{0.0, top - least}.inverse_square(u, peak_width);
    return {top - below_top.value, below_top.jacobian};
}

/// R fixes the hadron's angle to q - k, and leaves its azimuth about that. Reference E6.
template <RealNumber Real>
SIDIS_HD_CALL void map_hadron_after_photon(PhaseSpace const& space, Stem<Real> const& stem,
                                           Uniforms<Real> const& u, RadiativePoint<Real>& point) {
    Setup const& s = space.setup;
    LeptonSide<Real> const& l = point.kin.lepton;
    PhotonDirection<Real> const& k = point.photon;
    Mapped<Real> const R = map_exclusive_R(space, l, stem, k, u.axis[axis_transverse]);
    Real const energy = R.value * (0.5 / s.M), kt = energy * k.sk, qz = l.qv - energy * (1 - k.cm);
    Real const over_qv = root_of(kt * kt + qz * qz).inverse;
    Vec3<Real> const axis{-kt * k.phi_k.cos * over_qv, -kt * k.phi_k.sin * over_qv, qz * over_qv};

    Real const mx_sq_across =
        l.W_sq - R.value * (1 + k.tau) + s.mh * s.mh - 2 * stem.Eh * (s.M + l.nu - energy);
    Real const along = 0.5 * (s.Mr * s.Mr - mx_sq_across) * over_qv, across = sqrt(stem.p_sq - along * along);
    Angle<Real> const turn = sin_cos(2 * PI * u.axis[axis_phi_h]);
    Real const hx = across * turn.cos, hy = across * turn.sin;
    Real const leaning = axis.x * hx + axis.y * hy, lift = along - leaning / (1 + axis.z);
    Vec3<Real> const ph{hx + lift * axis.x, hy + lift * axis.y, along * axis.z - leaning};

    Real const ph_t_sq = ph.x * ph.x + ph.y * ph.y, over_ht = root_of(ph_t_sq).inverse;
    Angle<Real> const direction{ph.y * over_ht, ph.x * over_ht};
    point.jacobian = stem.jacobian * R.jacobian * (2 * PI) * ph.z * over_qv;
    place_hadron(space, ph_t_sq, azimuth_from(space.cuts[var_phi_h], direction), direction, u, point);
    point.jacobian = point.jacobian * recoil_factor(s, point.kin.hadron, k);
}

/// `near` is the lepton on whose side the photon is. Reference E6.
template <RealNumber Real>
SIDIS_HD void map_exclusive(PhaseSpace const& space, PhotonRegion::Lepton near, Uniforms<Real> const& u,
                            RadiativePoint<Real>& point) {
    Setup const& s = space.setup;
    Stem<Real> const stem = begin_point(space, u, point);
    MappedPhoton<Real> const photon =
        map_photon_direction(s, point.kin.lepton, near == PhotonRegion::incoming ? 1 : -1,
                             u.axis[axis_rapidity], u.axis[axis_photon_azimuth]);
    PhotonDirection<Real> const& k = point.photon = photon.direction;
    point.phi_k = azimuth_from(space.cuts[var_phi_k], k.phi_k);
    if (space.limits.exclusive_hadron_first || space.limits.choices.hadron_about_beam != 0) {
        // A hard photon turns the hadron farther from q than a Gaussian reaches.
        map_hadron_about_q(space, TransverseMap::power_law, stem, u, point);
    } else {
        map_hadron_after_photon(space, stem, u, point);
    }
    // From the finished hadron in either order, so that the recoil has its mass to the last digits.
    point.R = exclusive_R(s, point.kin.hadron, k);
    point.jacobian = point.jacobian * photon.jacobian;
    Radiated<Real> const radiated{{s, point.variables, point.kin}, k, point.phi_k, point.R};
    point.valid = point.valid && point.jacobian > 0 && has_exclusive_tail(s, point.kin.hadron) &&
                  is_inside_cuts<Real>(space.cuts, radiated);
}

}  // namespace sidis::kernels
