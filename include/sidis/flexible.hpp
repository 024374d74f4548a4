#pragma once

#include <type_traits>

#include <sidis/coefficients.hpp>
#include <sidis/cross_section.hpp>

/// The flexible mode: one polarised part from pieces that the caller builds, and may reuse.
namespace sidis::xs {

// What multiplies the sums of theta_i H_i.
struct Born {
    Real coeff;
    explicit Born(kin::Kinematics const& kin);
};
struct Amm {
    Real coeff;
    explicit Amm(kin::Kinematics const& kin);
};
struct Nrad {
    Real coeff_born, coeff_amm;
    explicit Nrad(kin::Kinematics const& kin, Options const& options = {});
};
struct Rad {
    Real coeff;
    Real coeff_born;  ///< Of the term that rad_f subtracts.
    explicit Rad(kin::KinematicsRad const& kin, Options const& options = {});
};

/// Not for direct use; it may change.
namespace detail {

enum class Spin { none, T1, T2, L };

/// The terms of the sum of theta_i H_i that make one part.
Real sum(lep::Theta const& theta, had::Linear const& H, Pol beam, Spin spin);

template <class Factors, class Lep, class Had, Pol beam, Spin spin>
struct Base {
    /// The shifted frame mixes the components of the spin.
    static constexpr bool shifted = std::is_same_v<Factors, Rad>;
    static constexpr Pol lep_target = spin == Spin::none ? Pol::U
                                      : shifted          ? Pol::X
                                      : spin == Spin::T2 ? Pol::U
                                                         : Pol::P;
    static constexpr Pol had_target = spin == Spin::none ? Pol::U
                                      : shifted          ? Pol::P
                                      : spin == Spin::L  ? Pol::L
                                                         : Pol::T;

    Real operator()(Factors const& factors, Part<Lep, beam, lep_target> const& lep,
                    Part<Had, beam, had_target> const& had) const {
        if constexpr (std::is_same_v<Factors, Nrad>) {
            return factors.coeff_born * sum(lep.theta_born, had.H, beam, spin) +
                   factors.coeff_amm * sum(lep.theta_amm, had.H, beam, spin);
        } else if constexpr (std::is_same_v<Had, had::HadRadF>) {
            return factors.coeff * sum(lep.theta, had.H, beam, spin) -
                   factors.coeff_born * sum(lep.theta_born, had.H_born, beam, spin);
        } else {
            return factors.coeff * sum(lep.theta, had.H, beam, spin);
        }
    }
};

template <Pol beam, Spin spin>
using BornBase = Base<Born, lep::LepBorn, had::Had, beam, spin>;
template <Pol beam, Spin spin>
using AmmBase = Base<Amm, lep::LepAmm, had::Had, beam, spin>;
template <Pol beam, Spin spin>
using NradBase = Base<Nrad, lep::LepNrad, had::Had, beam, spin>;
template <Pol beam, Spin spin>
using RadBase = Base<Rad, lep::LepRad, had::HadRad, beam, spin>;
template <Pol beam, Spin spin>
using RadFBase = Base<Rad, lep::LepRad, had::HadRadF, beam, spin>;

}  // namespace detail

// Each is called as a function of (factors, leptonic coefficients, hadronic coefficients).
inline constexpr detail::BornBase<Pol::U, detail::Spin::none> born_uu_base;
inline constexpr detail::BornBase<Pol::U, detail::Spin::L> born_ul_base;
inline constexpr detail::BornBase<Pol::U, detail::Spin::T1> born_ut1_base;
inline constexpr detail::BornBase<Pol::U, detail::Spin::T2> born_ut2_base;
inline constexpr detail::BornBase<Pol::L, detail::Spin::none> born_lu_base;
inline constexpr detail::BornBase<Pol::L, detail::Spin::L> born_ll_base;
inline constexpr detail::BornBase<Pol::L, detail::Spin::T1> born_lt1_base;
inline constexpr detail::BornBase<Pol::L, detail::Spin::T2> born_lt2_base;

inline constexpr detail::AmmBase<Pol::U, detail::Spin::none> amm_uu_base;
inline constexpr detail::AmmBase<Pol::U, detail::Spin::L> amm_ul_base;
inline constexpr detail::AmmBase<Pol::U, detail::Spin::T1> amm_ut1_base;
inline constexpr detail::AmmBase<Pol::U, detail::Spin::T2> amm_ut2_base;
inline constexpr detail::AmmBase<Pol::L, detail::Spin::none> amm_lu_base;
inline constexpr detail::AmmBase<Pol::L, detail::Spin::L> amm_ll_base;
inline constexpr detail::AmmBase<Pol::L, detail::Spin::T1> amm_lt1_base;
inline constexpr detail::AmmBase<Pol::L, detail::Spin::T2> amm_lt2_base;

inline constexpr detail::NradBase<Pol::U, detail::Spin::none> nrad_uu_base;
inline constexpr detail::NradBase<Pol::U, detail::Spin::L> nrad_ul_base;
inline constexpr detail::NradBase<Pol::U, detail::Spin::T1> nrad_ut1_base;
inline constexpr detail::NradBase<Pol::U, detail::Spin::T2> nrad_ut2_base;
inline constexpr detail::NradBase<Pol::L, detail::Spin::none> nrad_lu_base;
inline constexpr detail::NradBase<Pol::L, detail::Spin::L> nrad_ll_base;
inline constexpr detail::NradBase<Pol::L, detail::Spin::T1> nrad_lt1_base;
inline constexpr detail::NradBase<Pol::L, detail::Spin::T2> nrad_lt2_base;

inline constexpr detail::RadBase<Pol::U, detail::Spin::none> rad_uu_base;
inline constexpr detail::RadBase<Pol::U, detail::Spin::L> rad_ul_base;
inline constexpr detail::RadBase<Pol::U, detail::Spin::T1> rad_ut1_base;
inline constexpr detail::RadBase<Pol::U, detail::Spin::T2> rad_ut2_base;
inline constexpr detail::RadBase<Pol::L, detail::Spin::none> rad_lu_base;
inline constexpr detail::RadBase<Pol::L, detail::Spin::L> rad_ll_base;
inline constexpr detail::RadBase<Pol::L, detail::Spin::T1> rad_lt1_base;
inline constexpr detail::RadBase<Pol::L, detail::Spin::T2> rad_lt2_base;

inline constexpr detail::RadFBase<Pol::U, detail::Spin::none> rad_f_uu_base;
inline constexpr detail::RadFBase<Pol::U, detail::Spin::L> rad_f_ul_base;
inline constexpr detail::RadFBase<Pol::U, detail::Spin::T1> rad_f_ut1_base;
inline constexpr detail::RadFBase<Pol::U, detail::Spin::T2> rad_f_ut2_base;
inline constexpr detail::RadFBase<Pol::L, detail::Spin::none> rad_f_lu_base;
inline constexpr detail::RadFBase<Pol::L, detail::Spin::L> rad_f_ll_base;
inline constexpr detail::RadFBase<Pol::L, detail::Spin::T1> rad_f_lt1_base;
inline constexpr detail::RadFBase<Pol::L, detail::Spin::T2> rad_f_lt2_base;

}  // namespace sidis::xs
