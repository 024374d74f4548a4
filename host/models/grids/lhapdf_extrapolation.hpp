#pragma once

#include <array>
#include <vector>

#include "host/models/grids/lhapdf.hpp"

namespace sidis::host {

/// A member beyond its nodes, by the rules of LHAPDF 6.5. Those of `continuation` go back to MSTW; they are
/// written out in docs/lhapdf.md.
class LhapdfExtrapolation {
public:
    explicit LhapdfExtrapolation(LhapdfMember const& member);

    /// Whether the set has a value there. LHAPDF throws where it has none.
    bool reaches(double x, double Q_sq) const;
    /// x f at a point that it reaches, before ForcePositive.
    kernels::Row<double> operator()(double x, double Q_sq) const;

private:
    kernels::Row<double> interpolated(double x, double Q_sq) const;
    kernels::Row<double> continued_upwards(double x, double Q_sq) const;
    kernels::Row<double> continued_in_x(double x, double Q_sq) const;

    Extrapolator kind_;
    std::array<double, 2> least_x_, largest_Q_sq_;  ///< Each is the last node, then its neighbour.
    double largest_x_, least_Q_sq_;
    std::vector<kernels::Buffer<double>> buffers_;
    kernels::FlavourTable table_{};
};

}  // namespace sidis::host
