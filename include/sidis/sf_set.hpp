#pragma once

#include <limits>
#include <span>

#include <sidis/constants.hpp>
#include <sidis/particles.hpp>
#include <sidis/sf_names.hpp>

namespace sidis::sf {

/// The order of the light flavours everywhere.
enum Flavour : int { QUARK_U, QUARK_D, QUARK_S, QUARK_UBAR, QUARK_DBAR, QUARK_SBAR };

/// Closed at both ends.
struct Range {
    Real lo, hi;

    constexpr bool contains(Real value) const { return value >= lo && value <= hi; }
};

/// Where a set is defined. Its functions count as zero elsewhere.
struct Domain {
    Range x{0, 1};
    Range z{0, 1};
    Range Q_sq{0, std::numeric_limits<Real>::infinity()};
    Range ph_t_sq{0, std::numeric_limits<Real>::infinity()};

    constexpr bool contains(Real at_x, Real at_z, Real at_Q_sq, Real at_ph_t_sq) const {
        return x.contains(at_x) && z.contains(at_z) && Q_sq.contains(at_Q_sq) && ph_t_sq.contains(at_ph_t_sq);
    }
};

/// Every combination of some x, z and ph_t_sq at one Q^2.
struct Slice {
    std::span<Real const> x, z;
    Real Q_sq;
    std::span<Real const> ph_t_sq;
};

/// The 18 structure functions of a target, in GeV^-2. Override either the functions that you have, which are
/// otherwise zero, or `values`. Several threads may call a set at once.
class SfSet {
public:
    part::Nucleus const target;

    explicit SfSet(part::Nucleus target_kind) : target(target_kind) {}
    SfSet(SfSet const&) = delete;
    SfSet& operator=(SfSet const&) = delete;
    virtual ~SfSet() = default;

    virtual Domain domain() const { return {}; }

    /// What the library calls. By default it collects the 18 functions below, inside the domain.
    virtual Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const;

    /// `values` on a slice, with ph_t_sq running fastest and x slowest. Tabulation calls it, so override it
    /// if the points can share work.
    virtual void slice_values(part::Hadron h, Slice const& slice, std::span<Values> out) const;

    // Each takes (h, x, z, Q_sq, ph_t_sq).
    virtual Real F_UUL(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UUT(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UU_cos_phih(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UU_cos_2phih(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UL_sin_phih(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UL_sin_2phih(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UTL_sin_phih_m_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UTT_sin_phih_m_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UT_sin_2phih_m_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UT_sin_3phih_m_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UT_sin_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_UT_sin_phih_p_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_LU_sin_phih(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_LL(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_LL_cos_phih(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_LT_cos_phih_m_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_LT_cos_2phih_m_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
    virtual Real F_LT_cos_phis(part::Hadron, Real, Real, Real, Real) const { return 0; }
};

/// A set that finds all its functions together: override `values`, and each named function picks from it.
class JointSfSet : public SfSet {
public:
    using SfSet::SfSet;

    Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override = 0;

    Real F_UUL(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UUT(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UU_cos_phih(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UU_cos_2phih(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UL_sin_phih(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UL_sin_2phih(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UTL_sin_phih_m_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UTT_sin_phih_m_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UT_sin_2phih_m_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UT_sin_3phih_m_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UT_sin_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_UT_sin_phih_p_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_LU_sin_phih(part::Hadron, Real, Real, Real, Real) const final;
    Real F_LL(part::Hadron, Real, Real, Real, Real) const final;
    Real F_LL_cos_phih(part::Hadron, Real, Real, Real, Real) const final;
    Real F_LT_cos_phih_m_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_LT_cos_2phih_m_phis(part::Hadron, Real, Real, Real, Real) const final;
    Real F_LT_cos_phis(part::Hadron, Real, Real, Real, Real) const final;
};

}  // namespace sidis::sf
