#pragma once

#include <sidis/math.hpp>
#include <sidis/particles.hpp>

/// A lepton k1 scatters to k2 on a target P, and a hadron ph is detected. q is k1 - k2, also if a real photon
/// k is emitted. Units are GeV and radians.
namespace sidis::kin {

struct PhaseSpace {
    Real x, y, z, ph_t_sq;
    Real phi_h;  ///< The hadron's Trento azimuth about q.
    Real phi;    ///< The scattered lepton's azimuth about the beam, from the lab's +y towards +x.
};

struct PhaseSpaceRad {
    Real x, y, z, ph_t_sq, phi_h, phi;
    Real tau;    ///< k.q/k.P
    Real phi_k;  ///< The photon's azimuth about q, counted like phi_h.
    Real R;      ///< 2 k.P
};

/// A point inside the phase space. To move it, construct another: the library reads only `particles`, `S`
/// and the phase-space variables.
struct Kinematics : PhaseSpace {
    part::Particles particles;
    Real S;          ///< 2 P.k1
    Real M, m, mh;   ///< The masses in `particles`.
    Real S_x, X;     ///< 2 P.q and 2 P.k2
    Real Q_sq, Q;    ///< -q.q
    Real W_sq;       ///< (P + q)^2
    Real t;          ///< (q - ph)^2
    Real mx_sq, mx;  ///< (P + q - ph)^2
    // With the target at rest; `_t` is across q and `_l` along it.
    Real q_0, q_l, k1_t, ph_0, ph_t, ph_l;
    Real k_0_bar_max;  ///< The largest photon energy, with P + q - ph at rest.

    /// Throws InputError, naming the variable and its limits, if the point is outside the phase space.
    Kinematics(part::Particles const& reaction, Real twice_P_k1, PhaseSpace const& point);
};

/// As a Kinematics it is the measured point, without the photon.
struct KinematicsRad : Kinematics {
    Real tau, phi_k, R;
    Real k_0;      ///< The photon's energy with the target at rest.
    Real k_0_bar;  ///< The same with P + q - ph at rest, which the soft threshold applies to.
    /// What the hadrons see: the variables of q - k.
    Real shift_x, shift_z, shift_Q_sq, shift_ph_t_sq, shift_ph_l;

    /// Both throw like Kinematics.
    KinematicsRad(part::Particles const& reaction, Real twice_P_k1, PhaseSpaceRad const& point);
    KinematicsRad(Kinematics const& measured, Real photon_tau, Real photon_phi, Real photon_R);
};

/// Whether the constructors above would accept the point.
bool is_valid(part::Particles const& particles, Real S, PhaseSpace const& point);
bool is_valid(part::Particles const& particles, Real S, PhaseSpaceRad const& point);

/// The range of a variable, given those before it. It is {0, 0} if they leave it no room.
/// Rounding may put the very ends outside the phase space.
struct Limits {
    Real lo, hi;
};
Limits x_limits(part::Particles const& particles, Real S);
Limits y_limits(part::Particles const& particles, Real S, Real x);
Limits z_limits(part::Particles const& particles, Real S, Real x, Real y);
Limits ph_t_sq_limits(part::Particles const& particles, Real S, Real x, Real y, Real z);
Limits tau_limits(Kinematics const& kin);
Limits R_limits(Kinematics const& kin, Real tau, Real phi_k);

/// All three are right-handed and have the target at rest.
enum class Frame {
    lab,     ///< The beam runs along +z.
    lepton,  ///< z is along q, and x along the leptons' momentum across it.
    hadron,  ///< z is along q, and x along the hadron's momentum across it.
};

math::Vec3 transform(Kinematics const& kin, math::Vec3 const& v, Frame from, Frame to);
math::Vec4 transform(Kinematics const& kin, math::Vec4 const& v, Frame from, Frame to);

/// The target's spin as `xs` takes it, from the lab vector that a card's `setup.target_pol` is.
inline math::Vec3 hadron_frame_spin(Kinematics const& kin, math::Vec3 const& lab_spin) {
    return transform(kin, lab_spin, Frame::lab, Frame::hadron);
}

struct Momenta {
    math::Vec4 p, k1, q, k2, ph;
    math::Vec4 k;  ///< Zero without a photon.
};
Momenta momenta(Kinematics const& kin, Frame frame = Frame::lab);
Momenta momenta(KinematicsRad const& kin, Frame frame = Frame::lab);

}  // namespace sidis::kin
