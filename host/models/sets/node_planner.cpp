#include "host/models/sets/node_planner.hpp"

#include <algorithm>
#include <cmath>

namespace sidis::host {
namespace {

using kernels::Scale;

constexpr PerSfAxis<Scale> TABLE_SCALES = {Scale::logit, Scale::log, Scale::logit, Scale::sqrt};
constexpr std::size_t SURVEY_POINTS = 129, SURVEY_PROBES = 3;
/// GeV. Samples of P_hT are evenly spaced below it and logarithmically above.
constexpr double SOFT_MOMENTUM = 0.5;

/// Errors count as relative down to this share of a line's largest cross section, and as absolute below.
constexpr double RELEVANT_SHARE = 0.15;
/// Along x and z the relative error still grows by no more than this, nearly down to nothing.
constexpr double RARE_ALLOWANCE = 100;
/// How much an error counts where only radiation reaches.
constexpr double SHIFTED_WEIGHT = 0.1;
/// The largest error of the interpolation is this times the third derivative times the step cubed.
constexpr double ERROR_FACTOR = 0.016;
/// Limits the step's change with the coordinate, since a long interval magnifies its neighbour's slope.
constexpr double STEP_GROWTH = 0.7;

std::vector<double> survey_nodes(SfAxis axis, sf::Range const& range) {
    if (axis != ph_t_sq_axis)
        return GridAxis::even(TABLE_SCALES[axis], range.lo, range.hi, SURVEY_POINTS).nodes();
    std::vector<double> nodes(SURVEY_POINTS);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        nodes[i] = probe_point(axis, range, static_cast<double>(i) / (SURVEY_POINTS - 1)).value;
    }
    return nodes;
}

std::vector<double> survey_probes(SfAxis axis, sf::Range range) {
    if (axis == ph_t_sq_axis)
        range.hi = std::min(range.hi, kernels::square(std::sqrt(range.lo) + 3 * SOFT_MOMENTUM));
    std::vector<double> probes(SURVEY_PROBES);
    for (std::size_t i = 0; i < probes.size(); ++i) {
        probes[i] = probe_point(axis, range, (static_cast<double>(i) + 0.5) / SURVEY_PROBES).value;
    }
    return probes;
}

/// Turns a structure function into a rough cross section for each survey point.
double survey_measure(SfAxis axis, double value) {
    switch (axis) {
        case x_axis: return 1 - value;
        case z_axis: return value * (1 - value);
        case ph_t_sq_axis: return value + SOFT_MOMENTUM * SOFT_MOMENTUM;
        default: return 1;
    }
}

/// The largest among the functions, from four points that start at `first`.
double third_derivative(std::vector<double> const& at, std::vector<sf::Values> const& line,
                        std::size_t first) {
    sf::Values sum{};
    for (std::size_t i = first; i < first + 4; ++i) {
        double weight = 6;
        for (std::size_t j = first; j < first + 4; ++j) weight /= i == j ? 1 : at[i] - at[j];
        for (std::size_t f = 0; f < sf::COUNT; ++f) sum[f] += weight * line[i][f];
    }
    return largest_size(sum);
}

}  // namespace

ProbePoint probe_point(SfAxis axis, sf::Range const& range, double u) {
    ProbePoint point{range.lo + u * (range.hi - range.lo), range.hi - range.lo};
    if (axis == x_axis || axis == Q_sq_axis) {
        double const span = std::log(range.hi / range.lo), value = range.lo * std::exp(u * span);
        point = {value, value * span};
    } else if (axis == ph_t_sq_axis) {
        double const start = std::asinh(std::sqrt(range.lo) / SOFT_MOMENTUM);
        double const span = std::asinh(std::sqrt(range.hi) / SOFT_MOMENTUM) - start, angle = start + u * span;
        point = {kernels::square(SOFT_MOMENTUM * std::sinh(angle)),
                 SOFT_MOMENTUM * SOFT_MOMENTUM * std::sinh(2 * angle) * span};
    }
    point.value = std::clamp(point.value, range.lo, range.hi);
    return point;
}

NodePlanner::NodePlanner(SampledSets const& sets, TableBox const& box, RunOptions const& options)
    : box_(box) {
    for (SfAxis const axis : SF_AXES) surveys_[axis] = survey(axis, sets, options);
}

