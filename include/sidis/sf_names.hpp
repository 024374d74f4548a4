#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace sidis::sf {

/// The 18 structure functions, in the order of every array, file and `selectN` filter.
/// `_m_` is minus and `_p_` is plus.
enum Index : int {
    F_UUL,
    F_UUT,
    F_UU_cos_phih,
    F_UU_cos_2phih,
    F_UL_sin_phih,
    F_UL_sin_2phih,
    F_UTL_sin_phih_m_phis,
    F_UTT_sin_phih_m_phis,
    F_UT_sin_2phih_m_phis,
    F_UT_sin_3phih_m_phis,
    F_UT_sin_phis,
    F_UT_sin_phih_p_phis,
    F_LU_sin_phih,
    F_LL,
    F_LL_cos_phih,
    F_LT_cos_phih_m_phis,
    F_LT_cos_2phih_m_phis,
    F_LT_cos_phis,
};
inline constexpr std::size_t COUNT = 18;

inline constexpr std::array<std::string_view, COUNT> NAMES = {"F_UUL",
                                                              "F_UUT",
                                                              "F_UU_cos_phih",
                                                              "F_UU_cos_2phih",
                                                              "F_UL_sin_phih",
                                                              "F_UL_sin_2phih",
                                                              "F_UTL_sin_phih_m_phis",
                                                              "F_UTT_sin_phih_m_phis",
                                                              "F_UT_sin_2phih_m_phis",
                                                              "F_UT_sin_3phih_m_phis",
                                                              "F_UT_sin_phis",
                                                              "F_UT_sin_phih_p_phis",
                                                              "F_LU_sin_phih",
                                                              "F_LL",
                                                              "F_LL_cos_phih",
                                                              "F_LT_cos_phih_m_phis",
                                                              "F_LT_cos_2phih_m_phis",
                                                              "F_LT_cos_phis"};

/// All 18 at one point, in GeV^-2.
using Values = std::array<double, COUNT>;

}  // namespace sidis::sf
