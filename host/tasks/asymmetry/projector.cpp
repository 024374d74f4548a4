#include "host/tasks/asymmetry/projector.hpp"

#include <sidis/error.hpp>

#include "host/engine/setup/cuts.hpp"
#include "host/tasks/asymmetry/harmonics.hpp"
#include "host/tasks/asymmetry/matrix.hpp"
#include "host/tasks/asymmetry/polarisations.hpp"

namespace sidis::host {
namespace {

constexpr std::array<Harmonic, 3> PHI_HARMONICS{{{0, false}, {1, false}, {1, true}}};
constexpr int overlap_steps = 512;

/// A harmonic that the cross section cannot have is left out, which keeps the errors small.
std::optional<Matrix> inverse_gram(Harmonics const& means, std::array<bool, 3> const& present) {
    Matrix gram(3, 3);
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j)
            gram(i, j) =
                present[i] && present[j] ? means.product(PHI_HARMONICS[i], PHI_HARMONICS[j]) : i == j;
    }
    std::optional<Matrix> inverse = gram.inverse();
    for (int i = 0; i < 3; ++i) {
        if (inverse && !present[i]) (*inverse)(i, i) = 0;
    }
    return inverse;
}

std::array<double, 2> spin_weights(int spin, double reversed_share) {
    double const weight = reversed_share == 0 ? 1 : 0.5 / (spin < 0 ? reversed_share : 1 - reversed_share);
    return {weight, spin * weight};
}

kernels::Angle<double> phi_S_at(kernels::Setup const& setup, kernels::LeptonSide<double> const& lepton,
                                double phi) {
    kernels::Vec3<double> const spin = spin_in_lepton_frame(setup, lepton, phi);
    return kernels::spin_azimuth(spin.x, spin.y);
}

}  // namespace

Projector::Projector(Settings const& settings, kernels::PhaseSpace const& space)
    : setup_(space.setup),
      flip_beam_(settings.mc.flip_beam),
      flip_target_(settings.mc.flip_target),
      transverse_(Polarisations(settings.beams).transverse != 0) {
    Harmonics seen;
    seen.add_arc(space.cuts[kernels::var_phi].lo, space.cuts[kernels::var_phi].hi);
    if (!transverse_ || seen.measure() > 2 * PI - 1e-9) return;

    bool const turns = flip_target_ == 0, tilted = Polarisations(settings.beams).longitudinal != 0;
    auto const even = inverse_gram(seen.means(), {true, turns, turns});
    auto const odd = inverse_gram(seen.means(), {tilted, true, true});
    if (!even || !odd) {
        throw InputError(cite_cuts_on(settings, variable_of(kernels::var_phi)) +
                         ": too narrow to tell the moments of a transverse spin apart. Widen it.");
    }
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) {
            duals_[0][i][j] = (*even)(i, j);
            duals_[1][i][j] = (*odd)(i, j);
        }
    }
    for (int i = 0; i <= overlap_steps; ++i)
        overlaps_.push_back(whole_turn_overlaps(double(i) / overlap_steps));
}

Projector::Overlaps Projector::whole_turn_overlaps(double beam_sine) const {
    constexpr int nodes = 256;
    kernels::LeptonSide<double> lepton{};
    lepton.beam = {beam_sine, kernels::sqrt_clipped(1 - beam_sine * beam_sine)};
    Overlaps overlaps{{{1, 0, 0}}};
    for (int i = 0; i < nodes; ++i) {
        double const phi = 2 * PI * (i + 0.5) / nodes;
        kernels::Angle<double> const phi_S = phi_S_at(setup_, lepton, phi);
        PhiSeries const series{1, std::cos(phi), std::sin(phi)};
        for (int k = 0; k < 3; ++k) {
            overlaps[Projection::cos_phi_S][k] += phi_S.cos * series[k] / nodes;
            overlaps[Projection::sin_phi_S][k] += phi_S.sin * series[k] / nodes;
        }
    }
    return overlaps;
}

Projector::Weights Projector::at(kernels::Variables<double> const& event, int beam_spin,
                                 int target_spin) const {
    Weights weights{
        spin_weights(beam_spin, flip_beam_), spin_weights(target_spin, flip_target_), {{{1}, {1}}}};
    if (!transverse_) return weights;
    auto const lepton = lepton_side_at(setup_, event);
    if (overlaps_.empty()) {
        kernels::Angle<double> const phi_S = phi_S_at(setup_, lepton, event.phi);
        weights.azimuth.fill({1, phi_S.cos, phi_S.sin});
        return weights;
    }

    double const place = kernels::clamp(lepton.beam.sin, 0.0, 1 - 1e-9) * overlap_steps;
    auto const step = static_cast<std::size_t>(place);
    PhiSeries const series{1, std::cos(event.phi), std::sin(event.phi)};
    weights.azimuth = {};
    for (int odd = 0; odd < 2; ++odd) {
        for (int k = 0; k < 3; ++k) {
            PhiSeries const& dual = duals_[odd][k];
            double const picked = dual[0] * series[0] + dual[1] * series[1] + dual[2] * series[2];
            for (int azimuth = 0; azimuth < 3; ++azimuth) {
                weights.azimuth[odd][azimuth] +=
                    picked * std::lerp(overlaps_[step][azimuth][k], overlaps_[step + 1][azimuth][k],
                                       place - std::floor(place));
            }
        }
    }
    return weights;
}

}  // namespace sidis::host
