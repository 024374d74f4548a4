#include "host/engine/setup/event_layout.hpp"

#include <algorithm>

namespace sidis::host {

EventLayout momentum_layout(bool with_photon) {
    EventLayout layout;
    int quantity = kernels::col_momenta;
    for (std::string const particle : {"p", "k1", "q", "k2", "ph", "k"}) {
        if (particle == "k" && !with_photon) break;
        for (char const* component : {"_E", "_px", "_py", "_pz"})
            layout.push_back({particle + component, "GeV", quantity++});
    }
    return layout;
}

EventLayout event_layout(Settings const& settings, bool has_both_nucleons) {
    using namespace kernels;
    EventLayout layout{{"type", "1", col_type},     {"weight", "1", col_event_weight},
                       {"x", "1", col_x},           {"y", "1", col_y},
                       {"z", "1", col_z},           {"ph_t_sq", "GeV^2", col_ph_t_sq},
                       {"phi_h", "rad", col_phi_h}, {"phi", "rad", col_phi},
                       {"tau", "1", col_tau},       {"phi_k", "rad", col_phi_k},
                       {"R", "GeV^2", col_R}};
    auto const add = [&](EventLayout const& more) { layout.insert(layout.end(), more.begin(), more.end()); };
    FileSettings const& file = settings.file;
    if (settings.mc.flip_beam > 0 || settings.mc.flip_target > 0) {
        add({{"beam_spin", "1", col_beam_spin}, {"target_spin", "1", col_target_spin}});
    }
    if (has_both_nucleons) add({{"nucleon", "PDG code", col_nucleon}});
    if (settings.beams.vertex_z || settings.beams.raster_radius) {
        add({{"vx", "cm", col_vertex}, {"vy", "cm", col_vertex + 1}, {"vz", "cm", col_vertex + 2}});
    }
    if (file.write_momenta) add(momentum_layout(file.write_photon));
    for (int i = 0; file.write_sf_set && i < sf_count; ++i)
        add({{std::string(sf::NAMES[i]), "GeV^-2", col_sf + i}});
    if (file.write_mc_coords) {
        for (int i = 0; i < axis_count; ++i)
            add({{"mc_coord_" + std::to_string(i), "1", col_coordinates + i}});
        add({{"mc_jac", "GeV^2 or GeV^4", col_map_jacobian}, {"mc_channel", "1", col_channel}});
    }
    return layout;
}

bool has_quantity(EventLayout const& layout, int quantity) {
    return std::any_of(layout.begin(), layout.end(),
                       [&](EventColumn const& c) { return c.quantity == quantity; });
}

}  // namespace sidis::host
