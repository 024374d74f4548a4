#include <sidis/cross_section.hpp>

#include "host/tasks/library/point.hpp"

namespace sidis::xs {

using host::MeasuredPoint;

Parts born_parts(kin::Kinematics const& kin, sf::SfSet const& sf) {
    return MeasuredPoint(kin).elastic(sf, {1, 0});
}

Parts amm_parts(kin::Kinematics const& kin, sf::SfSet const& sf) {
    MeasuredPoint const point(kin);
    return point.elastic(sf, {0, non_radiative_factors(point.setup, point.kin).pauli});
}

Parts nrad_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options) {
    MeasuredPoint const point(kin, options);
    return point.elastic(sf, non_radiative_factors(point.setup, point.kin));
}

Parts rad_parts(kin::KinematicsRad const& kin, sf::SfSet const& sf, Options const& options) {
    MeasuredPoint const point(kin, sf, options);
    return point.radiative(sf, point.emit(point.direction(kin), kin.R));
}

Parts rad_f_parts(kin::KinematicsRad const& kin, sf::SfSet const& sf, Options const& options) {
    MeasuredPoint const point(kin, sf, options);
    host::SpinEmission const emission = point.emit(point.direction(kin), kin.R);
    return host::add_scaled(point.radiative(sf, emission), -emission.eikonal, point.elastic(sf, {1, 0}));
}

Real delta_VS(kin::Kinematics const& kin, Real soft_threshold) {
    MeasuredPoint const point(kin, {soft_threshold});
    return soft_factor(point.setup, point.kin).delta_VS(point.setup, soft_threshold);
}

Real delta_VR(kin::Kinematics const& kin) { return delta_VS(kin, HUGE_VAL); }

Real delta_vac_lep(kin::Kinematics const& kin) {
    return kernels::delta_leptons(MeasuredPoint(kin).kin.lepton.Q_sq);
}

Real delta_vac_had(kin::Kinematics const& kin) {
    return kernels::delta_hadrons(MeasuredPoint(kin).kin.lepton.Q_sq);
}

}  // namespace sidis::xs
