#pragma once

#include <cmath>

#include <sidis/asymmetry.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// The card's polarisations, as moments are divided by them.
struct Polarisations {
    double beam, transverse;
    double longitudinal;  ///< Positive against the beam.

    explicit Polarisations(BeamSettings const& beams)
        : beam(beams.beam_pol),
          transverse(unless_rounding(std::hypot(beams.target_pol[0], beams.target_pol[1]))),
          longitudinal(unless_rounding(-beams.target_pol[2])) {}

    double needed_by(asym::Modulation const& modulation) const {
        double const target = modulation.target() == 'T'   ? transverse
                              : modulation.target() == 'L' ? longitudinal
                                                           : 1;
        return (modulation.beam() == 'L' ? beam : 1) * target;
    }

private:
    /// A script that writes cos(pi/2) means 0, and a moment divided by that would be noise.
    static double unless_rounding(double part) { return std::abs(part) < 1e-5 ? 0 : part; }
};

}  // namespace sidis::host
