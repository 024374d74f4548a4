#pragma once

#include <string>

#include "host/base/card/settings.hpp"
#include "host/tasks/asymmetry/harmonics.hpp"

namespace sidis::host {

/// The keys of the cuts that can hide some phi_h or phi, between commas.
std::string azimuthal_cuts(Settings const& settings);

/// The values of phi_h that pass a card's cuts.
class HadronAcceptance {
public:
    explicit HadronAcceptance(kernels::PhaseSpace const& space);

    /// Whether they depend on x, y, z and P_hT.
    bool varies() const { return varies_; }
    /// The means of the harmonics over them, at an event's kinematics.
    Harmonics at(kernels::Variables<double> const& event) const;

private:
    void add_both_signs(Harmonics& sums, kernels::Bound const& size) const;
    void add_what_passes(Harmonics& sums, kernels::Bound const& size, kernels::Variables<double> const& event,
                         kernels::Kinematics<double> kin) const;

    kernels::PhaseSpace space_;  ///< Only with the cuts that depend on cos phi_h.
    kernels::Bound range_;       ///< Of cut.phi_h, starting from -pi to pi.
    bool varies_;
    Harmonics constant_;
};

}  // namespace sidis::host
