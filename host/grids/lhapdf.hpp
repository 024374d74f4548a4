#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "host/grids/flavour_grid.hpp"

// The light flavours of LHAPDF6 sets in the format lhagrid1. Faults throw InputError.
namespace sidis::host {

/// `set` is a name on LHAPDF_DATA_PATH, or a folder.
FlavourGrid read_lhapdf(std::string const& set, int member);

struct NamedText {
    std::string_view text;  ///< Decoded.
    std::string name;       ///< Starts the messages.
};
FlavourGrid parse_lhapdf(NamedText const& info, NamedText const& member);

}  // namespace sidis::host
