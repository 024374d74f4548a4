#pragma once

#include <cmath>
#include <vector>

#include <sidis/constants.hpp>

namespace sidis::host {

struct QuadratureNode {
    double at, weight;
};

/// The Gauss-Legendre rule on (0, 1), in ascending order.
inline std::vector<QuadratureNode> gauss_legendre(int count) {
    std::vector<QuadratureNode> rule;
    for (int i = 0; i < count; ++i) {
        double root = -std::cos(PI * (i + 0.75) / (count + 0.5)), slope = 1;
        for (int newton_step = 0; newton_step < 6; ++newton_step) {
            double lower = 1, legendre = root;
            for (int n = 2; n <= count; ++n) {
                double const next = ((2 * n - 1) * root * legendre - (n - 1) * lower) / n;
                lower = legendre;
                legendre = next;
            }
            slope = count * (root * legendre - lower) / (root * root - 1);
            root -= legendre / slope;
        }
        rule.push_back({(1 + root) / 2, 1 / ((1 - root * root) * slope * slope)});
    }
    return rule;
}

}  // namespace sidis::host
