#pragma once

#include "kernels/sampling/cuts.hpp"
#include "kernels/sampling/map_choices.hpp"
#include "kernels/sampling/range.hpp"

// Q^2, nu and the hadron's energy. At fixed Q^2 every cut on the lepton is a limit on nu.
namespace sidis::kernels {

enum class TransverseMap : int { gaussian, power_law, flat };

/// The cut, beside that on phi itself, that limits phi.
enum class PhiLimit : int { none, by_spin, by_hadron };

/// What the maps derive from the set-up, the cuts and the model.
struct MapLimits {
    Bound Q_sq;  ///< Where nu has room.
    bool logarithmic_Q_sq;
    Bound nu;          ///< From the cuts that do not involve Q^2.
    Bound Eh;          ///< Likewise.
    double least_mx;   ///< The larger of the mass threshold and the lower cut.
    Bound lab_lepton;  ///< Its energy.
    Bound lab_hadron;  ///< Its energy.
    Angle<double> half_theta_h_lo, half_theta_h_hi;

    /// The model's width in ph_t_sq is about width_0 + width_z z^2. A hint, which changes no result.
    double width_0, width_z;
    TransverseMap transverse;
    PhiLimit phi_limit;
    double phi_of_spin;  ///< For PhiLimit::by_spin: the phi at which phi_S is 0.
    MapChoices choices;
    bool exclusive_hadron_first;  ///< The exclusive tail samples the hadron in place of R.
};

/// The scattered lepton's lab energies at one angle to its beam, for a = k1.k2. A heavy lepton at low Q^2
/// has a largest angle, and two energies at each smaller one. Reference S2.
template <RealNumber Real>
struct EnergiesAtAngle {
    Real low, high;
    Mask<Real> reached, two_valued;

