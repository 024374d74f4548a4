#pragma once

#include <sidis/constants.hpp>

#include "kernels/model/collinear.hpp"

// The Gaussian, Wandzura-Wilczek-type model of Bastami et al., JHEP 06 (2019) 007.
namespace sidis::kernels {

/// Mean squared transverse momenta, in GeV^2.
struct GaussianWidths {
    double f1, g1, h1, D1, siv, bm, pre, col;
    double sin_phis;  ///< Of h1 inside F_UT_sin_phis.
};

/// exp(-P^2/L)/(pi L) and its products with powers of z P/L, for L = z^2 (parton width) + (hadron width).
/// Reference M2.
template <RealNumber Real>
struct Convolution {
    Real inverse_L, step, term;

    SIDIS_HD Convolution(SfPoint<Real> const& at, Real const& zP, double parton_width, double hadron_width)
        : inverse_L(1 / (at.z * at.z * parton_width + hadron_width)),
          step(zP * inverse_L),
          term(exp(-at.ph_t_sq * inverse_L) * inverse_L * at.x * (1 / PI)) {}
};

/// Sums over flavours with their squared charges. The neutron follows from the proton by isospin.
template <RealNumber Real>
struct FlavourSums {
    Row<Real> charged;  ///< e_q^2 D1 and col, in the order of the proton's partons.

    SIDIS_HD FlavourSums(Row<Real> const& D1, bool neutron) {
        auto const pair = [&](int u) {
            Real const from_u = D1[u] * (4.0 / 9), from_d = D1[u + 1] * (1.0 / 9);
            charged[u] = neutron ? from_d : from_u;
            charged[u + 1] = neutron ? from_u : from_d;
        };
        pair(quark_u);
        pair(quark_ubar);
        pair(col_pair);
        charged[quark_s] = D1[quark_s] * (1.0 / 9);
        charged[quark_sbar] = D1[quark_sbar] * (1.0 / 9);
    }
    SIDIS_HD Real all(Row<Real> const& parton) const {
        Real sum = parton[0] * charged[0];
        SIDIS_UNROLL
        for (int q = 1; q < flavour_count; ++q) sum = sum + parton[q] * charged[q];
        return sum;
    }
    SIDIS_HD Real valence(Row<Real> const& parton, int pair, int hadron_pair) const {
        return parton[pair] * charged[hadron_pair] + parton[pair + 1] * charged[hadron_pair + 1];
    }
};

/// Reference M2.
template <RealNumber Real>
SIDIS_HD void gaussian_functions(GaussianWidths const& w, Collinear<Real> const& c, bool neutron,
                                 Polarised polarised, SfPoint<Real> const& at, Sf<Real>& F) {
    using namespace sf;
    constexpr double M = MASS_P;  // for every target
    FlavourSums<Real> const sums(c.D1, neutron);
    Real const zP = at.z * sqrt(at.ph_t_sq);
    Real const over_Q = root_of(at.Q_sq).inverse;

    Convolution<Real> const f1(at, zP, w.f1, w.D1), bm(at, zP, w.bm, w.col);
    F[F_UUL] = F[F_LU_sin_phih] = 0.0;
    F[F_UUT] = sums.all(c.f1) * f1.term;
    F[F_UU_cos_phih] = -2 * w.f1 * over_Q * f1.step * F[F_UUT];
    F[F_UU_cos_2phih] = 4 * M * sums.valence(c.f1, bm_pair, col_pair) * bm.term * square(bm.step);
    if (!polarised.target) return;

    Convolution<Real> const h1(at, zP, w.h1, w.col), siv(at, zP, w.siv, w.D1), pre(at, zP, w.pre, w.col);
    Real const h1_sum = sums.valence(c.transverse, h1_pair, col_pair);
    Real const h1L_T1 = sums.valence(c.transverse, h1L_pair, col_pair) * h1.term * h1.step;
    Real const siv_T1 = sums.valence(c.transverse, siv_pair, quark_u) * siv.term * siv.step;
    Real const pre_T2 = sums.valence(c.transverse, pre_pair, col_pair) * pre.term * square(pre.step);
    Convolution<Real> const hT = w.sin_phis == w.h1 ? h1 : Convolution<Real>(at, zP, w.sin_phis, w.col);
    F[F_UL_sin_phih] = -8 * M * over_Q * h1L_T1;
    F[F_UL_sin_2phih] = 4 * M * h1L_T1 * h1.step;
    F[F_UTL_sin_phih_m_phis] = 0.0;
    F[F_UTT_sin_phih_m_phis] = -2 * M * siv_T1;
    F[F_UT_sin_2phih_m_phis] = 2 * M * over_Q * (w.siv * siv_T1 * siv.step - 2 * M * pre_T2);
    F[F_UT_sin_3phih_m_phis] = 2 * M * M * pre_T2 * pre.step;
    F[F_UT_sin_phis] =
        4 * w.h1 * square(at.z) * over_Q * hT.inverse_L * (1 - at.ph_t_sq * hT.inverse_L) * h1_sum * hT.term;
    F[F_UT_sin_phih_p_phis] = 2 * h1_sum * h1.term * h1.step;
    if (!polarised.beam) return;

    Convolution<Real> const g1(at, zP, w.g1, w.D1);
    Real const gT_T0 = 2 * M * at.x * sums.all(c.gT) * g1.term;
    F[F_LL] = sums.all(c.g1) * g1.term;
    F[F_LL_cos_phih] = -2 * w.g1 * over_Q * g1.step * F[F_LL];
    F[F_LT_cos_phih_m_phis] = gT_T0 * g1.step;
    F[F_LT_cos_2phih_m_phis] = -w.g1 * over_Q * gT_T0 * square(g1.step);
    F[F_LT_cos_phis] = -over_Q * gT_T0;
}

}  // namespace sidis::kernels
