#pragma once

#include <array>
#include <vector>

#include <sidis/events.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// Mends the momenta of events that were once rounded to single precision, which at a collider moves an
/// electron's squared mass by a hundred times its value. The beams become the card's, the outgoing particles
/// keep their three-momenta and get the energies of their masses, and q is k1 - k2 again.
class MassShell {
public:
    explicit MassShell(Settings const& settings);

    /// `batch` needs every momentum column. The new ones last until the next call.
    void restore(EventBatch& batch);

private:
    using Momentum = std::array<double, 4>;  ///< E, px, py, pz

    Momentum target_{}, beam_{};
    double lepton_mass_, hadron_mass_;
    std::vector<std::vector<double>> columns_;
};

}  // namespace sidis::host
