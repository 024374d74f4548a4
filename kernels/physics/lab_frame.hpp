#pragma once

#include "kernels/physics/kinematics.hpp"

// Momenta in the lab. For a fixed target the beam runs along +z. For a collider that frame is boosted, and
// turned by 180 degrees about y, so that the hadron beam runs along +z.
namespace sidis::kernels {

/// The two sides of a polar angle.
template <RealNumber Real>
struct PolarSides {
    Real across, along;
};

/// A lab momentum before the scattered lepton's azimuth is applied: `radial` points to that lepton's side
/// of the beam, and `normal` along the lepton frame's y.
template <RealNumber Real>
struct LabVector {
    Real energy, radial, normal, pz;

    SIDIS_HD Real pt_sq() const { return radial * radial + normal * normal; }
    SIDIS_HD Real momentum() const { return sqrt(pt_sq() + pz * pz); }
    SIDIS_HD PolarSides<Real> polar() const { return {sqrt(pt_sq()), pz}; }
    /// How far its lab azimuth is below the scattered lepton's. Reference K7.
    SIDIS_HD Real lag() const { return atan2(normal, radial); }
};

template <RealNumber Real>
struct FourVector {
    Real energy, px, py, pz;
};

/// Reference K4.
template <RealNumber Real>
SIDIS_HD LabVector<Real> boost_to_lab(Setup const& s, double mass, LabVector<Real> const& v) {
    if (!s.collider) return v;
    LightCone<Real> const rest = light_cone<Real>(v.energy, v.pz, mass * mass + v.pt_sq());
    Real const with_lepton = rest.plus * (0.5 / s.boost), with_hadron = rest.minus * (0.5 * s.boost);
    return {with_hadron + with_lepton, v.radial, v.normal, with_hadron - with_lepton};
}

/// From the lepton frame, with the target still at rest. Reference K4.
template <RealNumber Real>
SIDIS_HD LabVector<Real> about_the_beam(LeptonSide<Real> const& l, Real const& energy, Vec3<Real> const& p) {
    Angle<Real> const& beam = l.beam;
    return {energy, p.x * beam.cos - p.z * beam.sin, p.y, p.x * beam.sin + p.z * beam.cos};
}

/// From the lepton frame, for a particle on its mass shell. Reference K4.
template <RealNumber Real>
SIDIS_HD LabVector<Real> to_lab(Setup const& s, LeptonSide<Real> const& l, double mass, Real const& energy,
                                Vec3<Real> const& p) {
    return boost_to_lab(s, mass, about_the_beam(l, energy, p));
}

template <RealNumber Real>
SIDIS_HD LabVector<Real> lab_target(Setup const& s) {
    return {0.5 * s.M * (s.boost + 1 / s.boost), 0.0, 0.0, 0.5 * s.M * (s.boost - 1 / s.boost)};
}

template <RealNumber Real>
SIDIS_HD LabVector<Real> lab_beam(Setup const& s) {
    LabVector<double> const k1 = boost_to_lab<double>(s, s.m, {s.S / (2 * s.M), 0, 0, s.rS / (2 * s.M)});
    return {k1.energy, 0.0, 0.0, k1.pz};
}

template <RealNumber Real>
SIDIS_HD LabVector<Real> lab_scattered_lepton(Setup const& s, LeptonSide<Real> const& l) {
    return to_lab<Real>(s, l, s.m, l.X * (0.5 / s.M), {l.kt, 0.0, l.k2_z});
}

template <RealNumber Real>
SIDIS_HD LabVector<Real> lab_virtual_photon(Setup const& s, LeptonSide<Real> const& l) {
    LabVector<Real> const k1 = lab_beam<Real>(s), k2 = lab_scattered_lepton(s, l);
    return {k1.energy - k2.energy, -k2.radial, 0.0, k1.pz - k2.pz};
}

template <RealNumber Real>
SIDIS_HD LabVector<Real> lab_hadron(Setup const& s, Kinematics<Real> const& kin) {
    HadronSide<Real> const& h = kin.hadron;
    return to_lab<Real>(s, kin.lepton, s.mh, h.Eh, {h.ht * h.phi_h.cos, h.ht * h.phi_h.sin, h.hl});
}

template <RealNumber Real>
SIDIS_HD LabVector<Real> lab_photon(Setup const& s, LeptonSide<Real> const& l, PhotonDirection<Real> const& k,
                                    Real const& R) {
    Real const energy = R * (0.5 / s.M), kt = energy * k.sk;
    return to_lab<Real>(s, l, 0, energy, {kt * k.phi_k.cos, kt * k.phi_k.sin, energy * (1 - k.cm)});
}

/// phi is counted from +y towards +x, with the lepton beam along +z. Reference K4.
template <RealNumber Real>
SIDIS_HD FourVector<Real> with_azimuth(Setup const& s, LabVector<Real> const& v, Angle<Real> const& phi) {
    Real const px = v.radial * phi.sin - v.normal * phi.cos;
    return {v.energy, s.collider ? -px : px, v.radial * phi.cos + v.normal * phi.sin, v.pz};
}

/// The target, the beam, the virtual photon, the scattered lepton, the hadron and the real photon.
template <RealNumber Real>
struct LabMomenta {
    FourVector<Real> p, k1, q, k2, ph, k;
};

/// The photon is zero where R is.
template <RealNumber Real>
SIDIS_HD LabMomenta<Real> lab_momenta(Setup const& s, StoredPoint<Real> const& point) {
    Kinematics<Real> const kin = kinematics(s, point.v);
    LeptonSide<Real> const& l = kin.lepton;
    Angle<Real> const phi = sin_cos(point.v.phi);
    FourVector<Real> const k = with_azimuth(
        s, lab_photon(s, l, stored_photon_direction(s, l, point.tau, point.phi_k), point.R), phi);
    Mask<Real> const emitted = point.R > 0;
    return {with_azimuth(s, lab_target<Real>(s), phi),
            with_azimuth(s, lab_beam<Real>(s), phi),
            with_azimuth(s, lab_virtual_photon(s, l), phi),
            with_azimuth(s, lab_scattered_lepton(s, l), phi),
            with_azimuth(s, lab_hadron(s, kin), phi),
            {select(emitted, k.energy, 0.0), select(emitted, k.px, 0.0), select(emitted, k.py, 0.0),
             select(emitted, k.pz, 0.0)}};
}

}  // namespace sidis::kernels
