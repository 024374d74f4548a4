#include "host/models/prokudin/shapes.hpp"

#include <cmath>
#include <numbers>

#include <sidis/error.hpp>

namespace sidis::host {
namespace {

kernels::PowerShape scaled_peak(sf::set::Peak const& peak, double factor) {
    double const sum = peak.a + peak.b;
    double const height = std::pow(peak.a, peak.a) * std::pow(peak.b, peak.b) / std::pow(sum, sum);
    return {factor * peak.norm / height, peak.a, peak.b};
}

/// What turns a density of width `parent` into the first moment of its Sivers-like partner, times a mass.
double first_moment_factor(double width, double parent, double mass_sq) {
    return std::sqrt(std::numbers::e / (2 * mass_sq)) * width * width / parent;
}

}  // namespace

void check_parameters(sf::set::ProkudinParameters const& parameters) {
    auto const& p = parameters;
    for (double const width : {p.width_f1, p.width_g1, p.width_h1, p.width_D1, p.sivers_mass_sq,
                               p.boer_mulders_mass_sq, p.pretzelosity_mass_sq, p.collins_mass_sq}) {
        if (!(width > 0) || !std::isfinite(width)) {
            throw InputError("ProkudinParameters: widths and squared masses must be positive and finite.");
        }
    }
    for (sf::set::Peak const& peak :
         {p.sivers_u, p.sivers_d, p.boer_mulders_u, p.boer_mulders_d, p.transversity_u, p.transversity_d,
          p.pretzelosity_u, p.pretzelosity_d, p.collins_favoured, p.collins_unfavoured}) {
        if (peak.a < 0 || peak.b < 0 || !std::isfinite(scaled_peak(peak, 1).norm)) {
            throw InputError(
                "ProkudinParameters: a peak needs a finite norm, and powers from 0 to about 50.");
        }
    }
}

kernels::GaussianWidths gaussian_widths(sf::set::ProkudinParameters const& parameters) {
    auto const narrowed = [](double width, double mass_sq) { return width * mass_sq / (width + mass_sq); };
    return {.f1 = parameters.width_f1,
            .g1 = parameters.width_g1,
            .h1 = parameters.width_h1,
            .D1 = parameters.width_D1,
            .siv = narrowed(parameters.width_f1, parameters.sivers_mass_sq),
            .bm = narrowed(parameters.width_f1, parameters.boer_mulders_mass_sq),
            .pre = narrowed(parameters.width_f1, parameters.pretzelosity_mass_sq),
            .col = narrowed(parameters.width_D1, parameters.collins_mass_sq),
            .sin_phis = parameters.width_h1};
}

kernels::PartonShapes parton_shapes(sf::set::ProkudinParameters const& parameters) {
    kernels::GaussianWidths const w = gaussian_widths(parameters);
    double const siv = -first_moment_factor(w.siv, w.f1, parameters.sivers_mass_sq) / MASS_P;
    double const bm = -first_moment_factor(w.bm, w.f1, parameters.boer_mulders_mass_sq) / MASS_P;
    double const pre =
        std::numbers::e * std::pow(w.pre, 3) / (2 * MASS_P * MASS_P * parameters.pretzelosity_mass_sq * w.f1);
    return {
        .siv = {scaled_peak(parameters.sivers_u, siv), scaled_peak(parameters.sivers_d, siv)},
        .bm = {scaled_peak(parameters.boer_mulders_u, bm), scaled_peak(parameters.boer_mulders_d, bm)},
        .h1 = {scaled_peak(parameters.transversity_u, 1), scaled_peak(parameters.transversity_d, 1)},
        .pre = {scaled_peak(parameters.pretzelosity_u, pre), scaled_peak(parameters.pretzelosity_d, pre)}};
}

kernels::Fragmentation collins_shapes(sf::set::ProkudinParameters const& parameters, part::Hadron charged) {
    kernels::Fragmentation hadron{};
    if (!is_pion(charged)) return hadron;
    kernels::GaussianWidths const w = gaussian_widths(parameters);
    double const factor = first_moment_factor(w.col, w.D1, parameters.collins_mass_sq);
    int const favoured = charged == part::Hadron::PI_P ? kernels::quark_u : kernels::quark_d;
    hadron.collins[favoured] = scaled_peak(parameters.collins_favoured, factor);
    hadron.collins[1 - favoured] = scaled_peak(parameters.collins_unfavoured, factor);
    for (kernels::PowerShape& shape : hadron.collins) shape.a -= 1;
    return hadron;
}

}  // namespace sidis::host
