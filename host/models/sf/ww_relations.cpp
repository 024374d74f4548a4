#include <sidis/sf_set/gaussian_tmd.hpp>
#include <sidis/sf_set/tmd.hpp>

// The Wandzura-Wilczek-type relations of Bastami et al., JHEP 06 (2019) 007.
namespace sidis::sf {
namespace {

/// k^2 f/(2 M^2)
Real first_moment(Real value, Real k_sq) { return k_sq * value / (2 * MASS_P * MASS_P); }
/// Its integral over k.
Real first_moment(Gaussian const& f) { return first_moment(f.integral, f.width); }

Gaussian over_x(Gaussian const& f, Real x) { return {f.integral / x, f.width}; }
Gaussian unless_dropped(Real integral, Real width) { return {width == 0 ? 0 : integral, width}; }

}  // namespace

Real WwTmdSet::fperp(int q, Real x, Real Q_sq, Real k_sq) const { return f1(q, x, Q_sq, k_sq) / x; }
Real WwTmdSet::fTperp(int q, Real x, Real Q_sq, Real k_sq) const { return f1Tperp(q, x, Q_sq, k_sq) / x; }
Real WwTmdSet::gLperp(int q, Real x, Real Q_sq, Real k_sq) const { return g1(q, x, Q_sq, k_sq) / x; }
Real WwTmdSet::gTperp(int q, Real x, Real Q_sq, Real k_sq) const { return g1Tperp(q, x, Q_sq, k_sq) / x; }
Real WwTmdSet::fT(int q, Real x, Real Q_sq, Real k_sq) const {
    return -first_moment(f1Tperp(q, x, Q_sq, k_sq), k_sq) / x;
}
Real WwTmdSet::gT(int q, Real x, Real Q_sq, Real k_sq) const {
    return first_moment(g1Tperp(q, x, Q_sq, k_sq), k_sq) / x;
}
Real WwTmdSet::h(int q, Real x, Real Q_sq, Real k_sq) const {
    return -2 * first_moment(h1perp(q, x, Q_sq, k_sq), k_sq) / x;
}
Real WwTmdSet::hL(int q, Real x, Real Q_sq, Real k_sq) const {
    return -2 * first_moment(h1Lperp(q, x, Q_sq, k_sq), k_sq) / x;
}
Real WwTmdSet::hT(int q, Real x, Real Q_sq, Real k_sq) const {
    return (-h1(q, x, Q_sq, k_sq) - first_moment(h1Tperp(q, x, Q_sq, k_sq), k_sq)) / x;
}
Real WwTmdSet::hTperp(int q, Real x, Real Q_sq, Real k_sq) const {
    return (h1(q, x, Q_sq, k_sq) - first_moment(h1Tperp(q, x, Q_sq, k_sq), k_sq)) / x;
}

Gaussian GaussianWwTmdSet::fperp(int q, Real x, Real Q_sq) const { return over_x(f1(q, x, Q_sq), x); }
Gaussian GaussianWwTmdSet::fTperp(int q, Real x, Real Q_sq) const { return over_x(f1Tperp(q, x, Q_sq), x); }
Gaussian GaussianWwTmdSet::gLperp(int q, Real x, Real Q_sq) const { return over_x(g1(q, x, Q_sq), x); }
Gaussian GaussianWwTmdSet::gTperp(int q, Real x, Real Q_sq) const { return over_x(g1Tperp(q, x, Q_sq), x); }
Gaussian GaussianWwTmdSet::fT(int q, Real x, Real Q_sq) const {
    return unless_dropped(-first_moment(f1Tperp(q, x, Q_sq)) / x, derived_widths(q, x, Q_sq).fT);
}
Gaussian GaussianWwTmdSet::gT(int q, Real x, Real Q_sq) const {
    return unless_dropped(first_moment(g1Tperp(q, x, Q_sq)) / x, derived_widths(q, x, Q_sq).gT);
}
Gaussian GaussianWwTmdSet::h(int q, Real x, Real Q_sq) const {
    return unless_dropped(-2 * first_moment(h1perp(q, x, Q_sq)) / x, derived_widths(q, x, Q_sq).h);
}
Gaussian GaussianWwTmdSet::hL(int q, Real x, Real Q_sq) const {
    return unless_dropped(-2 * first_moment(h1Lperp(q, x, Q_sq)) / x, derived_widths(q, x, Q_sq).hL);
}
Gaussian GaussianWwTmdSet::hT(int q, Real x, Real Q_sq) const {
    return unless_dropped((-h1(q, x, Q_sq).integral - first_moment(h1Tperp(q, x, Q_sq))) / x,
                          derived_widths(q, x, Q_sq).hT);
}
Gaussian GaussianWwTmdSet::hTperp(int q, Real x, Real Q_sq) const {
    return unless_dropped((h1(q, x, Q_sq).integral - first_moment(h1Tperp(q, x, Q_sq))) / x,
                          derived_widths(q, x, Q_sq).hTperp);
}

}  // namespace sidis::sf
