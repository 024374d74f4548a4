#pragma once

#include <array>

#include "host/models/prokudin/mellin.hpp"
#include "kernels/model/collinear.hpp"

// The published fits from which the collinear functions evolve.
namespace sidis::host {

enum class Splitting { unpolarised, helicity, transversity, fragmentation };

struct InputMoments {
    std::array<Complex, kernels::flavour_count> quarks{};
    Complex gluon{};
    std::array<Complex, 2> heavy{};  ///< c + cbar and b + bbar, each at its threshold.
};

struct Fit {
    Splitting splitting;
    double start_Q_sq, start_alpha_s;
    double charm_mass, bottom_mass;
    InputMoments (*moments)(Complex N);
};

extern Fit const F1_FIT;      ///< MSTW 2008 LO, arXiv:0901.0002.
extern Fit const G1_FIT;      ///< DSSV 2008, arXiv:0904.3821, with an effective leading-order coupling.
extern Fit const SOFFER_FIT;  ///< u and d of (GRV98 + GRSV2000)/2, hep-ph/9806404 and hep-ph/0011215.
extern Fit const PION_FIT;    ///< D1 of pi+: DSS07 LO, hep-ph/0703242.
extern Fit const KAON_FIT;    ///< D1 of K+, likewise.

}  // namespace sidis::host