    SIDIS_HD EnergiesAtAngle(double m, double E, double p, Real const& a, Angle<double> const& angle) {
        double const d = m * m + square(p * angle.sin);
        Real const discriminant = a * a - m * m * d;
        Real const spread = p * angle.cos * sqrt(discriminant);
        low = (a * E - spread) * (1 / d);
        high = (a * E + spread) * (1 / d);
        two_valued = a < m * E;
        reached = !two_valued || (discriminant >= 0 && Mask<Real>(angle.cos > 0));
    }
};

template <RealNumber Real>
SIDIS_HD void limit_by_lab_lepton(Setup const& s, Cuts const& cuts, MapLimits const& limits, Real const& a,
                                  Range<Real>& nu) {
    LabVector<double> const beam = lab_beam<double>(s), target = lab_target<double>(s);
    double const E = beam.energy, p = abs(beam.pz);
    // k2.P = X/2 is linear in the lab energy at fixed a.
    double const slope = (target.energy + target.pz * E / p) / s.M;
    Real const nu_at_zero = s.S / (2 * s.M) + a * (target.pz / (p * s.M));
    Range<Real> energy{limits.lab_lepton.lo, limits.lab_lepton.hi};
    energy.raise((nu_at_zero - nu.hi) * (1 / slope));

    if (cuts.has(var_theta_k2)) {
        auto [least, most] = cuts.polar<var_theta_k2>();
        if (s.collider) {  // whose angles are to the other beam
            Angle<double> const from_most{most.sin, -most.cos};
            most = {least.sin, -least.cos};
            least = from_most;
        }
        // The formula cancels at 0 and 180 degrees, where there is nothing to cut.
        constexpr double on_axis = 1e-9;
        if (least.sin > on_axis) {
            EnergiesAtAngle<Real> const at(s.m, E, p, a, least);
            energy.lower(select(at.reached, at.high, 0.0));
        }
        if (most.sin > on_axis) {
            EnergiesAtAngle<Real> const at(s.m, E, p, a, most);
            energy.raise(select(at.reached && (!at.two_valued || at.low <= energy.lo), at.high, 0.0));
        }
    }
    nu.narrow(nu_at_zero - slope * energy.hi, nu_at_zero - slope * energy.lo);
}

/// The nu at which q has an angle under 90 degrees to the beam, with the target at rest. The angle falls as
/// nu grows. Reference S2.
template <RealNumber Real>
SIDIS_HD Real nu_at_angle_of_q(Setup const& s, Real const& Q_sq, Angle<double> const& angle) {
    double const E = s.S / (2 * s.M), p = s.rS / (2 * s.M);
    double const a = s.m * s.m + square(p * angle.sin);
    Real const b = E * Q_sq, minus_c = Q_sq * (square(p * angle.cos) - 0.25 * Q_sq);
    return 2 * minus_c / (b + sqrt_clipped<Real>(b * b + 4 * a * minus_c));
}

/// Reference S2.
template <RealNumber Real>
SIDIS_HD Range<Real> nu_range(Setup const& s, Cuts const& cuts, MapLimits const& limits, Real const& Q_sq) {
    double const over_2M = 0.5 / s.M, E = s.S * over_2M, p = s.rS * over_2M, m_sq = s.m * s.m;
    Range<Real> nu{limits.nu.lo, limits.nu.hi};
    nu.narrow(Q_sq * (over_2M / cuts[var_x].hi), Q_sq * (over_2M / max(cuts[var_x].lo, 1 / unbounded)));
    double const least_W_sq = max(cuts[var_W_sq].lo, square(limits.least_mx + s.mh));
    nu.narrow((Q_sq + (least_W_sq - s.M * s.M)) * over_2M,
              (Q_sq + (cuts[var_W_sq].hi - s.M * s.M)) * over_2M);

    Real const a = 0.5 * Q_sq + m_sq;
    nu.lower(E - (a * a + m_sq * p * p) / (a * E + p * sqrt(0.5 * Q_sq * (a + m_sq))));
    if (cuts.has(var_mom_q) && !s.collider) {
        nu.narrow(sqrt_clipped(square(cuts[var_mom_q].lo) - Q_sq),
                  sqrt_clipped(square(cuts[var_mom_q].hi) - Q_sq));
    }
    if (cuts.has(var_theta_q) && !s.collider && limits.choices.version >= 2) {
        auto const& [least, most] = cuts.polar<var_theta_q>();
        if (most.cos > 0) nu.raise(nu_at_angle_of_q(s, Q_sq, most));
        if (least.cos > 0 && least.sin > 0) nu.lower(nu_at_angle_of_q(s, Q_sq, least));
    }
    if (cuts.has(var_mom_k2) || cuts.has(var_theta_k2)) limit_by_lab_lepton(s, cuts, limits, a, nu);
    return nu;
}

/// The energy below which no hadron reaches a value of x_F: that of one along q, unless it would move
/// backwards. Reference S2.
template <RealNumber Real>
SIDIS_HD Real least_energy_for_x_F(Setup const& s, LeptonSide<Real> const& l, double x_F) {
    // Over W, with P + q at rest.
    Real const energy = sqrt(s.mh * s.mh / l.W_sq + 0.25 * x_F * x_F);
    double const along = 0.5 * x_F;
    return select((s.M + l.nu) * along + l.qv * energy > 0, (s.M + l.nu) * energy + l.qv * along, 0.0);
}

/// Reference K6.
template <RealNumber Real>
SIDIS_HD Range<Real> hadron_energy_range(Setup const& s, Cuts const& cuts, MapLimits const& limits,
                                         LeptonSide<Real> const& l) {
    Real const A = l.W_sq + (square(s.mh) - square(limits.least_mx));
    Real const u = (s.M + l.nu) * A + l.qv * sqrt_clipped(A * A - 4 * square(s.mh) * l.W_sq);
    Range<Real> Eh{limits.Eh.lo, limits.Eh.hi};
    // A hadron at rest is possible only if it leaves enough mass.
    Real const slowest =
        select(2 * s.mh * (s.M + l.nu) <= A, 0.0, (A * A + square(2 * s.mh * l.qv)) / (2 * u));
    Eh.narrow(slowest, u / (2 * l.W_sq));
    Eh.narrow(cuts[var_z].lo * l.nu, cuts[var_z].hi * l.nu);
    if (cuts.has(var_x_F)) Eh.raise(least_energy_for_x_F(s, l, cuts[var_x_F].lo));
    return Eh;
}

/// The part of a point that all channels build alike. The Jacobian is that to dx dy dz dphi.
template <RealNumber Real>
struct Stem {
    Real z, Eh, p_sq;  ///< The hadron's energy and squared momentum.
    Real jacobian;
};

/// Fills in the lepton side of `kin`, its spin, and x, y, z and phi of `v`. Reference S2.
template <RealNumber Real>
SIDIS_HD_CALL Stem<Real> map_stem(Setup const& s, Cuts const& cuts, MapLimits const& limits,
                                  Real const& u_Q_sq, Real const& u_nu, Real const& u_Eh, Real const& u_phi,
                                  Variables<Real>& v, Kinematics<Real>& kin) {
    Range<Real> const Q_sq_range{limits.Q_sq.lo, limits.Q_sq.hi};
    Mapped<Real> const Q_sq =
        limits.logarithmic_Q_sq ? Q_sq_range.logarithmic(u_Q_sq) : Q_sq_range.inverse_square(u_Q_sq, 0.0);
    Mapped<Real> const nu = nu_range(s, cuts, limits, Q_sq.value).logarithmic(u_nu);
    Real const Sx = 2 * s.M * nu.value;
    kin.lepton = lepton_side<Real>(s, Q_sq.value, Sx, s.S - Sx);
    Mapped<Real> const Eh = hadron_energy_range(s, cuts, limits, kin.lepton).logarithmic(u_Eh);

    double const phi_width = cuts[var_phi].hi - cuts[var_phi].lo;
    Real const over_Sx = 1 / Sx;
    v.x = Q_sq.value * over_Sx;
    v.y = Sx * (1 / s.S);
    v.z = Eh.value * over_Sx * (2 * s.M);
    v.phi = cuts[var_phi].lo + u_phi * phi_width;
    kin.spin = spin_in_lepton_frame(s, kin.lepton, v.phi);
    Real const jacobian =
        Q_sq.jacobian * nu.jacobian * Eh.jacobian * square(over_Sx) * (4 * s.M * s.M * phi_width / s.S);
    return {v.z, Eh.value, Eh.value * Eh.value - s.mh * s.mh, jacobian};
}

}  // namespace sidis::kernels
