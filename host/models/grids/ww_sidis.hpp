#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "host/models/grids/flavour_grid.hpp"

// The grid files of WW-SIDIS, github.com/prokudin/WW-SIDIS. Faults throw InputError.
namespace sidis::host {

enum class WwFile { f1, D1_pi_plus, D1_pi_minus, g1, soffer, gT, h1L };

std::string_view ww_file_name(WwFile file);
/// The evenly spaced nodes of any file but that of f1.
std::array<GridAxis, 2> ww_axes(WwFile file);

/// `rule` does not concern f1.
FlavourGrid read_ww_grid(std::filesystem::path const& folder, WwFile file, EndSlope rule);
/// The same from decoded text. `name` starts the messages.
FlavourGrid parse_ww_grid(std::string_view text, std::string const& name, WwFile file, EndSlope rule);

}  // namespace sidis::host
