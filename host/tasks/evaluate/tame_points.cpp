#include "host/tasks/evaluate/tame_points.hpp"

#include <algorithm>
#include <cmath>

namespace sidis::host {
namespace {

/// Within the range of the SIMD sine and cosine.
bool is_tame(double angle) { return std::abs(angle) < 1e5; }

/// Returns whether it had to point `angles` at `copy`. An infinite angle becomes NaN.
bool reduce_angles(batch::In& angles, std::vector<double>& copy) {
    if (std::ranges::all_of(angles, is_tame)) return false;
    copy.assign(angles.begin(), angles.end());
    for (double& angle : copy) {
        if (!is_tame(angle)) angle = std::atan2(std::sin(angle), std::cos(angle));
    }
    angles = copy;
    return true;
}

}  // namespace

TamePoints::TamePoints(batch::Points const& given) : points_(given) {
    reduce_angles(points_.phi_k, phi_k_);  // a NaN here fails the test of R
    bool const new_phi_h = reduce_angles(points_.phi_h, phi_h_), new_phi = reduce_angles(points_.phi, phi_);
    if (!new_phi_h && !new_phi) return;

    // A NaN in x puts the point outside the phase space. Arrays that differ in length are refused later.
    x_.assign(given.x.begin(), given.x.end());
    for (std::size_t i = 0; i < std::min({x_.size(), given.phi_h.size(), given.phi.size()}); ++i) {
        if (std::isnan(points_.phi_h[i] + points_.phi[i])) x_[i] = std::nan("");
    }
    points_.x = x_;
}

}  // namespace sidis::host
