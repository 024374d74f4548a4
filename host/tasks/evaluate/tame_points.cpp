#include "host/tasks/evaluate/tame_points.hpp"

#include <algorithm>
#include <cmath>

namespace sidis::host {
namespace {

/// Within the range of the SIMD sine and cosine.
bool is_tame(double angle) { return std::abs(angle) < 1e5; }

/// Points `angles` at `copy`, if one has to change. An infinite angle becomes NaN.
void reduce_angles(batch::In& angles, std::vector<double>& copy) {
    if (std::ranges::all_of(angles, is_tame)) return;
    copy.assign(angles.begin(), angles.end());
    for (double& angle : copy) {
        if (!is_tame(angle)) angle = std::atan2(std::sin(angle), std::cos(angle));
    }
    angles = copy;
}

}  // namespace

TamePoints::TamePoints(batch::Points const& given) : points_(given) {
    reduce_angles(points_.phi_h, phi_h_);
    reduce_angles(points_.phi, phi_);
    reduce_angles(points_.phi_k, phi_k_);
}

}  // namespace sidis::host
