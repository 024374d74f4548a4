#pragma once

#include <sidis/sf_set/tmd_base.hpp>

/// TMDs of any shape, convolved numerically.
namespace sidis::sf {

/// The 24 TMDs and six FFs up to twist 3, in GeV^-2.
class TmdSet : public TmdSetBase {
public:
    using TmdSetBase::TmdSetBase;

    // Each takes (q, x, Q_sq, k_sq).
    virtual Real f1(int, Real, Real, Real) const { return 0; }
    virtual Real f1Tperp(int, Real, Real, Real) const { return 0; }
    virtual Real fT(int, Real, Real, Real) const { return 0; }
    virtual Real fperp(int, Real, Real, Real) const { return 0; }
    virtual Real fLperp(int, Real, Real, Real) const { return 0; }
    virtual Real fTperp(int, Real, Real, Real) const { return 0; }
    virtual Real g1(int, Real, Real, Real) const { return 0; }
    virtual Real g1Tperp(int, Real, Real, Real) const { return 0; }
    virtual Real gT(int, Real, Real, Real) const { return 0; }
    virtual Real gperp(int, Real, Real, Real) const { return 0; }
    virtual Real gLperp(int, Real, Real, Real) const { return 0; }
    virtual Real gTperp(int, Real, Real, Real) const { return 0; }
    virtual Real h1(int, Real, Real, Real) const { return 0; }
    virtual Real h1perp(int, Real, Real, Real) const { return 0; }
    virtual Real h1Lperp(int, Real, Real, Real) const { return 0; }
    virtual Real h1Tperp(int, Real, Real, Real) const { return 0; }
    virtual Real h(int, Real, Real, Real) const { return 0; }
    virtual Real hL(int, Real, Real, Real) const { return 0; }
    virtual Real hT(int, Real, Real, Real) const { return 0; }
    virtual Real hTperp(int, Real, Real, Real) const { return 0; }
    virtual Real e(int, Real, Real, Real) const { return 0; }
    virtual Real eL(int, Real, Real, Real) const { return 0; }
    virtual Real eT(int, Real, Real, Real) const { return 0; }
    virtual Real eTperp(int, Real, Real, Real) const { return 0; }

    // Each takes (h, q, z, Q_sq, p_sq), where p is the hadron's momentum across the quark's.
    virtual Real D1(part::Hadron, int, Real, Real, Real) const { return 0; }
    virtual Real H1perp(part::Hadron, int, Real, Real, Real) const { return 0; }
    virtual Real Dperp_tilde(part::Hadron, int, Real, Real, Real) const { return 0; }
    virtual Real H_tilde(part::Hadron, int, Real, Real, Real) const { return 0; }
    virtual Real Gperp_tilde(part::Hadron, int, Real, Real, Real) const { return 0; }
    virtual Real E_tilde(part::Hadron, int, Real, Real, Real) const { return 0; }
};

/// It resolves widths down to about 0.02 GeV^2, and follows tails out to 10^6 GeV.
class TmdSfSet : public ConvolvedSfSet<TmdSet> {
public:
    using ConvolvedSfSet::ConvolvedSfSet;

    Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override;
    void slice_values(part::Hadron h, Slice const& slice, std::span<Values> out) const override;
};

/// Override f1, f1Tperp, g1, g1Tperp, h1, h1perp, h1Lperp, h1Tperp, D1 and H1perp. These ten twist-3 TMDs
/// follow from Wandzura-Wilczek-type relations at each k, which leave the other functions zero.
class WwTmdSet : public TmdSet {
public:
    using TmdSet::TmdSet;

    Real fT(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real fperp(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real fTperp(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real gT(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real gLperp(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real gTperp(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real h(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real hL(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real hT(int q, Real x, Real Q_sq, Real k_sq) const final;
    Real hTperp(int q, Real x, Real Q_sq, Real k_sq) const final;
};

/// The relations are in the TMDs, so the convolution is the same.
using WwTmdSfSet = TmdSfSet;

}  // namespace sidis::sf
