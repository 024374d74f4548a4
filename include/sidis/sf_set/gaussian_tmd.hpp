#pragma once

#include <sidis/sf_set/tmd_base.hpp>

/// Gaussian TMDs, convolved in closed form.
namespace sidis::sf {

/// integral * exp(-k^2/width)/(pi width). The width, in GeV^2, must be positive unless the integral is zero.
struct Gaussian {
    Real integral = 0, width = 0;
};

/// The 24 TMDs and six FFs up to twist 3.
class GaussianTmdSet : public TmdSetBase {
public:
    using TmdSetBase::TmdSetBase;

    // Each takes (q, x, Q_sq).
    virtual Gaussian f1(int, Real, Real) const { return {}; }
    virtual Gaussian f1Tperp(int, Real, Real) const { return {}; }
    virtual Gaussian fT(int, Real, Real) const { return {}; }
    virtual Gaussian fperp(int, Real, Real) const { return {}; }
    virtual Gaussian fLperp(int, Real, Real) const { return {}; }
    virtual Gaussian fTperp(int, Real, Real) const { return {}; }
    virtual Gaussian g1(int, Real, Real) const { return {}; }
    virtual Gaussian g1Tperp(int, Real, Real) const { return {}; }
    virtual Gaussian gT(int, Real, Real) const { return {}; }
    virtual Gaussian gperp(int, Real, Real) const { return {}; }
    virtual Gaussian gLperp(int, Real, Real) const { return {}; }
    virtual Gaussian gTperp(int, Real, Real) const { return {}; }
    virtual Gaussian h1(int, Real, Real) const { return {}; }
    virtual Gaussian h1perp(int, Real, Real) const { return {}; }
    virtual Gaussian h1Lperp(int, Real, Real) const { return {}; }
    virtual Gaussian h1Tperp(int, Real, Real) const { return {}; }
    virtual Gaussian h(int, Real, Real) const { return {}; }
    virtual Gaussian hL(int, Real, Real) const { return {}; }
    virtual Gaussian hT(int, Real, Real) const { return {}; }
    virtual Gaussian hTperp(int, Real, Real) const { return {}; }
    virtual Gaussian e(int, Real, Real) const { return {}; }
    virtual Gaussian eL(int, Real, Real) const { return {}; }
    virtual Gaussian eT(int, Real, Real) const { return {}; }
    virtual Gaussian eTperp(int, Real, Real) const { return {}; }

    // Each takes (h, q, z, Q_sq).
    virtual Gaussian D1(part::Hadron, int, Real, Real) const { return {}; }
    virtual Gaussian H1perp(part::Hadron, int, Real, Real) const { return {}; }
    virtual Gaussian Dperp_tilde(part::Hadron, int, Real, Real) const { return {}; }
    virtual Gaussian H_tilde(part::Hadron, int, Real, Real) const { return {}; }
    virtual Gaussian Gperp_tilde(part::Hadron, int, Real, Real) const { return {}; }
    virtual Gaussian E_tilde(part::Hadron, int, Real, Real) const { return {}; }
};

/// Throws InputError for a width that is not positive.
class GaussianTmdSfSet : public ConvolvedSfSet<GaussianTmdSet> {
public:
    using ConvolvedSfSet::ConvolvedSfSet;

    Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override;
    void slice_values(part::Hadron h, Slice const& slice, std::span<Values> out) const override;
};

/// Of the TMDs whose relations fix only their integrals, in GeV^2. Zero drops a TMD.
struct WwWidths {
    Real fT = 0, gT = 0, h = 0, hL = 0, hT = 0, hTperp = 0;
};

/// Override f1, f1Tperp, g1, g1Tperp, h1, h1perp, h1Lperp, h1Tperp, D1 and H1perp. These ten twist-3 TMDs
/// follow from Wandzura-Wilczek-type relations integrated over k, which leave the other functions zero.
class GaussianWwTmdSet : public GaussianTmdSet {
public:
    using GaussianTmdSet::GaussianTmdSet;

    /// The other four keep the widths of their parents.
    virtual WwWidths derived_widths(int q, Real x, Real Q_sq) const = 0;

    Gaussian fT(int q, Real x, Real Q_sq) const final;
    Gaussian fperp(int q, Real x, Real Q_sq) const final;
    Gaussian fTperp(int q, Real x, Real Q_sq) const final;
    Gaussian gT(int q, Real x, Real Q_sq) const final;
    Gaussian gLperp(int q, Real x, Real Q_sq) const final;
    Gaussian gTperp(int q, Real x, Real Q_sq) const final;
    Gaussian h(int q, Real x, Real Q_sq) const final;
    Gaussian hL(int q, Real x, Real Q_sq) const final;
    Gaussian hT(int q, Real x, Real Q_sq) const final;
    Gaussian hTperp(int q, Real x, Real Q_sq) const final;
};

/// The relations are in the TMDs, so the convolution is the same.
using GaussianWwTmdSfSet = GaussianTmdSfSet;

}  // namespace sidis::sf
