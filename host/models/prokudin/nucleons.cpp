#include "host/models/prokudin/nucleons.hpp"

namespace sidis::host {

std::vector<NucleonShare> nucleon_shares(part::Nucleus target) {
    switch (target) {
        // 1 - 1.5 times a D state of 5%.
        case part::Nucleus::D: return {{false, 0.5, 0.925}, {true, 0.5, 0.925}};
        // Bissey et al., hep-ph/0109069.
        case part::Nucleus::HE3: return {{false, 2.0 / 3, -0.028}, {true, 1.0 / 3, 0.86}};
        default: return {{target == part::Nucleus::N, 1, 1}};
    }
}

void set_nucleons(kernels::ModelView& view, part::Nucleus target, std::bitset<sf::COUNT> selected) {
    view.nucleon_count = 0;
    for (NucleonShare const& share : nucleon_shares(target)) {
        kernels::NucleonView& nucleon = view.nucleons[view.nucleon_count++];
        nucleon.neutron = share.neutron;
        for (int i = 0; i < kernels::sf_count; ++i) {
            double const weight = share.abundance * (kernels::needs_target_spin(i) ? share.polarisation : 1);
            nucleon.factor[i] = selected[static_cast<std::size_t>(i)] ? weight : 0;
        }
    }
}

void set_whole_target(kernels::ModelView& view, part::Nucleus target, std::bitset<sf::COUNT> selected) {
    set_nucleons(view, target == part::Nucleus::N ? target : part::Nucleus::P, selected);
}

}  // namespace sidis::host
