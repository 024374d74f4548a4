#include "host/tasks/evaluate/cubature.hpp"

#include <fmt/format.h>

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

/// A narrow peak on the axis of q, which both nested rules miss alike unless the boxes about it are small.
/// - rad_f has one along the target. The unseen hadrons move with it, so a photon that is soft among them is
///   harder in that direction.
/// - rad has one along q, where a hard photon changes the hadron's transverse momentum by only a GeV or so.
struct AxisPeak {
    std::array<double, 2> span;   ///< Of the first two axes, in rapidity and radians.
    std::array<double, 2> place;  ///< On those axes; see kernels::map_photon_direction.
    double width;                 ///< In radians.

    AxisPeak(bool along_target, kernels::Setup const& setup, double x, double y) {
        double const Q = std::sqrt(x * y * setup.S);
        span = {2 * kernels::lepton_rapidity(setup, Q, std::hypot(Q, 2 * setup.m)), 2 * PI};
        double const from_middle = std::min(-0.5 * std::log(1 - y) / span[0], 0.49);
        place = {along_target ? 0.5 - from_middle : 0.5 + from_middle, 0.5};
        width = along_target ? std::sqrt(x) : 1.5 / Q;
    }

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

std::vector<kernels::CubeNode> kronrod_rule(kernels::PhotonKind kind) {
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
    std::vector<Node> const energies =
        kind == kernels::PhotonKind::exclusive ? std::vector<Node>{{0.5, 1, 1}} : line;
    std::vector<kernels::CubeNode> rule;
    for (Node const& a : line) {
        for (Node const& b : line) {
            for (Node const& c : energies) {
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

std::vector<Box> first_boxes(kernels::PhotonKind kind, kernels::Setup const& setup, double x, double y,
                             double z) {
    bool const soft = kind == kernels::PhotonKind::soft;
    AxisPeak peak(soft, setup, x, y);
    // Wide angles, in the middle, and the dead cones, at the ends, take little of the rapidity axis.
    std::vector<double> rapidities{0, 0.375, 0.5, 0.625, 1}, energies{0, 0.75, 1};
    if (soft) {
        rapidities = {0, 0.125, 0.3125, 0.4375, 0.5, 0.5625, 0.6875, 0.875, 1, peak.place[0]};
        std::ranges::sort(rapidities);
        energies = {0, 1};
    } else if (kind == kernels::PhotonKind::exclusive) {
        // The photon takes all that the hadron leaves, so along q it brings Q^2 down to z Q^2.
        peak.width = 0.5 * std::min(peak.width, std::sqrt(z));
        rapidities = {0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1};
        energies = {0, 1};
    }
    std::vector<Box> boxes;
    for (Box const& box : boxes_between(rapidities, energies)) peak.add_resolved(box, boxes);
    return boxes;
}

void require_valid_rel_error(double rel_error) {
    if (rel_error > 0 && rel_error <= 1) return;
    throw InputError(
        fmt::format("rel_error {}: a relative error must be above 0 and at most 1. Try 1e-3.", rel_error));
}

}  // namespace sidis::host
