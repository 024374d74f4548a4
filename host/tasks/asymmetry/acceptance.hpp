#pragma once

#include "host/tasks/asymmetry/bins.hpp"
#include "host/tasks/asymmetry/harmonics.hpp"
#include "host/tasks/asymmetry/hidden_azimuths.hpp"

namespace sidis::host {

/// The values of phi_h at which an event would pass a card's cuts and stay in its bin.
class HadronAcceptance {
public:
    HadronAcceptance(Settings const& settings, kernels::PhaseSpace const& space,
                     std::vector<asym::Axis> const& axes = {});

    /// Whether they depend on the event.
    bool varies() const { return method_ != Method::constant; }
    /// The means of the harmonics over them, at an event's other variables.
    Harmonics at(kernels::Variables<double> const& event) const;

private:
    /// From the quickest up: one arc for all events, the arc of the lab window, a search of cos phi_h inside
    /// that arc, and a search of the whole circle.
    enum class Method { constant, window, even_search, search };

    static Method method_for(AzimuthalLimit const& limit, bool collider);
    kernels::Bound arc_of_window(kernels::Kinematics<double> const& kin) const;
    void add_both_signs(Harmonics& sums, kernels::Bound const& size) const;
    /// Calls `add(arc)` for those that pass. Every arc that holds one of the nodes is found.
    template <class Add>
    void search(std::vector<double> nodes, kernels::Variables<double> event, kernels::Kinematics<double> kin,
                Add const& add) const;

    kernels::PhaseSpace space_;  ///< Only with the cuts that a search must test.
    ResidentBinning binning_;    ///< Likewise.
    kernels::Bound range_;       ///< Of cut.phi_h, starting from -pi to pi.
    Method method_ = Method::constant;
    Harmonics constant_;
};

}  // namespace sidis::host
