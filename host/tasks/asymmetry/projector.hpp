#pragma once

#include <array>
#include <vector>

#include "host/base/card/settings.hpp"
#include "kernels/sampling/point_maps.hpp"

namespace sidis::host {

/// A weight for events that picks one piece of the cross section out of the spin states and the lepton's
/// azimuth phi. What remains is a short Fourier series in phi_h.
struct Projection {
    enum Azimuth { one, cos_phi_S, sin_phi_S };

    bool beam_odd, target_odd;  ///< It changes sign with that spin.
    Azimuth azimuth;

    bool operator==(Projection const&) const = default;
};

/// Gives those weights. They make up for unequal luminosities and for cut.phi, exactly: the cross section
/// has no harmonic of phi above the first.
class Projector {
public:
    Projector(Settings const& settings, kernels::PhaseSpace const& space);

    struct Weights {
        std::array<double, 2> beam, target;            ///< Even and odd.
        std::array<std::array<double, 3>, 2> azimuth;  ///< [target_odd][Azimuth]

        double operator[](Projection const& p) const {
            return beam[p.beam_odd] * target[p.target_odd] * azimuth[p.target_odd][p.azimuth];
        }
    };
    /// A spin is 1 or -1.
    Weights at(kernels::Variables<double> const& event, int beam_spin, int target_spin) const;

private:
    /// For 1, cos phi and sin phi.
    using PhiSeries = std::array<double, 3>;
    /// For each Projection::Azimuth.
    using Overlaps = std::array<PhiSeries, 3>;

    Overlaps whole_turn_overlaps(double beam_sine) const;

    kernels::Setup setup_;
    double flip_beam_, flip_target_;
    bool transverse_;
    /// With cut.phi: the functions whose means over it pick out each harmonic, for even and odd weights.
    std::array<std::array<PhiSeries, 3>, 2> duals_{};
    /// With cut.phi: by the sine of the angle between q and the beam.
    std::vector<Overlaps> overlaps_;
};

}  // namespace sidis::host