NodePlanner::Survey NodePlanner::survey(SfAxis axis, SampledSets const& sets,
                                        RunOptions const& options) const {
    PerSfAxis<std::vector<double>> nodes;
    for (SfAxis const dim : SF_AXES) {
        nodes[dim] =
            dim == axis ? survey_nodes(dim, box_.whole[dim]) : survey_probes(dim, box_.measured[dim]);
    }
    std::vector<std::vector<sf::Values>> lines(
        sets.nucleons.size() * SURVEY_PROBES * SURVEY_PROBES * SURVEY_PROBES,
        std::vector<sf::Values>(SURVEY_POINTS));
    sample_nodes(sets, nodes, "surveying", options,
                 [&](std::size_t line, auto const& node, sf::Values const& values) {
                     for (SfAxis const dim : SF_AXES)
                         line = dim == axis ? line : line * SURVEY_PROBES + node[dim];
                     lines[line][node[axis]] = values;
                 });

    std::vector<double> const& along = nodes[axis];
    auto const is_measured = [&](std::size_t i) {
        return along[std::min(i + 1, SURVEY_POINTS - 1)] >= box_.measured[axis].lo &&
               along[std::max<std::size_t>(i, 1) - 1] <= box_.measured[axis].hi;
    };
    Survey result{{}, std::vector<double>(SURVEY_POINTS)};
    for (double const value : along)
        result.coordinates.push_back(kernels::coordinate(TABLE_SCALES[axis], value));

    for (std::vector<sf::Values> const& line : lines) {
        double peak = 0;
        for (std::size_t i = 0; i < SURVEY_POINTS; ++i) {
            if (is_measured(i)) peak = std::max(peak, largest_size(line[i]) * survey_measure(axis, along[i]));
        }
        if (peak < 1e-200) continue;
        for (std::size_t i = 0; i < SURVEY_POINTS; ++i) {
            double const own = largest_size(line[i]);
            double floor = RELEVANT_SHARE * peak / survey_measure(axis, along[i]);
            // Large x and z are rare, but have bins of their own.
            if (is_measured(i) && (axis == x_axis || axis == z_axis))
                floor = std::min(floor, RARE_ALLOWANCE * own + 1e-5 * floor);
            std::size_t const first = std::clamp<std::size_t>(i, 1, SURVEY_POINTS - 3) - 1;
            result.roughness[i] += third_derivative(result.coordinates, line, first) / (own + floor) *
                                   (is_measured(i) ? 1 : SHIFTED_WEIGHT) / static_cast<double>(lines.size());
        }
    }
    return result;
}

GridAxis NodePlanner::plan_axis(SfAxis axis, double tolerance) const {
    auto const& [at, roughness] = surveys_[axis];
    std::vector<double> step(SURVEY_POINTS, (at.back() - at.front()) / 3);
    for (std::size_t i = 0; i < SURVEY_POINTS; ++i) {
        double const wanted = std::cbrt(tolerance / (ERROR_FACTOR * roughness[i] + 1e-200));
        for (std::size_t j = 0; j < SURVEY_POINTS; ++j) {
            step[j] = std::min(step[j], wanted + STEP_GROWTH * std::abs(at[i] - at[j]));
        }
    }
    // The number of steps up to each survey point.
    std::vector<double> steps(SURVEY_POINTS);
    for (std::size_t i = 1; i < SURVEY_POINTS; ++i)
        steps[i] = steps[i - 1] + 2 * (at[i] - at[i - 1]) / (step[i] + step[i - 1]);

    constexpr double most_intervals = 400;
    auto const intervals = static_cast<int>(std::clamp(std::round(steps.back()), 3.0, most_intervals));
    std::vector<double> nodes = {box_.whole[axis].lo};
    for (int n = 1; n < intervals; ++n) {
        double const wanted = steps.back() * n / intervals;
        auto const i = static_cast<std::size_t>(std::ranges::upper_bound(steps, wanted) - steps.begin());
        double const share = (wanted - steps[i - 1]) / (steps[i] - steps[i - 1]);
        nodes.push_back(variable_at(TABLE_SCALES[axis], std::lerp(at[i - 1], at[i], share)));
    }
    nodes.push_back(box_.whole[axis].hi);
    return GridAxis::uneven(TABLE_SCALES[axis], std::move(nodes));
}

PerSfAxis<GridAxis> NodePlanner::axes(double tolerance) const {
    return {plan_axis(x_axis, tolerance), plan_axis(Q_sq_axis, tolerance), plan_axis(z_axis, tolerance),
            plan_axis(ph_t_sq_axis, tolerance)};
}

double NodePlanner::node_count(double tolerance) const {
    double count = 1;
    for (GridAxis const& axis : axes(tolerance)) count *= static_cast<double>(axis.size());
    return count;
}

}  // namespace sidis::host
