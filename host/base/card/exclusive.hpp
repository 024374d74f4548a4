#pragma once

#include <string>

#include "host/base/card/settings.hpp"

// Which reactions have an exclusive tail. Reference E1.
namespace sidis::host {

struct ExclusiveReaction {
    part::Nucleus target;
    part::Hadron hadron;
    double M;  ///< The target's mass in the kinematics.

    /// Whether the target has that nucleon, and it gives the hadron beside one other nucleon.
    bool occurs_on(bool neutron) const;
    bool occurs() const { return occurs_on(false) || occurs_on(true); }
    double recoil_mass() const;
    /// The tail is a sum over nucleons, so it cannot go with such a target.
    bool has_whole_deuteron() const { return M == MASS_D; }
    /// A hyperon recoils against these. There is a tail, but no model of it.
    bool lacks_model() const { return hadron == part::Hadron::K_P || hadron == part::Hadron::K_0; }
};

inline ExclusiveReaction exclusive_reaction(BeamSettings const& beams) {
    return {beams.target, beams.hadron, beams.target_mass};
}

/// Checks the tail's keys, finds its table, and turns its events on. Returns a note, or nothing. Throws
/// InputError.
std::string resolve_exclusive(Settings& settings, Task task);

}  // namespace sidis::host
