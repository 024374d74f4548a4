#pragma once

namespace sidis {

using Real = double;

inline constexpr Real PI = 3.141592653589793238462643383279502884;
inline constexpr Real ALPHA = 1 / 137.035999084;
/// A cross section of 1 GeV^-2, in nb.
inline constexpr Real GEV_M2_TO_NB = 389379.3721;

// Masses in GeV.
inline constexpr Real MASS_E = 0.0005109989461;
inline constexpr Real MASS_MU = 0.1056583745;
inline constexpr Real MASS_TAU = 1.77686;
inline constexpr Real MASS_P = 0.9382720813;
inline constexpr Real MASS_N = 0.939565413;
inline constexpr Real MASS_D = 1.875612928;
inline constexpr Real MASS_PI_0 = 0.1349770;
inline constexpr Real MASS_PI = 0.13957061;
inline constexpr Real MASS_K_0 = 0.497611;
inline constexpr Real MASS_K = 0.493677;

}  // namespace sidis
