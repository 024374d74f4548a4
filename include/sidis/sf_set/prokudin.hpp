#pragma once

#include <memory>

#include <sidis/sf_set.hpp>
#include <sidis/sf_set/prokudin_parameters.hpp>

namespace sidis::sf::set {

/// The Gaussian, Wandzura-Wilczek-type model of Bastami et al., JHEP 06 (2019) 007. It needs no data files.
/// A nucleus is given per nucleon. Kaons have no Collins terms, and K0 throws InputError.
class ProkudinSfSet final : public JointSfSet {
public:
    ProkudinSfSet() : ProkudinSfSet(part::Nucleus::P) {}
    explicit ProkudinSfSet(part::Nucleus target_kind, ProkudinParameters const& parameters = {});
    ~ProkudinSfSet() override;

    Domain domain() const override;
    Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override;

private:
    struct State;
    std::unique_ptr<State const> state_;
};

}  // namespace sidis::sf::set
