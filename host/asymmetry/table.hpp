#pragma once

#include <sidis/asymmetry.hpp>

#include "host/card/settings.hpp"

namespace sidis::host {

/// The card's polarisations, as moments are divided by them.
struct Polarisations {
    double beam, transverse;
    double longitudinal;  ///< Positive against the beam.

    explicit Polarisations(BeamSettings const& beams);
    double needed_by(asym::Modulation const& modulation) const;
};

/// A table with empty bins, the moments that the polarisations allow, and the notes that the card calls for.
asym::Table start_table(Settings const& settings, std::vector<asym::Axis> const& axes);

/// Notes how many bins have no moments, and why.
void note_empty_bins(asym::Table& table, std::string_view cause);

}  // namespace sidis::host
