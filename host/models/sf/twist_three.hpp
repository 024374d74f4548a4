#pragma once

#include <array>
#include <cmath>

#include <sidis/sf_set.hpp>

#include "host/models/sf/tmd_list.hpp"

// The structure functions as convolutions, after Bacchetta et al., hep-ph/0611265. The hadron's transverse
// momentum P lies along the first axis, the quark has k, and p = P - z k.
namespace sidis::host::tmd {

enum Weight : std::size_t { unit, A1, B1, B2, AB2, C2, third, weight_count };
using Weights = std::array<double, weight_count>;

inline constexpr double M = MASS_P;

inline Weights weights_at(double kx, double k_sq, double z, double P, double mh) {
    double const px = (P - z * kx) / (z * mh), p_dot_k = (P * kx - z * k_sq) / (z * mh);
    return {1,
            px,
            kx / M,
            -p_dot_k / M,
            (2 * px * kx - p_dot_k) / M,
            (2 * kx * kx - k_sq) / (2 * M * M),
            (4 * px * kx * kx - 2 * kx * p_dot_k - px * k_sq) / (2 * M * M)};
}

/// The convolution of a weight with two unit Gaussians, of width a in k and b in p.
inline double gaussian_convolution(Weight weight, double a, double b, double z, double P, double mh) {
    double const L = z * z * a + b, of_p = b * P / (z * mh * L), of_k = a * z * P / (M * L);
    Weights const means = {1,
                           of_p,
                           of_k,
                           a * b * (L - P * P) / (M * mh * L * L),
                           of_p * of_k,
                           of_k * of_k / 2,
                           of_p * of_k * of_k / 2};
    return means[weight] * std::exp(-P * P / L) / (PI * L);
}

/// `flavour_sum(weight, tmd, ff)` is the sum over flavours of e_q^2 times the integral over k.
template <class FlavourSum>
sf::Values structure_functions(FlavourSum const& flavour_sum, double x, double z, double Q_sq, double mh) {
    auto const C = [&](Weight w, Tmd f, Ff D) { return x * flavour_sum(w, f, D); };
    // A twist-3 TMD with a twist-2 FF, and the other way round.
    auto const pair = [&, Q = std::sqrt(Q_sq)](Weight w, Tmd f, Ff D, double sign, Tmd g, Ff E) {
        return 2 / Q * (M * x * C(w, f, D) + sign * mh / z * C(w, g, E));
    };
    auto const HT = [&](Weight w) { return pair(w, hT, H1perp, +1, g1Tperp, Gperp_tilde); };
    auto const HP = [&](Weight w) { return pair(w, hTperp, H1perp, -1, f1Tperp, Dperp_tilde); };
    auto const ET = [&](Weight w) { return pair(w, eT, H1perp, -1, g1Tperp, Dperp_tilde); };
    auto const EP = [&](Weight w) { return pair(w, eTperp, H1perp, +1, f1Tperp, Gperp_tilde); };

    using namespace sf;
    Values F{};
    F[F_UUT] = C(unit, f1, D1);
    F[F_UU_cos_phih] = pair(A1, h, H1perp, +1, f1, Dperp_tilde) - pair(B1, fperp, D1, +1, h1perp, H_tilde);
    F[F_UU_cos_2phih] = C(AB2, h1perp, H1perp);
    F[F_UL_sin_phih] = pair(A1, hL, H1perp, +1, g1, Gperp_tilde) + pair(B1, fLperp, D1, -1, h1Lperp, H_tilde);
    F[F_UL_sin_2phih] = C(AB2, h1Lperp, H1perp);
    F[F_UTT_sin_phih_m_phis] = -C(B1, f1Tperp, D1);
    F[F_UT_sin_2phih_m_phis] = pair(C2, fTperp, D1, -1, h1Tperp, H_tilde) + (HT(AB2) + HP(AB2)) / 2;
    F[F_UT_sin_3phih_m_phis] = C(third, h1Tperp, H1perp);
    F[F_UT_sin_phis] = pair(unit, fT, D1, -1, h1, H_tilde) - (HT(B2) - HP(B2)) / 2;
    F[F_UT_sin_phih_p_phis] = C(A1, h1, H1perp);
    F[F_LU_sin_phih] = pair(A1, e, H1perp, +1, f1, Gperp_tilde) + pair(B1, gperp, D1, +1, h1perp, E_tilde);
    F[F_LL] = C(unit, g1, D1);
    F[F_LL_cos_phih] =
        -pair(A1, eL, H1perp, -1, g1, Dperp_tilde) - pair(B1, gLperp, D1, +1, h1Lperp, E_tilde);
    F[F_LT_cos_phih_m_phis] = C(B1, g1Tperp, D1);
    F[F_LT_cos_2phih_m_phis] = -pair(C2, gTperp, D1, +1, h1Tperp, E_tilde) - (ET(AB2) - EP(AB2)) / 2;
    F[F_LT_cos_phis] = -pair(unit, gT, D1, +1, h1, E_tilde) + (ET(B2) + EP(B2)) / 2;
    return F;
}

}  // namespace sidis::host::tmd
