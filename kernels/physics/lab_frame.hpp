#pragma once

#include "kernels/physics/kinematics.hpp"

// Momenta in the lab. For a fixed target the beam runs along +z. For a collider that frame is boosted, and
// turned by 180 degrees about y, so that the hadron beam runs along +z.
namespace sidis::kernels {

/// A lab momentum before the scattered lepton's azimuth is applied: `radial` points to that lepton's side
/// of the beam, and `normal` along the lepton frame's y.
template <class Real>
struct LabVector {
    Real energy, radial, normal, pz;

    SIDIS_HD Real pt_sq() const { return radial * radial + normal * normal; }
};

template <class Real>
struct FourVector {
    Real energy, px, py, pz;
};

/// Reference K4.
template <class Real>
SIDIS_HD LabVector<Real> boost_to_lab(Setup const& s, double mass, LabVector<Real> const& v) {
    if (!s.collider) return v;
    LightCone<Real> const rest = light_cone<Real>(v.energy, v.pz, mass * mass + v.pt_sq());
    Real const with_lepton = rest.plus * (0.5 / s.boost), with_hadron = rest.minus * (0.5 * s.boost);
    return {with_hadron + with_lepton, v.radial, v.normal, with_hadron - with_lepton};
}

/// From the lepton frame, for a particle on its mass shell. Reference K4.
template <class Real>
SIDIS_HD LabVector<Real> to_lab(Setup const& s, LeptonSide<Real> const& l, double mass, Real const& energy,
                                Vec3<Real> const& p) {
    Angle<Real> const& beam = l.beam;
    return boost_to_lab<Real>(
        s, mass, {energy, p.x * beam.cos - p.z * beam.sin, p.y, p.x * beam.sin + p.z * beam.cos});
}

template <class Real>
SIDIS_HD LabVector<Real> lab_target(Setup const& s) {
    return {0.5 * s.M * (s.boost + 1 / s.boost), 0.0, 0.0, 0.5 * s.M * (s.boost - 1 / s.boost)};
}

template <class Real>
SIDIS_HD LabVector<Real> lab_beam(Setup const& s) {
    LabVector<double> const k1 = boost_to_lab<double>(s, s.m, {s.S / (2 * s.M), 0, 0, s.rS / (2 * s.M)});
    return {k1.energy, 0.0, 0.0, k1.pz};
}

template <class Real>
SIDIS_HD LabVector<Real> lab_scattered_lepton(Setup const& s, LeptonSide<Real> const& l) {
    return to_lab<Real>(s, l, s.m, l.X * (0.5 / s.M), {l.kt, 0.0, l.k2_z});
}

template <class Real>
SIDIS_HD LabVector<Real> lab_virtual_photon(Setup const& s, LeptonSide<Real> const& l) {
    LabVector<Real> const k1 = lab_beam<Real>(s), k2 = lab_scattered_lepton(s, l);
    return {k1.energy - k2.energy, -k2.radial, 0.0, k1.pz - k2.pz};
}

template <class Real>
SIDIS_HD LabVector<Real> lab_hadron(Setup const& s, Kinematics<Real> const& kin) {
    HadronSide<Real> const& h = kin.hadron;
    return to_lab<Real>(s, kin.lepton, s.mh, h.Eh, {h.ht * h.phi_h.cos, h.ht * h.phi_h.sin, h.hl});
}

template <class Real>
SIDIS_HD LabVector<Real> lab_photon(Setup const& s, LeptonSide<Real> const& l, PhotonDirection<Real> const& k,
                                    Real const& R) {
    Real const energy = R * (0.5 / s.M), kt = energy * k.sk;
    return to_lab<Real>(s, l, 0, energy, {kt * k.phi_k.cos, kt * k.phi_k.sin, energy * (1 - k.cm)});
}

/// phi is counted from +y towards +x, with the lepton beam along +z. Reference K4.
template <class Real>
SIDIS_HD FourVector<Real> with_azimuth(Setup const& s, LabVector<Real> const& v, Angle<Real> const& phi) {
    Real const px = v.radial * phi.sin - v.normal * phi.cos;
    return {v.energy, s.collider ? -px : px, v.radial * phi.cos + v.normal * phi.sin, v.pz};
}

enum Particle : int {
    particle_p,
    particle_k1,
    particle_q,
    particle_k2,
    particle_ph,
    particle_k,
    particle_count
};

/// The photon is zero where R is.
template <class Real>
SIDIS_HD void lab_momenta(Setup const& s, Variables<Real> const& v, Real const& tau, Real const& phi_k,
                          Real const& R, FourVector<Real> (&momenta)[particle_count]) {
    Kinematics<Real> const kin = kinematics(s, v);
    LeptonSide<Real> const& l = kin.lepton;
    Angle<Real> const phi = sin_cos(v.phi);
    momenta[particle_p] = with_azimuth(s, lab_target<Real>(s), phi);
    momenta[particle_k1] = with_azimuth(s, lab_beam<Real>(s), phi);
    momenta[particle_q] = with_azimuth(s, lab_virtual_photon(s, l), phi);
    momenta[particle_k2] = with_azimuth(s, lab_scattered_lepton(s, l), phi);
    momenta[particle_ph] = with_azimuth(s, lab_hadron(s, kin), phi);

    // Stored in single precision, tau can lie just outside its range.
    Real const inside_tau = clamp(tau, tau_min(l) * (1 - 1e-15), tau_max(s, l) * (1 - 1e-15));
    FourVector<Real> const k =
        with_azimuth(s, lab_photon(s, l, photon_direction(s, l, inside_tau, phi_k), R), phi);
    Mask<Real> const emitted = R > 0;
    momenta[particle_k] = {select(emitted, k.energy, 0.0), select(emitted, k.px, 0.0),
                           select(emitted, k.py, 0.0), select(emitted, k.pz, 0.0)};
}

}  // namespace sidis::kernels
