#pragma once

#include <optional>
#include <string_view>

namespace sidis::host {

/// What a number measures. The standard units are GeV, GeV^2, degrees, cm and fb^-1; a fraction may be in %.
enum class Quantity { number, fraction, energy, energy_sq, angle, length, luminosity };

struct Unit {
    Quantity quantity = Quantity::number;
    double size = 1;  ///< In the standard unit.

    /// To 15 digits, so that 938.272 MeV and 0.938272 GeV are the same number.
    double to_standard(double value) const;
};

/// "MeV", "(GeV/c)^2", "[mrad]", "1/fb" and so on, in any letter case.
std::optional<Unit> find_unit(std::string_view text);

/// For messages: "in GeV^2", "a pure number".
std::string_view standard_unit_phrase(Quantity quantity);
/// For messages: "GeV^2 or MeV^2". Empty for a pure number.
std::string_view usual_units(Quantity quantity);

}  // namespace sidis::host
