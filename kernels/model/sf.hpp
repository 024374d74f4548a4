#pragma once

#include <sidis/sf_names.hpp>

#include "kernels/math/bound.hpp"
#include "kernels/math/scalar.hpp"

namespace sidis::kernels {

inline constexpr int sf_count = 18;

template <RealNumber Real>
struct SfPoint {
    Real x, z, Q_sq, ph_t_sq;
};

/// A box in the arguments of the structure functions.
struct SfRegion {
    Bound x, z, Q_sq, ph_t_sq;
};

/// Which spins can be non-zero. It is the same for all points of a run, and the rest is not computed.
struct Polarised {
    bool beam, target;
};

/// The structure functions in GeV^-2, indexed by sf::Index. Those of an unpolarised target, and F_LU, are
/// always set; the other UL and UT ones need a polarised target, and the LL and LT ones a beam too.
template <RealNumber Real>
struct Sf {
    Real value[sf_count];
    Mask<Real> inside;  ///< Of the model's domain.

    SIDIS_HD Real& operator[](int i) { return value[i]; }
    SIDIS_HD Real const& operator[](int i) const { return value[i]; }
};

SIDIS_HD constexpr bool needs_target_spin(int index) {
    return index >= sf::F_UL_sin_phih && index != sf::F_LU_sin_phih;
}

SIDIS_HD constexpr bool is_computed(int index, Polarised polarised) {
    return !needs_target_spin(index) || (polarised.target && (index < sf::F_LL || polarised.beam));
}

}  // namespace sidis::kernels
