#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/base/text/units.hpp"

/// Lists of real numbers in a card, and their units. Faults throw BadValue.
namespace sidis::host {

/// Exactly `count` numbers, perhaps infinite: "0.1 0.6", "0.1, 0.6" or "[0.1, 0.6]". A unit of `quantity` may
/// follow the last one or each; the result is in the standard unit.
std::vector<double> read_numbers(std::string_view text, std::size_t count,
                                 Quantity quantity = Quantity::number);
/// Whether a list that `read_numbers` takes has any unit.
bool names_unit(std::string_view text);

/// The shortest text that reads back exactly.
std::string spell_numbers(std::vector<double> const& numbers);

}  // namespace sidis::host
