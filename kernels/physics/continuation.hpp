#pragma once

#include "kernels/physics/tensor.hpp"

// Structure functions below a model's lowest Q^2, which a photon from the incoming lepton reaches. The model
// is read at its edge, at the same W, z and P_hT, and scaled towards photoproduction; see "Below a model's
// lowest Q^2" in docs/structure-functions.md.
namespace sidis::kernels {

/// GeV^2. It gives the built-in f1 about the measured photoproduction cross section.
inline constexpr double continuation_mass_sq = 0.45;

/// Moves the look-up `at` to the edge in the lanes that are `below` it. A function takes the factor g, and
/// sqrt(r) for each longitudinal photon in it. The contraction is linear, so the leptonic tensor `L` can
/// carry those factors, and the look-up itself stays as it is for every kind of set. Reference M5.
template <RealNumber Real>
SIDIS_HD void continue_from_edge(double edge_Q_sq, Mask<Real> const& below, SfPoint<Real>& at,
                                 Tensor<Real>& L) {
    Real const r = select(below, at.Q_sq * (1 / edge_Q_sq), 1.0);
    Real const g =
        select(below, r * (edge_Q_sq + continuation_mass_sq) / (at.Q_sq + continuation_mass_sq), 1.0);
    Real const one_longitudinal = g * sqrt(r), two_longitudinal = g * r;
    L = {two_longitudinal * L.m00,
         one_longitudinal * L.m01,
         one_longitudinal * L.m02,
         g * L.m11,
         g * L.m12,
         g * L.m22,
         g * L.v0,
         one_longitudinal * L.v1,
         one_longitudinal * L.v2};
    at.x = select(below, edge_Q_sq * at.x / (at.Q_sq * (1 - at.x) + edge_Q_sq * at.x), at.x);
    at.Q_sq = select(below, edge_Q_sq, at.Q_sq);
}

/// Does that for the shifted point of a radiative term, unless the measured point is below the edge too.
template <RealNumber Real>
SIDIS_HD void continue_shifted(Setup const& s, Real const& measured_Q_sq, SfPoint<Real>& shifted,
                               Tensor<Real>& L) {
    Mask<Real> const below = shifted.Q_sq < s.continued_below && measured_Q_sq >= s.continued_below;
    if (s.continued_below > 0 && any(below)) continue_from_edge(s.continued_below, below, shifted, L);
}

}  // namespace sidis::kernels
