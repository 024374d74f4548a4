#pragma once

#include "kernels/physics/continuation.hpp"
#include "kernels/stages/query.hpp"

// What a look-up outside the model would have given is unknown. It is estimated from the nearest point
// inside: continued if Q^2 is too low, and frozen at every other edge. No cross section holds this estimate.
namespace sidis::kernels {

/// Turns a radiative query that has been answered into one for its estimated loss, which is zero where the
/// look-up was inside the model.
struct AskLostTail {
    Query query;
    SfRegion domain;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        SfPoint<Real> point = query.load_point(at);
        Tensor<Real> L = select(query.inside_model(at), Real(0.0), Real(1.0)) * query.load_tensor(at, 0);
        if (domain.Q_sq.lo > 0)
            continue_from_edge<Real>(domain.Q_sq.lo, point.Q_sq < domain.Q_sq.lo, point, L);
        auto const nearest = [](Real const& value, Bound const& range) {
            return clamp<Real>(value, range.lo, range.hi);
        };
        query.store_point(
            at, SfPoint<Real>{nearest(point.x, domain.x), nearest(point.z, domain.z),
                              nearest(point.Q_sq, domain.Q_sq), nearest(point.ph_t_sq, domain.ph_t_sq)});
        query.store_tensor(at, 0, L);
    }
};

}  // namespace sidis::kernels
