#pragma once

#include <sidis/constants.hpp>

#include "kernels/physics/lab_frame.hpp"
#include "kernels/sampling/cut_variable.hpp"

// The final test of a point. The maps build most cuts into their limits, but only this decides.
namespace sidis::kernels {

/// Stands for an open end. Infinity would turn the limits' arithmetic into NaN.
inline constexpr double unbounded = 1e30;

struct Cuts {
    unsigned active;  ///< One bit for each CutVariable.
    /// Those not active hold the variable's whole range, so that limits can use them all the same.
    Bound bounds[cut_count];
    Angle<double> polar_lo[4], polar_hi[4];  ///< Of the ends of the cuts on theta_q, k2, h and k.

    SIDIS_HD bool has(CutVariable variable) const { return (active >> variable & 1U) != 0; }
    SIDIS_HD Bound const& operator[](CutVariable variable) const { return bounds[variable]; }
};

SIDIS_HD constexpr int polar_index(CutVariable theta) {
    return theta == cut_theta_k ? 3 : theta - cut_theta_q;
}

/// An azimuth as the value that lies in the 2 pi above the lower end of its cut.
template <class Real>
SIDIS_HD Real azimuth_from(Bound const& range, Angle<Real> const& angle) {
    Real const value = atan2(angle.sin, angle.cos);
    return value - 2 * PI * floor((value - range.lo) * (0.5 / PI));
}

template <class Real>
class CutTest {
public:
    SIDIS_HD explicit CutTest(Cuts const& cuts) : cuts_(cuts) {}

    /// `value` is a function, called only if the variable has a cut.
    template <class Value>
    SIDIS_HD void check(CutVariable variable, Value const& value) {
        if (cuts_.has(variable))
            passed_ = passed_ && between<Real>(value(), cuts_[variable].lo, cuts_[variable].hi);
    }

    template <class Vector>
    SIDIS_HD void check_lab(CutVariable momentum, CutVariable theta, Vector const& vector) {
        if (!cuts_.has(momentum) && !cuts_.has(theta)) return;
        LabVector<Real> const v = vector();
        check(momentum, [&] { return sqrt(v.pt_sq() + v.pz * v.pz); });
        if (!cuts_.has(theta)) return;
        // The sines of the differences to the two ends.
        Angle<double> const &lo = cuts_.polar_lo[polar_index(theta)],
                            &hi = cuts_.polar_hi[polar_index(theta)];
        Real const pt = sqrt(v.pt_sq());
        passed_ = passed_ && pt * lo.cos >= v.pz * lo.sin && pt * hi.cos <= v.pz * hi.sin;
    }

    SIDIS_HD Mask<Real> passed() const { return passed_; }

private:
    Cuts const& cuts_;
    Mask<Real> passed_{true};
};

/// Reference K7.
template <class Real>
SIDIS_HD_CALL Mask<Real> passes_cuts(Setup const& s, Cuts const& cuts, Variables<Real> const& v,
                                     Kinematics<Real> const& kin) {
    LeptonSide<Real> const& l = kin.lepton;
    HadronSide<Real> const& h = kin.hadron;
    CutTest<Real> test(cuts);
    test.check(cut_x, [&] { return v.x; });
    test.check(cut_y, [&] { return v.y; });
    test.check(cut_z, [&] { return v.z; });
    test.check(cut_Q_sq, [&] { return l.Q_sq; });
    test.check(cut_W_sq, [&] { return l.W_sq; });
    test.check(cut_ph_t_sq, [&] { return v.ph_t_sq; });
    test.check(cut_phi_h, [&] { return v.phi_h; });
    test.check(cut_mx_sq, [&] { return h.mx_sq; });
    test.check(cut_t, [&] { return s.mh * s.mh - l.Q_sq - (l.q.plus * h.ph.minus + l.q.minus * h.ph.plus); });
    test.check(cut_r, [&] {
        Real const hx = h.ht * h.phi_h.cos;
        return twice_dot(l.k2, l.kt, h.ph, hx) / twice_dot(l.k1, l.kt, h.ph, hx);
    });
    test.check(cut_qt_to_Q, [&] { return h.ht / (h.z * l.Q); });
    test.check_lab(cut_mom_q, cut_theta_q, [&] { return lab_virtual_photon(s, l); });
    test.check_lab(cut_mom_k2, cut_theta_k2, [&] { return lab_scattered_lepton(s, l); });
    test.check_lab(cut_mom_h, cut_theta_h, [&] { return lab_hadron(s, kin); });
    return test.passed() && is_physical(s, kin);
}

template <class Real>
SIDIS_HD Mask<Real> passes_photon_cuts(Setup const& s, Cuts const& cuts, Kinematics<Real> const& kin,
                                       PhotonDirection<Real> const& k, Real const& phi_k, Real const& R) {
    Real const k_0_bar = R / R_per_energy(s, kin.hadron, k);
    CutTest<Real> test(cuts);
    test.check(cut_k_0_bar, [&] { return k_0_bar; });
    test.check(cut_tau, [&] { return k.tau; });
    test.check(cut_phi_k, [&] { return phi_k; });
    test.check(cut_R, [&] { return R; });
    test.check_lab(cut_mom_k, cut_theta_k, [&] { return lab_photon(s, kin.lepton, k, R); });
    return test.passed() && k_0_bar >= s.k_soft && k_0_bar <= max_photon_energy(s, kin.hadron);
}

}  // namespace sidis::kernels
