#pragma once

#include "kernels/sampling/lab_azimuth.hpp"
#include "kernels/sampling/photon_map.hpp"

// From the unit hypercube to a point. The four radiative channels tile their phase space, so no point needs
// the density of another channel.
namespace sidis::kernels {

enum SamplingAxis : int {
    axis_Q_sq,
    axis_nu,
    axis_Eh,
    axis_transverse,
    axis_phi_h,
    axis_phi,
    axis_rapidity,
    axis_photon_azimuth,
    axis_R,
    axis_count
};

/// The axes that a point without a photon takes.
inline constexpr int measured_axes = axis_rapidity;

template <RealNumber Real>
struct Uniforms {
    Real axis[axis_count];
    Real reflection;

    SIDIS_HD HadronUniforms<Real> for_hadron() const {
        return {axis[axis_transverse], axis[axis_phi_h], reflection};
    }
};

/// All that the maps need.
struct PhaseSpace {
    Setup setup;
    Cuts cuts;
    MapLimits limits;
};

template <RealNumber Real>
struct Point {
    Variables<Real> variables;
    Kinematics<Real> kin;
    Real jacobian;
    Mask<Real> valid;  ///< Inside the phase space and all cuts. Nothing else is meaningful where it is false.
};

template <RealNumber Real>
struct RadiativePoint : Point<Real> {
    PhotonDirection<Real> photon;
    Real phi_k, R;
};

template <RealNumber Real>
SIDIS_HD Stem<Real> begin_point(PhaseSpace const& space, Uniforms<Real> const& u, Point<Real>& point) {
    return map_stem(space.setup, space.cuts, space.limits, u.axis[axis_Q_sq], u.axis[axis_nu],
                    u.axis[axis_Eh], u.axis[axis_phi], point.variables, point.kin);
}

template <RealNumber Real>
SIDIS_HD void place_hadron(PhaseSpace const& space, Real const& ph_t_sq, Real const& phi_h,
                           Angle<Real> const& direction, Uniforms<Real> const& u, Point<Real>& point) {
    point.variables.ph_t_sq = ph_t_sq;
    point.variables.phi_h = phi_h;
    point.kin.hadron = hadron_side(space.setup, point.kin.lepton, point.variables.z, ph_t_sq, direction);
    if (space.limits.phi_limit != PhiLimit::none && !is_phi_sampled_first(space.cuts, space.limits)) {
        point.jacobian = point.jacobian * limit_phi(space.setup, space.cuts, space.limits, u.axis[axis_phi],
                                                    point.variables, point.kin);
    }
    point.valid = point.jacobian > 0 && passes_cuts(space.setup, space.cuts, point.variables, point.kin);
}

template <RealNumber Real>
SIDIS_HD_CALL void map_hadron_about_q(PhaseSpace const& space, TransverseMap shape, Stem<Real> const& stem,
                                      Uniforms<Real> const& u, Point<Real>& point) {
    LeptonSide<Real> const& l = point.kin.lepton;
    Real const S = space.setup.S;
    bool const about_beam = space.limits.choices.hadron_about_beam != 0;
    Angle<Real> const half_beam = about_beam || has_hadron_window(space.setup, space.cuts)
                                      ? half_angle_to_beam(l)
                                      : Angle<Real>{0.0, 1.0};
    HadronAxis<Real> const axis{l.nu, l.qv, l.Q_sq, l.W_sq, S, l.X, half_beam, &l};
    MappedHadron<Real> const hadron =
        about_beam ? map_hadron_about_beam<Real>(space.setup, space.cuts, space.limits, stem, axis,
                                                 point.variables.phi - PI, u.for_hadron())
                   : map_hadron(space.setup, space.cuts, space.limits, shape, stem, axis, u.for_hadron());
    point.jacobian = stem.jacobian * hadron.jacobian;
    place_hadron(space, hadron.t, hadron.azimuth, hadron.direction, u, point);
}

template <RealNumber Real>
SIDIS_HD void map_non_radiative(PhaseSpace const& space, Uniforms<Real> const& u, Point<Real>& point) {
    Stem<Real> const stem = begin_point(space, u, point);
    map_hadron_about_q(space, space.limits.transverse, stem, u, point);
}

/// A hard photon moves the peak of the hadrons to q - k, so they are sampled about that. Reference S5.
template <RealNumber Real>
SIDIS_HD_CALL void map_hadron_about_shifted_q(PhaseSpace const& space, bool incoming, Stem<Real> const& stem,
                                              Uniforms<Real> const& u, RadiativePoint<Real>& point) {
    Setup const& s = space.setup;
    LeptonSide<Real> const& l = point.kin.lepton;
    PhotonDirection<Real> const& k = point.photon;
    Real const &R = point.R, energy = R * (0.5 / s.M), kt = energy * k.sk;
    Real const qz = l.qv - energy * (1 - k.cm);
    Root<Real> const qv = root_of(kt * kt + qz * qz);
    Vec3<Real> const ez{-kt * k.phi_k.cos * qv.inverse, -kt * k.phi_k.sin * qv.inverse, qz * qv.inverse};

    // The azimuth about ez is counted from the side of the beam.
    Vec3<Real> const to_beam{l.beam.sin - ez.x, -ez.y, l.beam.cos - ez.z};
    Real const versine = 0.5 * (square(to_beam.x) + square(to_beam.y) + square(to_beam.z));
    Angle<Real> const half_beam = half_angle<Real>(0.5 * versine);
    Real const over_sine = 0.5 / (half_beam.sin * half_beam.cos);
    Vec3<Real> const ex{(to_beam.x + versine * ez.x) * over_sine, (to_beam.y + versine * ez.y) * over_sine,
                        (to_beam.z + versine * ez.z) * over_sine};

    Real const nu = l.nu - energy, Q_sq = l.Q_sq + R * k.tau, W_sq = l.W_sq - R * (1 + k.tau);
    Real const S = incoming ? s.S - R : s.S, X = incoming ? l.X : l.X + R;
    HadronAxis<Real> const axis{nu, qv.value, Q_sq, W_sq, S, X, half_beam, nullptr};
    MappedHadron<Real> const hadron =
        space.limits.choices.hadron_about_beam != 0
            ? map_hadron_about_beam<Real>(s, space.cuts, space.limits, stem, axis,
                                          point.variables.phi - about_the_beam<Real>(l, 1.0, ez).lag(),
                                          u.for_hadron())
            : map_hadron(s, space.cuts, space.limits, space.limits.transverse, stem, axis, u.for_hadron());
    Real const across = sqrt(hadron.t), hx = across * hadron.direction.cos,
               hy = across * hadron.direction.sin;
    Vec3<Real> const ph{hx * ex.x + hy * (ez.y * ex.z - ez.z * ex.y) + hadron.along * ez.x,
                        hx * ex.y + hy * (ez.z * ex.x - ez.x * ex.z) + hadron.along * ez.y,
                        hx * ex.z + hy * (ez.x * ex.y - ez.y * ex.x) + hadron.along * ez.z};

    Real const ph_t_sq = ph.x * ph.x + ph.y * ph.y, over_ht = root_of(ph_t_sq).inverse;
    Angle<Real> const direction{ph.y * over_ht, ph.x * over_ht};
    point.jacobian = stem.jacobian * hadron.jacobian * ph.z / hadron.along;
    place_hadron(space, ph_t_sq, azimuth_from(space.cuts[var_phi_h], direction), direction, u, point);
}

/// Where the channels of low and high R meet. Below it a photon may shift the hadrons' peak by little.
/// Reference S4.
template <RealNumber Real>
SIDIS_HD Real splitting_R(PhaseSpace const& space, Stem<Real> const& stem, PhotonDirection<Real> const& k,
                          Real const& largest) {
    if (space.limits.choices.photon_split >= no_photon_split) return unbounded;
    double const most_shift = 0.4 * sqrt(space.limits.width_0);
    return min(2 * space.setup.M * most_shift / (stem.z * k.sk), space.limits.choices.photon_split * largest);
}

/// One of the four parts of the radiative phase space.
struct PhotonRegion {
    enum Lepton : bool { outgoing, incoming } near;  ///< The lepton on whose side the photon is.
    enum Energy : bool { low_R, high_R } energy;     ///< At low R the hadron is built before the photon.
};

/// Reference S4.
template <RealNumber Real>
SIDIS_HD void map_radiative(PhaseSpace const& space, PhotonRegion region, Uniforms<Real> const& u,
                            RadiativePoint<Real>& point) {
    Setup const& s = space.setup;
    Cuts const& cuts = space.cuts;
    bool const incoming = region.near == PhotonRegion::incoming;
    Stem<Real> const stem = begin_point(space, u, point);
    MappedPhoton<Real> const photon = map_photon_direction(
        s, point.kin.lepton, incoming ? 1 : -1, u.axis[axis_rapidity], u.axis[axis_photon_azimuth]);
    PhotonDirection<Real> const& k = point.photon = photon.direction;
    point.phi_k = azimuth_from(cuts[var_phi_k], k.phi_k);

    Real const largest = largest_R(s, point.kin.lepton, k, stem.Eh, stem.p_sq);
    Real const split = splitting_R(space, stem, k, largest);
    double const least_energy = max(s.k_soft, cuts[var_k_0_bar].lo);
    Range<Real> range{cuts[var_R].lo, cuts[var_R].hi};
    if (!s.collider) range.narrow(2 * s.M * cuts[var_mom_k].lo, 2 * s.M * cuts[var_mom_k].hi);

    bool const hadron_first = region.energy == PhotonRegion::low_R;
    if (hadron_first) {
        // Without a split, the photon's recoil gives ph_t_sq a tail that no Gaussian covers.
        bool const tail = space.limits.choices.photon_split >= no_photon_split &&
                          space.limits.transverse == TransverseMap::gaussian;
        map_hadron_about_q(space, tail ? TransverseMap::power_law : space.limits.transverse, stem, u, point);
        Real const per_energy = R_per_energy(s, point.kin.hadron, k);
        range.narrow(per_energy * least_energy,
                     per_energy * min(max_photon_energy(s, point.kin.hadron), cuts[var_k_0_bar].hi));
        range.lower(split);
    } else {
        range.narrow(max(split, 2 * s.Mth * least_energy / (1 + k.tau)), largest);
    }
    Mapped<Real> const R = range.logarithmic(u.axis[axis_R]);
    point.R = R.value;
    if (!hadron_first) map_hadron_about_shifted_q(space, incoming, stem, u, point);

    point.jacobian = point.jacobian * photon.jacobian * R.jacobian;
    point.valid = point.valid && point.jacobian > 0 &&
                  passes_photon_cuts<Real>(cuts, {{s, point.variables, point.kin}, k, point.phi_k, point.R});
}

}  // namespace sidis::kernels
