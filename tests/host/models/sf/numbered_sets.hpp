#pragma once

#include <cmath>

#include <sidis/sf_set/gaussian_tmd.hpp>
#include <sidis/sf_set/tmd.hpp>

// One flavour of unit charge, with all 30 functions Gaussian and different.
namespace sidis::test {

inline sf::Gaussian numbered_tmd(Real number) { return {number, 0.20 + 0.01 * number}; }
inline sf::Gaussian numbered_ff(Real number) { return {number, 0.10 + 0.02 * number}; }
inline Real gaussian_at(sf::Gaussian const& g, Real k_sq) {
    return g.integral * std::exp(-k_sq / g.width) / (PI * g.width);
}

#define EACH_TMD(DO) \
    DO(f1, 1)        \
    DO(f1Tperp, 2)   \
    DO(fT, 3)        \
    DO(fperp, 4)     \
    DO(fLperp, 5)    \
    DO(fTperp, 6)    \
    DO(g1, 7)        \
    DO(g1Tperp, 8)   \
    DO(gT, 9)        \
    DO(gperp, 10)    \
    DO(gLperp, 11)   \
    DO(gTperp, 12)   \
    DO(h1, 13)       \
    DO(h1perp, 14)   \
    DO(h1Lperp, 15)  \
    DO(h1Tperp, 16)  \
    DO(h, 17) DO(hL, 18) DO(hT, 19) DO(hTperp, 20) DO(e, 21) DO(eL, 22) DO(eT, 23) DO(eTperp, 24)
#define EACH_FF(DO) \
    DO(D1, 1) DO(H1perp, 2) DO(Dperp_tilde, 3) DO(H_tilde, 4) DO(Gperp_tilde, 5) DO(E_tilde, 6)

struct NumberedGaussians : sf::GaussianTmdSet {
    NumberedGaussians() : GaussianTmdSet(part::Nucleus::P, {1}) {}
#define TMD(name, n) \
    sf::Gaussian name(int, Real, Real) const override { return numbered_tmd(n); }
#define FF(name, n) \
    sf::Gaussian name(part::Hadron, int, Real, Real) const override { return numbered_ff(n); }
    EACH_TMD(TMD)
    EACH_FF(FF)
#undef TMD
#undef FF
};

struct NumberedTmds : sf::TmdSet {
    NumberedTmds() : TmdSet(part::Nucleus::P, {1}) {}
#define TMD(name, n) \
    Real name(int, Real, Real, Real k_sq) const override { return gaussian_at(numbered_tmd(n), k_sq); }
#define FF(name, n)                                                      \
    Real name(part::Hadron, int, Real, Real, Real p_sq) const override { \
        return gaussian_at(numbered_ff(n), p_sq);                        \
    }
    EACH_TMD(TMD)
    EACH_FF(FF)
#undef TMD
#undef FF
};

#undef EACH_TMD
#undef EACH_FF

}  // namespace sidis::test
