#include "host/tasks/sampling/map_candidates.hpp"

#include <algorithm>

#include "host/engine/setup/cuts.hpp"

namespace sidis::host {
namespace {

using namespace kernels;

/// Whether a cut is one of those that map_hadron makes limits only about q. Reference S11.
bool is_limited_about_q(Cuts const& cuts, int version) {
    constexpr VariableId always[] = {var_ph_t_sq, var_qt_to_Q, var_phi_h, var_mx_sq, var_t, var_x_F};
    return std::ranges::any_of(always, [&](VariableId id) { return cuts.has(id); }) ||
           (cuts.has(var_r) && version >= 2);
}

/// About q, a cut on phi_h takes the place of the lab window's arc.
bool may_gain_about_beam(PhaseSpace const& space) {
    return hides_part_of_turn(space.cuts, var_lab_phi_h) ||
           (space.cuts.has(var_phi_h) && has_hadron_window(space.setup, space.cuts));
}

int version_that_suits(PhaseSpace const& space) {
    bool const has_new_limit =
        space.cuts.has(var_r) || (space.cuts.has(var_theta_q) && !space.setup.collider);
    return has_new_limit || may_gain_about_beam(space) ? 2 : 1;
}

}  // namespace

std::vector<MapChoices> map_candidates(Engine const& engine, int highest_version) {
    PhaseSpace const& space = engine.space();
    int const version = std::min(version_that_suits(space), highest_version);
    bool const limited_about_q = is_limited_about_q(space.cuts, version);

    std::vector<MapChoices> candidates;
    // Such cuts may do better without the channels that build the hadron about q - k.
    if (limited_about_q && engine.settings().mc.rad_enabled) candidates.push_back({version, no_photon_split});
    candidates.push_back({version, usual_photon_split});
    if (version < 2 || !may_gain_about_beam(space)) return candidates;

    // The first must find the phase space. About the beam it may miss those cuts; about q it may miss the
    // windows of two arms.
    bool const two_arms =
        hides_part_of_turn(space.cuts, var_lab_phi_h) && hides_part_of_turn(space.cuts, var_phi);
    candidates.insert(two_arms || !limited_about_q ? candidates.begin() : candidates.end(),
                      {version, usual_photon_split, 1});
    return candidates;
}

Grid untrained_grid(Engine const& engine) {
    return untrained_grid(engine.settings(), map_candidates(engine).front());
}

}  // namespace sidis::host
