#pragma once

#include <sidis/constants.hpp>

#include "kernels/physics/setup.hpp"

namespace sidis::kernels {

/// The coupling is fixed, since the vacuum polarisation is a correction of its own. SIDIS-RC EvGen lets it
/// run through the electron loop as well, at two loops; `phys.legacy running_alpha` reproduces that.
/// Reference X5.
template <RealNumber Real>
SIDIS_HD Real coupling(Setup const& s, Real const& Q_sq) {
    if (!s.running_alpha) return ALPHA;
    Real const one_loop = 1 / ALPHA - log(Q_sq * (1 / (MASS_E * MASS_E))) * (1 / (3 * PI));
    return 1 / (one_loop + 3 / (4 * PI) * log(one_loop * ALPHA));
}

}  // namespace sidis::kernels
