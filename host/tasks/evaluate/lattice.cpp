#include "host/tasks/evaluate/lattice.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace sidis::host {

std::vector<kernels::CubeNode> lattice_rule(int level) {
    // The generators (1, a, b). Up to 512 nodes they were searched for the least variance on the integrands
    // of 80 random points, and beyond that for the least P2 criterion with weights 0.3.
    constexpr std::array<std::array<int, 2>, lattice_levels> generators{
        {{12, 5}, {27, 23}, {47, 29}, {97, 75}, {215, 156}, {325, 119}, {397, 577}, {705, 1081}}};
    auto const [a, b] = generators.at(level);
    int const count = 32 << level;
    double const step = 1.0 / count;
    std::vector<kernels::CubeNode> rule;
    rule.reserve(count);
    for (int i = 0; i < count; ++i)
        rule.push_back({{i * step, (i * a % count) * step, (i * b % count) * step}, {step}});
    return rule;
}

Estimate mean_of_shifts(std::span<double const> values) {
    auto const count = static_cast<double>(values.size());
    double mean = 0, squares = 0;
    for (double const value : values) mean += value / count;
    for (double const value : values) squares += kernels::square(value - mean);
    return {mean, std::sqrt(squares / (count * (count - 1)))};
}

LatticeSequence::LatticeSequence(kernels::PhotonKind kind)
    : gain_(kind == kernels::PhotonKind::soft ? 3 : 2.5) {}

void LatticeSequence::record(Estimate const& level) {
    // Even so the spread comes from few shifts, which gives pulls the tails of Student's t. This factor makes
    // a pull of 4.5 about as rare as it is for a Gaussian.
    constexpr double student_factor = 1.4;
    if (spread_ < 0) {
        estimate_ = {level.value, HUGE_VAL};
    } else {
        // Weights from the measured variances would bias the value.
        double const earlier_share = 1 / (1 + gain_ * gain_);
        estimate_ = {level.value + earlier_share * (estimate_.value - level.value),
                     student_factor * std::max(level.error, spread_ / gain_)};
    }
    spread_ = level.error;
}

double LatticeSequence::error_after(int levels) const { return spread_ / std::pow(gain_, levels); }

}  // namespace sidis::host
