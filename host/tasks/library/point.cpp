#include "host/tasks/library/point.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "kernels/stages/evaluate.hpp"

namespace sidis {
namespace {

bool is_inside(kernels::Setup const& setup, kernels::Kinematics<Real> const& kin, Real phi) {
    return is_physical(setup, kin) && std::isfinite(kin.hadron.phi_h.sin + phi);
}

struct LimitedVariable {
    char const* name;
    Real value;
    kin::Limits limits;
};

/// Blames the first variable that is not strictly inside its limits, or else the azimuths.
[[noreturn]] void refuse_point(std::initializer_list<LimitedVariable> variables) {
    for (auto const& [name, value, limits] : variables) {
        if (value > limits.lo && value < limits.hi) continue;
        throw InputError(
            fmt::format("{} = {} is outside the phase space: after the variables before it, its limits are "
                        "{:.9g} and {:.9g}. Move the point, or test it first with kin::is_valid.",
                        name, value, limits.lo, limits.hi));
    }
    throw InputError(
        "the point has an azimuth that is not finite, or lies within rounding of the edge of the phase "
        "space. Move it, or test it first with kin::is_valid.");
}

}  // namespace

bool kin::is_valid(part::Particles const& particles, Real S, PhaseSpace const& point) {
    kernels::Setup const setup = host::reaction_setup(particles, S);
    return is_inside(setup, kernels::kinematics(setup, host::to_variables(point)), point.phi);
}

bool kin::is_valid(part::Particles const& particles, Real S, PhaseSpaceRad const& point) {
    kernels::Setup const setup = host::reaction_setup(particles, S);
    auto const kin =
        kernels::kinematics<Real>(setup, {point.x, point.y, point.z, point.ph_t_sq, point.phi_h, point.phi});
    return is_inside(setup, kin, point.phi) &&
           is_physical(setup, kin, photon_direction(setup, kin.lepton, point.tau, point.phi_k), point.R);
}

namespace host {

kernels::Setup reaction_setup(part::Particles const& particles, Real S) {
    auto const& [target, beam, hadron, M, m, mh, Mth] = particles;
    if (!(M > 0 && m > 0 && mh > 0 && Mth >= M && std::isfinite(Mth + m + mh))) {
        throw InputError(fmt::format(
            "masses M = {}, m = {}, mh = {}, Mth = {}: all must be positive, and the threshold Mth "
            "at least M. To treat a deuteron per nucleon, set Particles::M to MASS_P.",
            M, m, mh, Mth));
    }
    if (!(S > 2 * M * m && std::isfinite(S))) {
        throw InputError(fmt::format(
            "S = {} GeV^2: no beam has it. For a target at rest, give 2 M times the beam's total energy.",
            S));
    }
    kernels::Setup setup = kernels::make_setup(m, M, mh, Mth, S);
    setup.polarised = {true, true};
    return setup;
}

SpinTensors::SpinTensors(kernels::Sf<Real> const& F, std::array<math::Vec3, 3> const& axes)
    : unpolarised(unpolarised_tensor(F)) {
    std::ranges::transform(axes, polarised.begin(), [&](math::Vec3 const& eta) {
        return polarised_tensor(F, {eta.x, eta.y, eta.z}, true);
    });
}

void SpinTensors::scale(kernels::Tensor<Real> const& factors) {
    kernels::Tensor<Real> const& f = factors;
    kernels::UnpolarisedTensor<Real>& u = unpolarised;
    u = {f.m00 * u.m00, f.m01 * u.m01, f.m11 * u.m11, f.m22 * u.m22, f.v2 * u.v2};
    for (kernels::Tensor<Real>& w : polarised) {
        w = {f.m00 * w.m00, f.m01 * w.m01, f.m02 * w.m02, f.m11 * w.m11, f.m12 * w.m12,
             f.m22 * w.m22, f.v0 * w.v0,   f.v1 * w.v1,   f.v2 * w.v2};
    }
}

xs::Parts SpinTensors::contract(kernels::Tensor<Real> const& lepton, Real factor) const {
    auto const along = [&](int axis) {
        return factor * kernels::contract<Real>(lepton, {unpolarised, polarised[axis]}, {true, true});
    };
    kernels::Parts<Real> const x = along(0), y = along(1), z = along(2);
    return {x.uu, {x.up, y.up, z.up}, x.lu, {x.lp, y.lp, z.lp}};
}

MeasuredPoint::MeasuredPoint(kin::Kinematics const& point, xs::Options const& options)
    : setup(reaction_setup(point.particles, point.S)),
      kin(kernels::kinematics(setup, to_variables(point))),
      particles_(point.particles) {
    if (!is_inside(setup, kin, point.phi)) {
        refuse_point({{"x", point.x, kin::x_limits(particles_, point.S)},
                      {"y", point.y, kin::y_limits(particles_, point.S, point.x)},
                      {"z", point.z, kin::z_limits(particles_, point.S, point.x, point.y)},
                      {"ph_t_sq", point.ph_t_sq,
                       kin::ph_t_sq_limits(particles_, point.S, point.x, point.y, point.z)}});
    }
    if (!(options.soft_threshold > 0)) {
        throw InputError(
            fmt::format("soft_threshold {}: it must be positive. Try 0.01 GeV.", options.soft_threshold));
    }
    setup.k_soft = options.soft_threshold;
    setup.exponentiate = options.exponentiate;
    if (setup.exponentiate) soft_ = soft_factor(setup, kin);
}

MeasuredPoint::MeasuredPoint(kin::Kinematics const& point, sf::SfSet const& sf, xs::Options const& options)
    : MeasuredPoint(point, options) {
    if (options.continuation) setup.continued_below = sf.domain().Q_sq.lo;
}

kernels::PhotonDirection<Real> MeasuredPoint::direction(kin::KinematicsRad const& photon) const {
    auto const k = photon_direction(setup, kin.lepton, photon.tau, photon.phi_k);
    if (is_physical(setup, kin, k, photon.R)) return k;
    Real const turn = std::isfinite(photon.phi_k) ? HUGE_VAL : PI;  // any finite azimuth will do
    refuse_point({{"tau", photon.tau, kin::tau_limits(photon)},
                  {"phi_k", photon.phi_k, {-turn, turn}},
                  {"R", photon.R, kin::R_limits(photon, photon.tau, photon.phi_k)}});
}

kernels::PhotonDirection<Real> MeasuredPoint::direction(kin::Kinematics const& point, Real tau,
                                                        Real phi_k) const {
    auto const k = photon_direction(setup, kin.lepton, tau, phi_k);
    if (std::isfinite(k.d1)) return k;
    refuse_point({{"tau", tau, kin::tau_limits(point)}});
}

SpinEmission MeasuredPoint::emit(kernels::PhotonDirection<Real> const& k, Real R) const {
    kernels::Kinematics<Real> spun = kin;
    spun.spin = {kin.hadron.phi_h.cos, kin.hadron.phi_h.sin, 0};
    SpinEmission e{emission(setup, spun, k, R, ALPHA)};
    spun.spin = {0, 0, 1};
    math::Vec3 const x = to_public(e.eta), z = to_public(emission(setup, spun, k, R, ALPHA).eta);
    e.axes = {x, cross(z, x), z};
    if (setup.exponentiate) {
        Real const many = multiple_emission(setup, soft_, ALPHA, R / R_per_energy(setup, kin.hadron, k));
        e.factor *= many;
        e.eikonal *= many;
    }
    return e;
}

SpinTensors MeasuredPoint::hadronic(sf::SfSet const& sf, kernels::SfPoint<Real> const& at,
                                    std::array<math::Vec3, 3> const& axes) const {
    if (sf.target != particles_.target) {
        throw InputError(
            "the structure-function set is for another target than the particles. Construct both with the "
            "same part::Nucleus.");
    }
    kernels::Sf<Real> F{};
    if (sf.domain().contains(at.x, at.z, at.Q_sq, at.ph_t_sq))
        std::ranges::copy(sf.values(particles_.hadron, at.x, at.z, at.Q_sq, at.ph_t_sq), F.value);
    return {F, axes};
}

SpinTensors MeasuredPoint::hadronic(sf::SfSet const& sf) const {
    return hadronic(sf, kin.sf_point(), {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}});
}

SpinTensors MeasuredPoint::hadronic(sf::SfSet const& sf, SpinEmission const& emission) const {
    kernels::SfPoint<Real> look_up = emission.shifted;
    kernels::Tensor<Real> factors{1, 1, 1, 1, 1, 1, 1, 1, 1};
    continue_shifted(setup, kin.lepton.Q_sq, look_up, factors);
    SpinTensors tensors = hadronic(sf, look_up, emission.axes);
    if (look_up.Q_sq > emission.shifted.Q_sq) tensors.scale(factors);
    return tensors;
}

xs::Parts MeasuredPoint::elastic(sf::SfSet const& sf,
                                 kernels::NonRadiativeFactors<Real> const& factors) const {
    return hadronic(sf).contract(elastic_tensor(setup, kin, factors.born, factors.pauli), flux());
}

xs::Parts MeasuredPoint::radiative(sf::SfSet const& sf, SpinEmission const& emission) const {
    return hadronic(sf, emission).contract(emission.tensor, emission.factor);
}

}  // namespace host
}  // namespace sidis
