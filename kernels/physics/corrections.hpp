#pragma once

#include "kernels/math/chebyshev.hpp"
#include "kernels/math/dilogarithm.hpp"
#include "kernels/physics/coupling.hpp"
#include "kernels/physics/kinematics.hpp"

// The one-loop and soft-photon corrections, exact in the lepton mass. Each delta multiplies alpha/pi.
namespace sidis::kernels {

/// The variables of a loop with a lepton of mass m. Reference X4.
template <RealNumber Real>
struct Loop {
    Real rm, over_rm;  ///< sqrt(Q^2 (Q^2 + 4 m^2))
    Real r, l;         ///< l = -ln r is the collinear logarithm.
    Real c;

    SIDIS_HD Loop(double m, Real const& Q_sq)
        : rm(sqrt(Q_sq * (Q_sq + 4 * m * m))),
          over_rm(1 / rm),
          r(4 * m * m * Q_sq / square(rm + Q_sq)),
          l(-log(r)),
          c((Q_sq + 2 * m * m) * over_rm) {}

    SIDIS_HD Real b_IR() const { return 2 * (c * l - 1); }
};

/// Reference X5.
template <RealNumber Real>
SIDIS_HD_CALL Real delta_lepton_loop(double m, Real const& Q_sq) {
    Loop<Real> const loop(m, Q_sq);
    Real const exact = (2.0 / 3) * loop.c * loop.l - 10.0 / 9 +
                       (8 * m * m / 3) * (1 - 2 * m * m * loop.l * loop.over_rm) / Q_sq;
    Real const u = Q_sq * (1 / (m * m));
    Mask<Real> const cancels = u < 0.01;
    if (!any(cancels)) return exact;
    return select(cancels, u * horner(u, 2.0 / 15, -1.0 / 70, 2.0 / 945, -1.0 / 2772), exact);
}

template <RealNumber Real>
SIDIS_HD Real delta_leptons(Real const& Q_sq) {
    return delta_lepton_loop(MASS_E, Q_sq) + delta_lepton_loop(MASS_MU, Q_sq) +
           delta_lepton_loop(MASS_TAU, Q_sq);
}

/// delta_leptons as a function of ln Q^2, at a fifth of its cost.
inline ChebyshevSeries lepton_loop_series(Bound const& Q_sq) {
    return fit_chebyshev([](double log_Q_sq) { return delta_leptons(exp(log_Q_sq)); }, log(Q_sq.lo),
                         log(Q_sq.hi), 1e-11);
}

/// The fit of Burkhardt and Pietrzyk (1995) to the hadronic vacuum polarisation. Reference X5.
template <RealNumber Real>
SIDIS_HD Real delta_hadrons(Real const& Q_sq) {
    auto const by_range = [&](double low, double middle, double high) {
        return select(Q_sq < 1, Real(low), select(Q_sq < 64, Real(middle), Real(high)));
    };
    return (2 * PI / ALPHA) *
           (by_range(1.345e-9, 1.512e-3, 1.1344e-3) +
            by_range(2.302e-3, 2.822e-3, 3.068e-3) * log(1 + by_range(4.091, 1.218, 0.99992) * Q_sq));
}

/// The vertex correction plus eikonal emission. Their infrared divergences cancel.
template <RealNumber Real>
struct SoftFactor {
    Real b_IR;      ///< The eikonal spectrum is (alpha/pi) b_IR dk/k.
    Real constant;  ///< delta_VS for 2 k = m.
    Real k_max;
    Real pauli;  ///< The Pauli form factor over alpha/pi.

    /// For photons up to an energy k, with the unseen system at rest.
    SIDIS_HD Real delta_VS(Setup const& s, Real const& k) const {
        return b_IR * log(min(k, k_max) * (2 / s.m)) + constant;
    }
};

/// A lepton's energy with the unseen system at rest. Reference K3.
template <RealNumber Real>
SIDIS_HD Real recoil_frame_energy(Kinematics<Real> const& kin, LightCone<Real> const& k) {
    HadronSide<Real> const& h = kin.hadron;
    return twice_dot<Real>(k, kin.lepton.kt, h.PX, -h.ht * h.phi_h.cos) * (0.5 * h.over_mx);
}

template <RealNumber Real>
struct RecoilFrameLepton {
    Real energy, g, y, y_over_beta;  ///< y is its rapidity, and g = e^y.

