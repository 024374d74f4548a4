#pragma once

#include <sidis/constants.hpp>

#include "kernels/model/sf.hpp"

namespace sidis::kernels {

/// Gives each function its own size, power of u, and slopes in four variables that lie in [0, 1].
template <RealNumber Real>
SIDIS_HD void fill_toy_terms(Real const& common, Real const& x, Real const& z, Real const& v, Real const& u,
                             Real const& u_sq, Sf<Real>& F) {
    Real const with_u_power[] = {common, common * u, common * u_sq, common * u * u_sq};

    struct Term {
        int number, power;
        double size;
    };
    constexpr Term terms[sf_count] = {
        {2, 0, 0.5},   {1, 0, 1},    {3, 1, -0.13},   {4, 2, 0.11},   {5, 1, 0.08},   {6, 2, -0.1},
        {7, 1, 0.06},  {8, 1, 0.12}, {9, 2, -0.045},  {10, 3, 0.055}, {11, 0, 0.035}, {12, 1, -0.09},
        {13, 1, 0.07}, {14, 0, 0.3}, {15, 1, -0.075}, {16, 1, 0.14},  {17, 2, 0.04},  {18, 0, -0.05}};
    SIDIS_UNROLL
    for (int index = 0; index < sf_count; ++index) {
        int const i = terms[index].number;
        Real const tilt = i * x + (19 - i) * z + (7 * i % 19) * v + (11 * i % 19) * u_sq;
        F[index] = terms[index].size * with_u_power[terms[index].power] * (1 - tilt * (1.0 / 120));
    }
}

/// A closed-form test set, the same for all targets and hadrons. All 18 functions differ and are non-zero,
/// and the cross section is positive for any polarisation. Reference M3.
template <RealNumber Real>
SIDIS_HD_CALL void toy_functions(SfPoint<Real> const& at, Sf<Real>& F) {
    Real const width = (4 + 5 * at.z * at.z) / 20;
    Real const v = at.Q_sq / (at.Q_sq + 1);
    Real const u_sq = at.ph_t_sq / (at.ph_t_sq + width);
    Real const u = sqrt(u_sq);
    Real const common = v * square(1 - at.x) * (1 - at.x) * square(1 - at.z) * 3 /
                        (PI * width * square(square(1 + at.ph_t_sq / width)));
    fill_toy_terms(common, at.x, at.z, v, u, u_sq, F);
}

}  // namespace sidis::kernels
