#pragma once

#include "kernels/physics/continuation.hpp"
#include "kernels/stages/query.hpp"

// What a look-up outside the model would have given is unknown. It is estimated from the nearest point
// inside: continued if Q^2 is too low, with the usual fall towards large x, z and ph_t_sq, and frozen at
// every other edge. No cross section holds this estimate. Reference M6.
namespace sidis::kernels {

/// The rough shape of F_UUT from `edge` out to `at`: (1 - x)^3 (1 - z)/z, times the Gaussian in ph_t of
/// partons with 0.25 GeV^2 and hadrons with 0.2 GeV^2. Frozen functions would overstate a loss many times.
template <RealNumber Real>
SIDIS_HD Real fall_beyond(SfPoint<Real> const& edge, SfPoint<Real> const& at) {
    auto const share_left = [](Real const& from, Real const& to) {
        return select(to > from && from < 1, max(1 - to, 0.0) / (1 - from), 1.0);
    };
    Real const in_x = share_left(edge.x, at.x);
    Real const in_z = share_left(edge.z, at.z) * min(edge.z / at.z, 1.0);
    Real const width = 0.2 + 0.25 * square(at.z);
    return in_x * in_x * in_x * in_z * exp(max((edge.ph_t_sq - at.ph_t_sq) / width, -600.0));
}

/// Turns a radiative query that has been answered into one for its estimated loss, which is zero where the
/// look-up was inside the model.
struct AskLostTail {
    Query query;
    SfRegion domain;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        SfPoint<Real> point = load_look_up(at, query.columns);
        Tensor<Real> L = select(query.inside_model(at), Real(0.0), Real(1.0)) * query.load_tensor(at, 0);
        if (domain.Q_sq.lo > 0)
            continue_from_edge<Real>(domain.Q_sq.lo, point.Q_sq < domain.Q_sq.lo, point, L);
        auto const nearest = [](Real const& value, Bound const& range) {
            return clamp<Real>(value, range.lo, range.hi);
        };
        SfPoint<Real> const edge{nearest(point.x, domain.x), nearest(point.z, domain.z),
                                 nearest(point.Q_sq, domain.Q_sq), nearest(point.ph_t_sq, domain.ph_t_sq)};
        store_look_up(at, query.columns, edge);
        query.store_tensor(at, 0, fall_beyond(edge, point) * L);
    }
};

}  // namespace sidis::kernels
