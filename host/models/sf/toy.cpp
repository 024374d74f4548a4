#include "kernels/model/toy.hpp"

#include <algorithm>

#include <sidis/sf_set/toy.hpp>

namespace sidis::sf::set {

Values ToySfSet::values(part::Hadron, Real x, Real z, Real Q_sq, Real ph_t_sq) const {
    kernels::Sf<Real> F{};
    kernels::toy_functions<Real>({x, z, Q_sq, ph_t_sq}, F);
    Values all{};
    std::ranges::copy(F.value, all.begin());
    return all;
}

Values TestSfSet::values(part::Hadron, Real, Real, Real, Real) const {
    Values all{};
    all.fill(1);
    return all;
}

}  // namespace sidis::sf::set
