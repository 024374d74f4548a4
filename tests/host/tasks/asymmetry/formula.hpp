#pragma once

#include <array>
#include <cmath>
#include <map>
#include <string>

#include <sidis/asymmetry.hpp>
#include <sidis/batch.hpp>
#include <sidis/constants.hpp>

namespace sidis::test {

/// The 18-term cross section of Bacchetta et al. at one point of a proton target, up to a constant. It shares
/// nothing with the kernels but the structure functions.
class EighteenTerms {
public:
    struct Point {
        double beam_energy, x, y, z, ph_t_sq;
    };

    EighteenTerms(Card const& card, Point const& p) {
        double const Q_sq = 2 * MASS_P * p.beam_energy * p.x * p.y;
        std::array<double, sf::COUNT> values{};
        std::array<batch::Out, sf::COUNT> out;
        for (std::size_t i = 0; i < out.size(); ++i) out[i] = {&values[i], 1};
        batch::SfEvaluator(card, {.backend = Backend::cpu})
            .structure_functions({{&p.x, 1}, {&p.z, 1}, {&Q_sq, 1}, {&p.ph_t_sq, 1}}, out);
        for (std::size_t i = 0; i < out.size(); ++i) F_[std::string(sf::NAMES[i])] = values[i];

        double const gamma_sq = std::pow(2 * MASS_P * p.x, 2) / Q_sq, mass_term = gamma_sq * p.y * p.y / 4;
        double const e = (1 - p.y - mass_term) / (1 - p.y + p.y * p.y / 2 + mass_term);
        c2_ = e;
        c3_ = std::sqrt(2 * e * (1 + e));
        c4_ = std::sqrt(2 * e * (1 - e));
        c5_ = std::sqrt(1 - e * e);
        sin_theta_ = std::sqrt(gamma_sq * (1 - p.y - mass_term) / (1 + gamma_sq));
    }

    /// Integrated over phi_h and phi, for a spin fixed in the lab. With `plain`, q is taken along the beam,
    /// which leaves ratios of structure functions.
    double moment(asym::Modulation const& m, std::array<double, 3> const& pol, bool plain = false) const {
        constexpr int nodes = 64;
        double const st = plain ? 0 : sin_theta_, ct = std::sqrt(1 - st * st);
        double numerator = 0, denominator = 0;
        for (int i = 0; i < nodes; ++i) {
            double const phi = 2 * PI * (i + 0.5) / nodes;
            double const radial = pol[0] * std::sin(phi) + pol[1] * std::cos(phi);
            double const p1 = ct * radial + st * pol[2], p2 = pol[1] * std::sin(phi) - pol[0] * std::cos(phi);
            Spin const spin{st * radial - ct * pol[2], std::hypot(p1, p2), std::atan2(p2, p1)};
            for (int j = 0; j < nodes; ++j) {
                double const h = 2 * PI * j / nodes, angle = m.phi_h * h + m.phi_S * spin.phi_S;
                double const shape = m.shape == asym::Modulation::sine ? std::sin(angle) : std::cos(angle);
                numerator += shape * part(m.beam() != 'U', m.target() != 'U', h, spin);
                denominator += part(false, false, h, spin);
            }
        }
        double const needed = m.target() == 'T'   ? std::hypot(pol[0], pol[1])
                              : m.target() == 'L' ? -pol[2]
                                                  : 1;
        return (m.name == "LL:1" ? 1 : 2) * numerator / denominator / needed;
    }

private:
    struct Spin {
        double S_L, S_T, phi_S;
    };

    double part(bool beam, bool target, double h, Spin const& spin) const {
        using std::cos, std::sin;
        auto const F = [&](char const* name) { return F_.at(name); };
        double const s = spin.phi_S;
        if (!target) {
            if (beam) return c4_ * sin(h) * F("F_LU_sin_phih");
            return F("F_UUT") + c2_ * F("F_UUL") + c3_ * cos(h) * F("F_UU_cos_phih") +
                   c2_ * cos(2 * h) * F("F_UU_cos_2phih");
        }
        if (beam) {
            return spin.S_L * (c5_ * F("F_LL") + c4_ * cos(h) * F("F_LL_cos_phih")) +
                   spin.S_T *
                       (c5_ * cos(h - s) * F("F_LT_cos_phih_m_phis") + c4_ * cos(s) * F("F_LT_cos_phis") +
                        c4_ * cos(2 * h - s) * F("F_LT_cos_2phih_m_phis"));
        }
        return spin.S_L * (c3_ * sin(h) * F("F_UL_sin_phih") + c2_ * sin(2 * h) * F("F_UL_sin_2phih")) +
               spin.S_T *
                   (sin(h - s) * (F("F_UTT_sin_phih_m_phis") + c2_ * F("F_UTL_sin_phih_m_phis")) +
                    c2_ * sin(h + s) * F("F_UT_sin_phih_p_phis") +
                    c2_ * sin(3 * h - s) * F("F_UT_sin_3phih_m_phis") + c3_ * sin(s) * F("F_UT_sin_phis") +
                    c3_ * sin(2 * h - s) * F("F_UT_sin_2phih_m_phis"));
    }

    std::map<std::string, double> F_;
    double c2_, c3_, c4_, c5_;  ///< Over c1.
    double sin_theta_;          ///< Between q and the beam.
};

}  // namespace sidis::test
