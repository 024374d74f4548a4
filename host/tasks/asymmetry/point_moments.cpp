#include <fmt/format.h>

#include <cmath>

#include <sidis/asymmetry.hpp>
#include <sidis/constants.hpp>
#include <sidis/error.hpp>

namespace sidis::asym {
namespace {

constexpr int phi_h_steps = 16, phi_nodes = 64, highest_harmonic = 8;

kin::Kinematics turned_to(kin::Kinematics const& kin, Real phi_h, Real phi) {
    return {kin.particles, kin.S, {kin.x, kin.y, kin.z, kin.ph_t_sq, phi_h, phi}};
}

Real phi_h_node(int step) { return PI * step / phi_h_steps; }

/// A unit spin in the lepton frame, at equal steps of the lepton's azimuth.
std::vector<math::Vec3> turning_spin(kin::Kinematics const& kin, char target, SpinAxis axis) {
    std::vector<math::Vec3> spins(phi_nodes);
    for (int i = 0; i < phi_nodes; ++i) {
        Real const phi = 2 * PI * (i + 0.5) / phi_nodes;
        if (axis == SpinAxis::photon) {
            spins[i] = target == 'T' ? math::Vec3{std::cos(phi), std::sin(phi), 0} : math::Vec3{0, 0, -1};
        } else {
            math::Vec3 const lab = target == 'T' ? math::Vec3{0, 1, 0} : math::Vec3{0, 0, -1};
            spins[i] = transform(turned_to(kin, 0, phi), lab, kin::Frame::lab, kin::Frame::lepton);
        }
    }
    return spins;
}

Real polarised_part(xs::Parts const& parts, Modulation const& m, math::Vec3 const& eta) {
    if (m.target() == 'U') return m.beam() == 'U' ? parts.uu : parts.lu;
    return dot(m.beam() == 'U' ? parts.up : parts.lp, eta);
}

/// The modulation times its part of the cross section, averaged over the lepton's azimuth.
Estimate modulated(xs::IntegratedParts const& parts, Modulation const& m, Real phi_h,
                   std::vector<math::Vec3> const& spins) {
    Real const c = std::cos(phi_h), s = std::sin(phi_h);
    Estimate mean;
    for (math::Vec3 const& spin : spins) {
        Real const angle = m.phi_h * phi_h + m.phi_S * std::atan2(spin.y, spin.x);
        Real const weight = (m.shape == Modulation::sine ? std::sin(angle) : std::cos(angle)) / phi_nodes;
        math::Vec3 const eta{spin.x * c + spin.y * s, spin.y * c - spin.x * s, spin.z};
        mean.value += weight * polarised_part(parts.value, m, eta);
        mean.error += std::abs(weight) *
                      polarised_part(parts.error, m, {std::abs(eta.x), std::abs(eta.y), std::abs(eta.z)});
    }
    return mean;
}

void check_modulation(Modulation const& m) {
    bool const named = m.name.size() >= 2 && (m.beam() == 'U' || m.beam() == 'L') &&
                       (m.target() == 'U' || m.target() == 'L' || m.target() == 'T');
    if (named && std::abs(m.phi_h) <= highest_harmonic &&
        std::abs(m.phi_S) <= (m.target() == 'T' ? highest_harmonic : 0))
        return;
    throw InputError(
        fmt::format("modulation '{}': start its name with UU, LU, UL, LL, UT or LT, keep to harmonics up to "
                    "{}, and use phi_S only with T.",
                    m.name, highest_harmonic));
}

}  // namespace

PointMoments PointMoments::born(kin::Kinematics const& kin, sf::SfSet const& sf) {
    PointMoments moments(kin);
    for (int step = 0; step <= phi_h_steps; ++step)
        moments.parts_.push_back({xs::born_parts(turned_to(kin, phi_h_node(step), 0), sf), {}});
    return moments;
}

PointMoments PointMoments::corrected(kin::Kinematics const& kin, sf::SfSet const& sf,
                                     xs::Options const& options) {
    PointMoments moments(kin);
    for (int step = 0; step <= phi_h_steps; ++step)
        moments.parts_.push_back(xs::total_parts(turned_to(kin, phi_h_node(step), 0), sf, options));
    return moments;
}

Estimate PointMoments::moment(Modulation const& modulation, SpinAxis axis) const {
    check_modulation(modulation);
    // Parity leaves sines to single spins and cosines to the rest, and makes half a turn of phi_h enough.
    bool const single_spin = (modulation.beam() == 'U') != (modulation.target() == 'U');
    if (single_spin != (modulation.shape == Modulation::sine)) return {};

    std::vector<math::Vec3> const spins = turning_spin(kin_, modulation.target(), axis);
    auto const trapezoid = [&](int stride) {
        Estimate top, bottom;
        for (int step = 0; step <= phi_h_steps; step += stride) {
            Real const weight = step == 0 || step == phi_h_steps ? 0.5 : 1;
            xs::IntegratedParts const& parts = parts_[step];
            Estimate const term = modulated(parts, modulation, phi_h_node(step), spins);
            top = {top.value + weight * term.value, top.error + weight * term.error};
            bottom = {bottom.value + weight * parts.value.uu, bottom.error + weight * parts.error.uu};
        }
        Real const mean = top.value / bottom.value;
        return Estimate{
            modulation.factor() * mean,
            modulation.factor() * (top.error + std::abs(mean) * bottom.error) / std::abs(bottom.value)};
    };
    Estimate const fine = trapezoid(1);
    if (!std::isfinite(fine.value))
        throw InputError("there is no moment here, since the model's cross section is zero.");
    return {fine.value, fine.error + std::abs(fine.value - trapezoid(2).value)};
}

}  // namespace sidis::asym
