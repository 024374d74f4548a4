#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "host/models/grids/gauss_legendre.hpp"

namespace sidis::host {

/// Panels of Gauss-Legendre nodes along a transverse momentum in GeV. They widen geometrically above 2 GeV.
class RadialGrid {
public:
    static constexpr std::size_t ORDER = 10;
    using PanelWeights = std::array<double, ORDER>;

    explicit RadialGrid(double first_width);

    std::size_t panels() const { return edges_.size() - 1; }
    double edge(std::size_t panel) const { return edges_[panel]; }
    /// It is `panels()` beyond the last.
    std::size_t panel_of(double momentum) const;
    /// On (0, 1).
    std::vector<QuadratureNode> const& rule() const { return rule_; }
    /// The weights of a panel's nodes in the polynomial through them.
    PanelWeights interpolation(std::size_t panel, double momentum) const;

private:
    std::vector<double> edges_;
    std::vector<QuadratureNode> rule_;
    PanelWeights scales_{};
};

/// Several functions at the nodes of a RadialGrid, as far out as any of them matters.
class RadialSamples {
public:
    /// `evaluate(momentum_sq, values)` sets all `count` functions.
    RadialSamples(RadialGrid const& grid, std::size_t count,
                  std::function<void(double, std::span<double>)> const& evaluate);

    std::size_t panels() const { return envelope_.size(); }
    /// At each node in turn. It is empty for a function that vanishes everywhere.
    std::span<double const> operator[](std::size_t function) const { return values_[function]; }
    std::size_t size() const { return values_.size(); }
    /// For each panel, the largest share of its own peak that any function has there or further out.
    std::vector<double> const& envelope() const { return envelope_; }

private:
    std::vector<double> envelope_;
    std::vector<std::vector<double>> values_;
};

}  // namespace sidis::host
