#include <sidis/kinematics.hpp>

#include "host/tasks/library/point.hpp"
#include "kernels/physics/lab_frame.hpp"

namespace sidis::kin {
namespace {

/// The components of a lab vector in `frame`.
math::Vec3 from_lab(host::MeasuredPoint point, Real phi, math::Vec3 const& v, Frame frame) {
    if (frame == Frame::lab) return v;
    point.setup.target_pol = {v.x, v.y, v.z};
    point.kin.spin = spin_in_lepton_frame(point.setup, point.kin.lepton, phi);
    return host::to_public(frame == Frame::lepton ? point.kin.spin : point.kin.eta());
}

Momenta momenta_in(Frame frame, Kinematics const& kin, Real tau, Real phi_k, Real R) {
    host::MeasuredPoint const point(kin);
    auto const lab = kernels::lab_momenta<Real>(point.setup, {host::to_variables(kin), tau, phi_k, R});
    auto const of = [&](kernels::FourVector<Real> const& p) {
        return math::Vec4(p.energy, from_lab(point, kin.phi, {p.px, p.py, p.pz}, frame));
    };
    return {of(lab.p), of(lab.k1), of(lab.q), of(lab.k2), of(lab.ph), of(lab.k)};
}

}  // namespace

Kinematics::Kinematics(part::Particles const& reaction, Real twice_P_k1, PhaseSpace const& point)
    : PhaseSpace(point), particles(reaction), S(twice_P_k1), M(reaction.M), m(reaction.m), mh(reaction.mh) {
    host::MeasuredPoint const measured(*this);
    kernels::LeptonSide<Real> const& l = measured.kin.lepton;
    kernels::HadronSide<Real> const& h = measured.kin.hadron;
    S_x = l.Sx;
    X = l.X;
    Q_sq = l.Q_sq;
    Q = l.Q;
    W_sq = l.W_sq;
    t = mh * mh - Q_sq - kernels::twice_dot<Real>(l.q, 0, h.ph, 0);
    mx_sq = h.mx_sq;
    mx = h.mx;
    q_0 = l.nu;
    q_l = l.qv;
    k1_t = l.kt;
    ph_0 = h.Eh;
    ph_t = h.ht;
    ph_l = h.hl;
    k_0_bar_max = max_photon_energy(measured.setup, h);
}

KinematicsRad::KinematicsRad(part::Particles const& reaction, Real twice_P_k1, PhaseSpaceRad const& point)
    : KinematicsRad(
          {reaction, twice_P_k1, {point.x, point.y, point.z, point.ph_t_sq, point.phi_h, point.phi}},
          point.tau, point.phi_k, point.R) {}

KinematicsRad::KinematicsRad(Kinematics const& measured, Real photon_tau, Real photon_phi, Real photon_R)
    : Kinematics(measured), tau(photon_tau), phi_k(photon_phi), R(photon_R), k_0(R / (2 * M)) {
    host::MeasuredPoint const point(measured);
    kernels::PhotonDirection<Real> const k = point.direction(*this);
    k_0_bar = R / R_per_energy(point.setup, point.kin.hadron, k);
    kernels::Emission<Real> const e = emission(point.setup, point.kin, k, R, ALPHA);
    shift_x = e.shifted.x;
    shift_z = e.shifted.z;
    shift_Q_sq = e.shifted.Q_sq;
    shift_ph_t_sq = e.shifted.ph_t_sq;
    shift_ph_l = e.hl;
}

math::Vec3 transform(Kinematics const& kin, math::Vec3 const& v, Frame from, Frame to) {
    host::MeasuredPoint const point(kin);
    auto const along = [&](math::Vec3 const& axis) { return dot(v, from_lab(point, kin.phi, axis, from)); };
    return from_lab(point, kin.phi, {along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1})}, to);
}

math::Vec4 transform(Kinematics const& kin, math::Vec4 const& v, Frame from, Frame to) {
    return {v.t, transform(kin, v.r(), from, to)};
}

Momenta momenta(Kinematics const& kin, Frame frame) { return momenta_in(frame, kin, 0, 0, 0); }

Momenta momenta(KinematicsRad const& kin, Frame frame) {
    host::MeasuredPoint(kin).direction(kin);  // refuses a photon that was moved out of the phase space
    return momenta_in(frame, kin, kin.tau, kin.phi_k, kin.R);
}

}  // namespace sidis::kin
