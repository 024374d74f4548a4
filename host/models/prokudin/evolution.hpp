#pragma once

#include <span>

#include "host/models/grids/flavour_grid.hpp"
#include "host/models/prokudin/fits.hpp"

namespace sidis::host {

struct Evolved {
    FlavourRows value;
    FlavourRows integral;  ///< Of f(y) dy/y from x to 1, which turns g1 into gT.
};

/// Leading-order DGLAP evolution, solved in Mellin space. No Q^2 may lie below the fit's starting scale.
/// It is quickest with `x` in order.
Evolved evolve(Fit const& fit, std::span<double const> x, std::span<double const> Q_sq);

/// The first moment of h1Lperp, -x^2 times the integral of h1(y) dy/y^2 from x to 1, for each x and Q^2.
/// `x` ascends, in steps across which h1 is close to a cubic.
FlavourRows evolve_h1L(kernels::PartonShapes const& shapes, std::span<double const> x,
                       std::span<double const> Q_sq);

}  // namespace sidis::host
