#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "kernels/stages/integrate_photon.hpp"

// The deterministic rule on the photon's unit cube.
namespace sidis::host {

struct Box {
    std::array<double, 3> corner, width;

    double volume() const { return width[0] * width[1] * width[2]; }
    std::array<Box, 2> halves(std::size_t axis) const {
        Box lower = *this;
        lower.width[axis] /= 2;
        Box upper = lower;
        upper.corner[axis] += lower.width[axis];
        return {lower, upper};
    }
};

/// The product of 7-point Gauss-Kronrod rules. The first sum is the mean; each of the others is how much
/// that changes if one axis takes the 3-point Gauss-Legendre rule nested in it. An exclusive photon has one
/// node in energy.
std::vector<kernels::CubeNode> kronrod_rule(kernels::PhotonKind kind);

/// Boxes that resolve the peaks of a point's integrand.
std::vector<Box> first_boxes(kernels::PhotonKind kind, kernels::Setup const& setup, double x, double y,
                             double z);

/// An integral has converged when its error is within either of these.
struct Tolerance {
    double relative, absolute;

    double around(double value) const { return std::max(relative * std::abs(value), absolute); }
};

/// What the deterministic rule aims for. The exclusive tail is cheap, and coarse boxes can miss its peak at
/// small -t.
inline Tolerance aim_of_cubature(kernels::PhotonKind kind, Tolerance asked) {
    if (kind == kernels::PhotonKind::exclusive) asked.relative = std::min(asked.relative, 1e-4);
    return asked;
}

/// Throws InputError unless `rel_error` is in (0, 1].
void require_valid_rel_error(double rel_error);

/// An error below this share of the Born cross section is rounding, even if the integral is about zero.
inline constexpr double negligible_share_of_born = 1e-10;

/// Integrates N functions by halving the boxes with the largest errors. The caller applies kronrod_rule to
/// the pending boxes until there are none, so it can batch those of many integrals. The first function sets
/// the scale of the relative tolerance.
template <std::size_t N>
class Cubature {
public:
    using Values = std::array<double, N>;
    using Sums = std::array<Values, kernels::patch_sum_count>;

    /// Each round halves at least `least_splits` boxes.
    Cubature(std::vector<Box> first, Tolerance tolerance, std::size_t least_splits)
        : pending_(std::move(first)), tolerance_(tolerance), least_splits_(least_splits) {}

    std::vector<Box> const& pending() const { return pending_; }
    Values const& value() const { return value_; }
    Values const& error() const { return error_; }

    /// Takes the sums of the pending boxes, in their order.
    void record(std::span<Sums const> sums) {
        for (std::size_t i = 0; i < sums.size(); ++i) leaves_.push_back(make_leaf(pending_[i], sums[i]));
        pending_.clear();
        value_ = error_ = {};
        double all_errors = 0;
        for (Leaf const& leaf : leaves_) {
            for (std::size_t n = 0; n < N; ++n) value_[n] += leaf.value[n], error_[n] += leaf.error[n];
            all_errors += leaf.all_errors;
        }
        double const excess = std::ranges::max(error_) / tolerance_.around(value_[0]);
        if (std::isfinite(all_errors) && excess > 1 && leaves_.size() < most_boxes)
            split_worst(all_errors * std::min(1 - 0.7 / excess, 0.7));
    }

private:
    static constexpr std::size_t most_boxes = 4096;

    struct Leaf {
        Box box;
        Values value{}, error{};
        double all_errors = 0;
        std::size_t worst_axis = 0;
    };

    static Leaf make_leaf(Box const& box, Sums const& sums) {
        Leaf leaf{box};
        std::array<double, 3> by_axis{};
        for (std::size_t n = 0; n < N; ++n) {
            leaf.value[n] = box.volume() * sums[0][n];
            for (std::size_t axis = 0; axis < 3; ++axis) {
                double const change = box.volume() * std::abs(sums[axis + 1][n]);
                leaf.error[n] += change;
                by_axis[axis] += change;
            }
            leaf.all_errors += leaf.error[n];
        }
        leaf.worst_axis = std::max_element(by_axis.begin(), by_axis.end()) - by_axis.begin();
        return leaf;
    }

    void split_worst(double error_to_remove) {
        std::ranges::stable_sort(leaves_, {}, &Leaf::all_errors);
        while (!leaves_.empty() && (error_to_remove > 0 || pending_.size() < 2 * least_splits_)) {
            Leaf const& worst = leaves_.back();
            for (Box const& half : worst.box.halves(worst.worst_axis)) pending_.push_back(half);
            error_to_remove -= worst.all_errors;
            leaves_.pop_back();
        }
    }

    std::vector<Box> pending_;
    std::vector<Leaf> leaves_;
    Tolerance tolerance_;
    std::size_t least_splits_;
    Values value_{}, error_{};
};

}  // namespace sidis::host
