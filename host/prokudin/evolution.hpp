#pragma once

#include <array>
#include <span>
#include <vector>

#include "host/prokudin/fits.hpp"

namespace sidis::host {

/// The six flavours at each Q^2 of a list.
using FlavourRows = std::vector<kernels::Row<double>>;

/// Leading-order DGLAP evolution of a fit to a list of scales, solved in Mellin space.
class Evolution {
public:
    /// No Q^2 may lie below the fit's starting scale.
    Evolution(Fit const& fit, std::span<double const> Q_sq);

    struct Result {
        FlavourRows value;
        FlavourRows integral;  ///< Of f(y) dy/y from x to 1, which turns g1 into gT.
    };
    Result at(double x) const;

private:
    /// The ranges of Q^2 with three, four and five flavours.
    static constexpr std::size_t STEPS = 3;

    /// A Q^2, by its range and the evolution time from that range's start.
    struct Time {
        std::size_t step;
        double tau;
    };

    Fit fit_;
    std::array<double, STEPS> whole_step_tau_{};
    std::vector<Time> times_;
};

/// The first moment of h1Lperp, -x^2 times the integral of h1(y) dy/y^2 from x to 1, for each x and Q^2.
/// `x` ascends, in steps across which h1 is close to a cubic.
std::vector<FlavourRows> evolve_h1L(kernels::PartonShapes const& shapes, std::span<double const> x,
                                    std::span<double const> Q_sq);

}  // namespace sidis::host
