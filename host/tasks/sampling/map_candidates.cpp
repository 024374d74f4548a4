#include "host/tasks/sampling/map_candidates.hpp"

#include <algorithm>

#include "host/engine/setup/cuts.hpp"

namespace sidis::host {

std::vector<kernels::MapChoices> map_candidates(Engine const& engine, int highest_version) {
    using namespace kernels;
    Cuts const& cuts = engine.space().cuts;
    bool const lab_window = hides_part_of_turn(cuts, var_lab_phi_h);
    bool const gains_from_2 =
        lab_window || cuts.has(var_r) || (cuts.has(var_theta_q) && !engine.space().setup.collider);
    int const version = std::min(gains_from_2 ? 2 : 1, highest_version);

    std::vector<MapChoices> candidates;
    if (lab_window && version >= 2) candidates.push_back({version, usual_photon_split, 1});
    // Cuts that are limits only when the hadron is built first may do better without the photon-first
    // channels.
    constexpr VariableId about_q[] = {var_ph_t_sq, var_qt_to_Q, var_phi_h, var_mx_sq, var_t, var_x_F};
    bool const limited_about_q = std::ranges::any_of(about_q, [&](VariableId id) { return cuts.has(id); }) ||
                                 (cuts.has(var_r) && version >= 2);
    if (limited_about_q && engine.settings().mc.rad_enabled) candidates.push_back({version, no_photon_split});
    candidates.push_back({version, usual_photon_split});
    // A lab window gives those cuts no limits, and so may find nothing.
    if (lab_window && limited_about_q && !hides_part_of_turn(cuts, var_phi))
        std::rotate(candidates.begin(), candidates.begin() + 1, candidates.end());
    return candidates;
}

Grid untrained_grid(Engine const& engine) {
    return untrained_grid(engine.settings(), map_candidates(engine).front());
}

}  // namespace sidis::host
