#pragma once

#include "kernels/physics/kinematics.hpp"
#include "kernels/sampling/range.hpp"

// Ranges of R for a photon of a given direction. The shifted point has Q^2 + R tau and Sx - R, so every edge
// of a model but those in ph_t_sq is linear in R. Reference S9.
namespace sidis::kernels {

/// Where the hadron moves forward along q - k. Elsewhere rad is zero.
template <RealNumber Real>
SIDIS_HD Range<Real> forward_range(Kinematics<Real> const& kin, PhotonDirection<Real> const& k,
                                   Real const& top_R) {
    HadronSide<Real> const& h = kin.hadron;
    Range<Real> R{0.0, top_R};
    keep_positive<Real>(R, h.hl * kin.lepton.rY, h.hl * (k.cm - 1) - h.ht * k.sk * cos_between(h, k));
    return R;
}

/// The least R at which the shifted ph_t_sq equals `edge`, or NaN if there is none. It solves
/// |ph x (q - k)|^2 = edge |q - k|^2, which is a t^2 - 2 b t + c = 0 in t = |k|/|q|.
template <RealNumber Real>
SIDIS_HD Real first_crossing(Kinematics<Real> const& kin, PhotonDirection<Real> const& k, double edge) {
    HadronSide<Real> const& h = kin.hadron;
    Real const along_q = 1 - k.cm, cosine = cos_between(h, k);
    Real const a = square(h.hl * k.sk - h.ht * along_q * cosine) + h.ph_t_sq * (1 - cosine * cosine) - edge;
    Real const c = h.ph_t_sq - edge, b = c * along_q - h.hl * h.ht * k.sk * cosine;
    Real const root = sqrt(b * b - a * c);
    Real const t = c / (b + select(c > 0, root, -root));
    return select(t >= 0, t * kin.lepton.rY, __builtin_nan(""));
}

/// The part of `R` outside which the shifted point, continued if need be, is outside the domain.
template <RealNumber Real>
SIDIS_HD Range<Real> inside_model(Setup const& s, Kinematics<Real> const& kin, PhotonDirection<Real> const& k,
                                  SfRegion const& domain, Range<Real> R) {
    LeptonSide<Real> const& l = kin.lepton;
    HadronSide<Real> const& h = kin.hadron;
    keep_positive<Real>(R, domain.Q_sq.hi - l.Q_sq, -k.tau);
    keep_positive<Real>(R, domain.x.hi * l.Sx - l.Q_sq, -k.tau - domain.x.hi);
    keep_positive<Real>(R, (h.z - domain.z.lo) * l.Sx, domain.z.lo);
    keep_positive<Real>(R, (domain.z.hi - h.z) * l.Sx, -domain.z.hi);
    if (domain.ph_t_sq.hi < s.S)
        R.lower(select(h.ph_t_sq <= domain.ph_t_sq.hi, first_crossing(kin, k, domain.ph_t_sq.hi), R.hi));

    Range<Real> plain = R;
    keep_positive<Real>(plain, l.Q_sq - domain.x.lo * l.Sx, k.tau + domain.x.lo);
    Real const above_least_x = plain.lo;
    keep_positive<Real>(plain, l.Q_sq - domain.Q_sq.lo, k.tau);
    if (s.continued_below <= 0) return plain;

    // A continued look-up has x = edge/(sum - R (1 + tau)), which is above the shifted x just where it is
    // used.
    double const edge = s.continued_below;
    Real const sum = l.Sx - l.Q_sq + edge;
    keep_positive<Real>(R, domain.x.hi * sum - edge, -domain.x.hi * (1 + k.tau));
    keep_positive<Real>(R, edge - domain.x.lo * sum, domain.x.lo * (1 + k.tau));
    Mask<Real> const continued = l.Q_sq >= edge;
    return {select(continued, min(R.lo, above_least_x), plain.lo), select(continued, R.hi, plain.hi)};
}

/// The part of `all` from where the shifted point first leaves the domain. `inside` is that of inside_model,
/// which passes over a hole at small ph_t_sq.
template <RealNumber Real>
SIDIS_HD Range<Real> leaving_model(Kinematics<Real> const& kin, PhotonDirection<Real> const& k,
                                   SfRegion const& domain, Range<Real> all, Range<Real> inside) {
    if (domain.ph_t_sq.lo > 0) inside.lower(first_crossing(kin, k, domain.ph_t_sq.lo));
    Mask<Real> const starts_inside =
        inside.lo <= all.lo && between(kin.hadron.ph_t_sq, domain.ph_t_sq.lo, domain.ph_t_sq.hi);
    all.raise(select(starts_inside, inside.hi, all.lo));
    return all;
}

}  // namespace sidis::kernels
