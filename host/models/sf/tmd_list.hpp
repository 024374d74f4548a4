#pragma once

#include <array>
#include <cstddef>

// The functions of a TmdSet or a GaussianTmdSet, by number.
namespace sidis::host::tmd {

enum Tmd : std::size_t {
    f1,
    f1Tperp,
    fT,
    fperp,
    fLperp,
    fTperp,
    g1,
    g1Tperp,
    gT,
    gperp,
    gLperp,
    gTperp,
    h1,
    h1perp,
    h1Lperp,
    h1Tperp,
    h,
    hL,
    hT,
    hTperp,
    e,
    eL,
    eT,
    eTperp,
    tmd_count
};
enum Ff : std::size_t { D1, H1perp, Dperp_tilde, H_tilde, Gperp_tilde, E_tilde, ff_count };

template <class Set>
inline constexpr std::array TMD_MEMBERS = {
    &Set::f1, &Set::f1Tperp, &Set::fT,      &Set::fperp,   &Set::fLperp, &Set::fTperp,
    &Set::g1, &Set::g1Tperp, &Set::gT,      &Set::gperp,   &Set::gLperp, &Set::gTperp,
    &Set::h1, &Set::h1perp,  &Set::h1Lperp, &Set::h1Tperp, &Set::h,      &Set::hL,
    &Set::hT, &Set::hTperp,  &Set::e,       &Set::eL,      &Set::eT,     &Set::eTperp};

template <class Set>
inline constexpr std::array FF_MEMBERS = {&Set::D1,      &Set::H1perp,      &Set::Dperp_tilde,
                                          &Set::H_tilde, &Set::Gperp_tilde, &Set::E_tilde};

}  // namespace sidis::host::tmd
