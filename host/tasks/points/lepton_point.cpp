#include "host/tasks/points/lepton_point.hpp"

namespace sidis::host {

LeptonPoint complete_lepton_point(LeptonPair given, double first, double second, LeptonBeam const& beam) {
    LeptonPoint point{};
    point[given[0]] = first;
    point[given[1]] = second;
    auto const lacks = [&](LeptonVariable variable) { return given[0] != variable && given[1] != variable; };
    auto& [x, y, Q_sq, W_sq] = point;
    double const S = beam.S, M_sq = beam.target_mass * beam.target_mass;

    if (lacks(lepton_Q_sq)) {
        Q_sq = lacks(lepton_W_sq) ? x * y * S
               : lacks(lepton_y)  ? (W_sq - M_sq) * x / (1 - x)
                                  : y * S - (W_sq - M_sq);
    }
    if (lacks(lepton_x)) x = Q_sq / (lacks(lepton_y) ? W_sq - M_sq + Q_sq : y * S);
    if (lacks(lepton_y)) y = Q_sq / (x * S);
    if (lacks(lepton_W_sq)) W_sq = M_sq + Q_sq * (1 - x) / x;
    return point;
}

}  // namespace sidis::host