    SIDIS_HD RecoilFrameLepton(double m, Kinematics<Real> const& kin, LightCone<Real> const& k)
        : energy(recoil_frame_energy(kin, k)) {
        // y/beta is 0/0 at rest.
        Root<Real> const momentum = root_of(max(energy * energy - m * m, 1e-14 * m * m));
        g = (energy + momentum.value) * (1 / m);
        y = log(g);
        y_over_beta = y * energy * momentum.inverse;
    }
};

/// Reference X4.
template <RealNumber Real>
SIDIS_HD_CALL SoftFactor<Real> soft_factor(Setup const& s, Kinematics<Real> const& kin) {
    Real const& Q_sq = kin.lepton.Q_sq;
    Loop<Real> const loop(s.m, Q_sq);
    Real const &r = loop.r, &l = loop.l;
    RecoilFrameLepton<Real> const in(s.m, kin, kin.lepton.k1), out(s.m, kin, kin.lepton.k2);

    Real const h = 2 * s.m * (in.energy - r * out.energy) * loop.over_rm;
    Real const log_h = log(h);
    Real const h_over_r = h / r;
    Real const S_phi = square(in.y) - square(out.y) +
                       dilog_of_complement<Real>(h_over_r * in.g, log_h + l + in.y) +
                       dilog_of_complement<Real>(h_over_r / in.g, log_h + l - in.y) -
                       dilog_of_complement<Real>(h * out.g, log_h + out.y) -
                       dilog_of_complement<Real>(h / out.g, log_h - out.y);
    Real const log_1_plus_r = log(1 + r);
    Real const vertex =
        l * (0.5 * l + 2 * log_1_plus_r) - 2 * bernoulli_series<Real>(-log_1_plus_r) - PI * PI / 6;
    Real const l_over_rm = l * loop.over_rm;
    return {loop.b_IR(),
            in.y_over_beta + out.y_over_beta + loop.c * (S_phi - vertex) - 2 +
                (1.5 * Q_sq + 4 * s.m * s.m) * l_over_rm,
            max_photon_energy(s, kin.hadron), s.m * s.m * l_over_rm};
}

/// soft_factor at a third of its cost. Where the lepton is light enough it takes the limit of no mass, which
/// changes nrad by under 1e-6. Reference X4.
template <RealNumber Real>
SIDIS_HD SoftFactor<Real> quick_soft_factor(Setup const& s, Kinematics<Real> const& kin,
                                            Real const& log_Q_sq) {
    Real const& Q_sq = kin.lepton.Q_sq;
    Real const in = recoil_frame_energy(kin, kin.lepton.k1), out = recoil_frame_energy(kin, kin.lepton.k2);
    Mask<Real> const light = square(max(in, out)) * (1e5 * s.m * s.m) < Q_sq * in * out;
    if (!any(light)) return soft_factor(s, kin);

    Real const over_Q_sq = 1 / Q_sq, l = log_Q_sq - s.log_m_sq;
    Real const y_in = log(in * (2 / s.m)), y_out = log(out * (2 / s.m));
    Real const S_phi = -square(y_in) - square(y_out) - PI * PI / 3 -
                       dilog_of_complement<Real>(4 * in * out * over_Q_sq, y_in + y_out - l);
    SoftFactor<Real> soft{2 * (l - 1), y_in + y_out + S_phi + l * (1.5 - 0.5 * l) + (PI * PI / 6 - 2),
                          max_photon_energy(s, kin.hadron), s.m * s.m * l * over_Q_sq};
    if (!any(!light)) return soft;
    SoftFactor<Real> const exact = soft_factor(s, kin);
    return {select(light, soft.b_IR, exact.b_IR), select(light, soft.constant, exact.constant), soft.k_max,
            select(light, soft.pauli, exact.pauli)};
}

/// nrad = `born` times the Born cross section + the term of the Pauli form factor `pauli`.
template <RealNumber Real>
struct NonRadiativeFactors {
    Real born, pauli;
};

/// Reference X4 and X8.
template <RealNumber Real>
SIDIS_HD NonRadiativeFactors<Real> sum_corrections(Setup const& s, Real const& Q_sq,
                                                   SoftFactor<Real> const& soft, Real const& lepton_loops) {
    Real const a = coupling(s, Q_sq) * (1 / PI);
    Real const vertex_and_soft = a * soft.delta_VS(s, s.k_soft);
    Real const vacuum = a * (lepton_loops + delta_hadrons(Q_sq));
    return {(s.exponentiate ? exp(vertex_and_soft) : 1 + vertex_and_soft) + vacuum, a * soft.pauli};
}

template <RealNumber Real>
SIDIS_HD_CALL NonRadiativeFactors<Real> non_radiative_factors(Setup const& s, Kinematics<Real> const& kin) {
    return sum_corrections(s, kin.lepton.Q_sq, soft_factor(s, kin), delta_leptons(kin.lepton.Q_sq));
}

/// The same for sampling. `lepton_loops` covers the point's Q^2, or is empty.
template <RealNumber Real>
SIDIS_HD_CALL NonRadiativeFactors<Real> quick_non_radiative_factors(Setup const& s,
                                                                    Kinematics<Real> const& kin,
                                                                    ChebyshevSeries const& lepton_loops) {
    Real const& Q_sq = kin.lepton.Q_sq;
    Real const log_Q_sq = log(Q_sq);
    return sum_corrections(s, Q_sq, quick_soft_factor(s, kin, log_Q_sq),
                           lepton_loops.terms > 0 ? lepton_loops(log_Q_sq) : delta_leptons(Q_sq));
}

/// What exponentiation multiplies rad and rad_f by, for a photon of energy k_0_bar. Reference X8.
template <RealNumber Real>
SIDIS_HD Real multiple_emission(Setup const& s, SoftFactor<Real> const& soft, Real const& alpha,
                                Real const& k_0_bar) {
    return exp(alpha * (1 / PI) * soft.delta_VS(s, k_0_bar));
}

}  // namespace sidis::kernels
