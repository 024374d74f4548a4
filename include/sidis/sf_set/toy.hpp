#pragma once

#include <sidis/sf_set.hpp>

/// Sets for tests, the same for all targets and hadrons.
namespace sidis::sf::set {

/// The card's `toy`: all 18 functions differ and are non-zero, and the cross section is positive.
class ToySfSet final : public JointSfSet {
public:
    explicit ToySfSet(part::Nucleus target_kind = part::Nucleus::P) : JointSfSet(target_kind) {}
    Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override;
};

/// The card's `test`: every function is 1.
class TestSfSet final : public JointSfSet {
public:
    explicit TestSfSet(part::Nucleus target_kind = part::Nucleus::P) : JointSfSet(target_kind) {}
    Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override;
};

}  // namespace sidis::sf::set
