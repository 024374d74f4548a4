#pragma once

#include <sidis/asymmetry.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// For a warning on how to read the numbers, which the table's notes have too.
void warn_and_note(asym::Table& table, std::string const& text);

/// A table with empty bins, the moments that the polarisations allow, and the notes that the card calls for.
asym::Table start_table(Settings const& settings, std::vector<asym::Axis> const& axes);

/// Notes how many bins have no moments, and why.
void note_empty_bins(asym::Table& table, std::string_view cause);

}  // namespace sidis::host
