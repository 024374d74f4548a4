#include <sidis/flexible.hpp>

#include <sidis/error.hpp>

#include "host/tasks/library/point.hpp"
#include "kernels/physics/coefficients.hpp"

namespace sidis {
namespace {

using host::MeasuredPoint;
using Basis = kernels::CovariantBasis<Real>;

Basis measured_basis(MeasuredPoint const& point) {
    return {point.setup, point.kin.sf_point(), point.kin.hadron.hl};
}

struct ShiftedPoint {
    MeasuredPoint point;
    host::SpinEmission emission;
    Basis basis;

    ShiftedPoint(MeasuredPoint const& measured, kin::KinematicsRad const& kin)
        : point(measured),
          emission(point.emit(point.direction(kin), kin.R)),
          basis(point.setup, emission.shifted, emission.hl) {}
};

lep::Theta elastic_theta(kin::Kinematics const& kin, bool amm) {
    MeasuredPoint const point(kin);
    auto const tensor = kernels::elastic_tensor<Real>(point.setup, point.kin, amm ? 0 : 1,
                                                      amm ? unit_pauli(point.kin.lepton) : 0);
    return std::to_array(measured_basis(point).theta(tensor).of);
}

had::Linear linear_H(Basis const& basis, host::SpinTensors const& w) {
    if (basis.ht == 0 || basis.C1 == 0) {
        throw InputError(
            "the hadronic coefficients do not exist for a hadron along or across the virtual photon. Use the "
            "streamlined functions, such as xs::born, at this point.");
    }
    auto const x = basis.H(w.polarised[0]), y = basis.H(w.polarised[1]), z = basis.H(w.polarised[2]);
    had::Linear H{std::to_array(basis.H(full_tensor(w.unpolarised)).of), {}};
    for (int i = 0; i < kernels::coefficient_count; ++i) H.polarised[i] = {x.of[i], y.of[i], z.of[i]};
    return H;
}

/// What multiplies the sum of theta_i H_i, if `factor` multiplies the contraction of the tensors.
Real per_sum(Basis const& basis, Real factor) { return 2 * factor / basis.C1; }

}  // namespace

lep::LepBorn::LepBorn(kin::Kinematics const& kin) : theta(elastic_theta(kin, false)) {}

lep::LepAmm::LepAmm(kin::Kinematics const& kin) : theta(elastic_theta(kin, true)) {}

lep::LepNrad::LepNrad(kin::Kinematics const& kin)
    : theta_born(LepBorn(kin).theta), theta_amm(LepAmm(kin).theta) {}

lep::LepRad::LepRad(kin::KinematicsRad const& kin) : theta_born(LepBorn(kin).theta) {
    ShiftedPoint const shifted(MeasuredPoint(kin), kin);
    theta = std::to_array(shifted.basis.theta(shifted.emission.tensor).of);
}

had::Had::Had(kin::Kinematics const& kin, sf::SfSet const& sf) {
    MeasuredPoint const point(kin);
    H = linear_H(measured_basis(point), point.hadronic(sf));
}

had::HadRad::HadRad(kin::KinematicsRad const& kin, sf::SfSet const& sf, xs::Options const& options) {
    ShiftedPoint const shifted(MeasuredPoint(kin, sf, options), kin);
    H = linear_H(shifted.basis, shifted.point.hadronic(sf, shifted.emission));
}

had::HadRadF::HadRadF(kin::KinematicsRad const& kin, sf::SfSet const& sf, xs::Options const& options)
    : H(HadRad(kin, sf, options).H), H_born(Had(kin, sf).H) {}

xs::Born::Born(kin::Kinematics const& kin) {
    MeasuredPoint const point(kin);
    coeff = per_sum(measured_basis(point), point.flux());
}

xs::Amm::Amm(kin::Kinematics const& kin) : coeff(Nrad(kin).coeff_amm) {}

xs::Nrad::Nrad(kin::Kinematics const& kin, Options const& options) {
    MeasuredPoint const point(kin, options);
    kernels::NonRadiativeFactors<Real> const factors = non_radiative_factors(point.setup, point.kin);
    Real const born = Born(kin).coeff;
    coeff_born = born * factors.born;
    coeff_amm = born * factors.pauli / unit_pauli(point.kin.lepton);
}

xs::Rad::Rad(kin::KinematicsRad const& kin, Options const& options) {
    ShiftedPoint const shifted(MeasuredPoint(kin, options), kin);
    coeff = per_sum(shifted.basis, shifted.emission.factor);
    coeff_born = Born(kin).coeff * shifted.emission.eikonal;
}

Real xs::detail::sum(lep::Theta const& theta, had::Linear const& H, Pol beam, Spin spin) {
    Real total = 0;
    for (int i = 0; i < kernels::coefficient_count; ++i) {
        bool const needs_helicity = i == 4 || i == 6 || i == 8;
        if (needs_helicity != (beam == Pol::L)) continue;
        math::Vec3 const& by_spin = H.polarised[i];
        total += theta[i] * (spin == Spin::none ? H.unpolarised[i]
                             : spin == Spin::T1 ? by_spin.x
                             : spin == Spin::T2 ? by_spin.y
                                                : by_spin.z);
    }
    return total;
}

}  // namespace sidis
