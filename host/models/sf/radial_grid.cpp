#include "host/models/sf/radial_grid.hpp"

#include <algorithm>
#include <cmath>

namespace sidis::host {

RadialGrid::RadialGrid(double first_width) : edges_{0, first_width}, rule_(gauss_legendre(ORDER)) {
    constexpr double furthest = 1e6;
    for (double edge = first_width; edge < furthest; edges_.push_back(edge)) {
        edge += std::min(first_width * (1 + edge * edge / 4), edge);
    }
    for (std::size_t i = 0; i < ORDER; ++i) {
        scales_[i] = 1;
        for (std::size_t j = 0; j < ORDER; ++j) scales_[i] /= i == j ? 1 : rule_[i].at - rule_[j].at;
    }
}

std::size_t RadialGrid::panel_of(double momentum) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(edges_, momentum) - edges_.begin()) - 1;
}

RadialGrid::PanelWeights RadialGrid::interpolation(std::size_t panel, double momentum) const {
    double const t = (momentum - edges_[panel]) / (edges_[panel + 1] - edges_[panel]);
    // Lagrange's products, over the nodes before each one and over those after it.
    PanelWeights weights = scales_;
    double before = 1, after = 1;
    for (std::size_t i = 0, j = ORDER - 1; i < ORDER; ++i, --j) {
        weights[i] *= before;
        weights[j] *= after;
        before *= t - rule_[i].at;
        after *= t - rule_[j].at;
    }
    return weights;
}

RadialSamples::RadialSamples(RadialGrid const& grid, std::size_t count,
                             std::function<void(double, std::span<double>)> const& evaluate)
    : values_(count) {
    constexpr double negligible = 1e-24, least_reach = 3;  // GeV
    std::vector<double> at_node(count), peaks(count);
    for (std::size_t panel = 0; panel < grid.panels(); ++panel) {
        double const lo = grid.edge(panel), hi = grid.edge(panel + 1);
        double share = 0;
        for (std::size_t n = 0; n < RadialGrid::ORDER; ++n) {
            double const momentum = std::lerp(lo, hi, grid.rule()[n].at);
            evaluate(momentum * momentum, at_node);
            for (std::size_t f = 0; f < count; ++f) {
                if (at_node[f] == 0 && values_[f].empty()) continue;
                values_[f].resize(panel * RadialGrid::ORDER + n);
                values_[f].push_back(at_node[f]);
                peaks[f] = std::max(peaks[f], std::abs(at_node[f]));
                share = std::max(share, std::abs(at_node[f]) / peaks[f]);
            }
        }
        envelope_.push_back(share);
        for (double& earlier : envelope_) earlier = std::max(earlier, share);
        if (hi >= least_reach && share < negligible) break;
    }
}

}  // namespace sidis::host
