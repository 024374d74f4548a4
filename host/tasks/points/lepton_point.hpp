#pragma once

#include <array>
#include <string_view>

namespace sidis::host {

/// x, y, Q_sq and W_sq, of which any two fix the rest through Q^2 = x y S and W^2 = M^2 + y S - Q^2.
inline constexpr std::array<std::string_view, 4> LEPTON_VARIABLES = {"x", "y", "Q_sq", "W_sq"};
enum LeptonVariable : std::size_t { lepton_x, lepton_y, lepton_Q_sq, lepton_W_sq };

using LeptonPoint = std::array<double, 4>;
/// In rising order.
using LeptonPair = std::array<LeptonVariable, 2>;

struct LeptonBeam {
    double S;  ///< 2 P.k1, or NaN if it is not known; then so is whatever needs it.
    double target_mass;
};

/// All four, from the values `first` and `second` of the pair, which are kept exactly.
LeptonPoint complete_lepton_point(LeptonPair given, double first, double second, LeptonBeam const& beam);

}  // namespace sidis::host
