#include "host/evaluate/cubature.hpp"

#include <fmt/core.h>

#include <sidis/error.hpp>

namespace sidis::host {
namespace {

/// Each has half of the azimuths.
std::vector<Box> boxes_between(std::vector<double> const& rapidities, std::vector<double> const& energies) {
    std::vector<Box> boxes;
    for (std::size_t i = 1; i < rapidities.size(); ++i) {
        for (std::size_t j = 1; j < energies.size(); ++j) {
            for (double const azimuth : {0.0, 0.5}) {
                boxes.push_back({{rapidities[i - 1], azimuth, energies[j - 1]},
                                 {rapidities[i] - rapidities[i - 1], 0.5, energies[j] - energies[j - 1]}});
            }
        }
    }
    return boxes;
}

/// The unseen hadrons move with the target, so a photon that is soft among them is harder in that direction.
/// rad_f has a peak there, which both nested rules miss alike unless it lies at the corner of small boxes.
struct TargetPeak {
    std::array<double, 2> span;   ///< Of the first two axes, in rapidity and radians.
    std::array<double, 2> place;  ///< On those axes; see kernels::map_photon_direction.
    double width;                 ///< In radians.

    TargetPeak(kernels::Setup const& setup, double x, double y)
        : span{2 * std::asinh(std::sqrt(x * y * setup.S) / (2 * setup.m)), 2 * PI},
          place{std::max(0.5 + 0.5 * std::log(1 - y) / span[0], 0.01), 0.5},
          width(std::sqrt(x)) {}

    /// Adds the box, in pieces that are not too large for their distance from the peak.
    void add_resolved(Box const& box, std::vector<Box>& boxes) const {
        double distance = width;
        std::array<double, 2> size{};
        for (std::size_t axis = 0; axis < 2; ++axis) {
            double const before = box.corner[axis] - place[axis], after = -before - box.width[axis];
            distance = std::max({distance, before * span[axis], after * span[axis]});
            size[axis] = box.width[axis] * span[axis];
        }
        std::size_t const longer = size[0] > size[1] ? 0 : 1;
        if (size[longer] > 10 * distance) {
            for (Box const& half : box.halves(longer)) add_resolved(half, boxes);
        } else {
            boxes.push_back(box);
        }
    }
};

}  // namespace

std::vector<kernels::CubeNode> kronrod_rule() {
    struct Node {
        double at, kronrod, gauss;
    };
    constexpr std::array<Node, 4> from_centre{{{0, 0.450916538658474142, 8.0 / 9},
                                               {0.434243749346802558, 0.401397414775962223, 0},
                                               {0.774596669241483377, 0.268488089868333441, 5.0 / 9},
                                               {0.960491268708020283, 0.104656226026467265, 0}}};
    std::vector<Node> line;
    for (int i = -3; i <= 3; ++i) {
        Node const& node = from_centre.at(std::abs(i));
        line.push_back({(1 + std::copysign(node.at, i)) / 2, node.kronrod / 2, node.gauss / 2});
    }
    std::vector<kernels::CubeNode> rule;
    for (Node const& a : line) {
        for (Node const& b : line) {
            for (Node const& c : line) {
                double const weight = a.kronrod * b.kronrod * c.kronrod;
                auto const change = [&](Node const& node) {
                    return weight * (1 - node.gauss / node.kronrod);
                };
                rule.push_back({{a.at, b.at, c.at}, {weight, change(a), change(b), change(c)}});
            }
        }
    }
    return rule;
}

std::vector<kernels::CubeNode> lattice_rule(int level) {
    // The generators (1, a, b) that minimise the P2 criterion with weights 0.3, by exhaustive search.
    constexpr std::array<std::array<int, 2>, lattice_levels> generators{
        {{7, 9}, {29, 45}, {123, 221}, {397, 577}}};
    auto const [a, b] = generators.at(level);
    int const count = 32 << (2 * level);
    double const step = 1.0 / count;
    std::vector<kernels::CubeNode> rule;
    rule.reserve(count);
    for (int i = 0; i < count; ++i)
        rule.push_back({{i * step, (i * a % count) * step, (i * b % count) * step}, {step}});
    return rule;
}

std::vector<Box> first_boxes(kernels::PhotonKind kind, kernels::Setup const& setup, double x, double y) {
    // Wide angles, in the middle, and the dead cones, at the ends, take little of the rapidity axis.
    if (kind == kernels::PhotonKind::hard) return boxes_between({0, 0.375, 0.5, 0.625, 1}, {0, 0.75, 1});
    TargetPeak const peak(setup, x, y);
    std::vector<double> rapidities{0, 0.125, 0.3125, 0.4375, 0.5, 0.5625, 0.6875, 0.875, 1, peak.place[0]};
    std::ranges::sort(rapidities);
    std::vector<Box> boxes;
    for (Box const& box : boxes_between(rapidities, {0, 1})) peak.add_resolved(box, boxes);
    return boxes;
}

void require_valid_rel_error(double rel_error) {
    if (rel_error > 0 && rel_error <= 1) return;
    throw InputError(
        fmt::format("rel_error {}: a relative error must be above 0 and at most 1. Try 1e-3.", rel_error));
}

}  // namespace sidis::host
