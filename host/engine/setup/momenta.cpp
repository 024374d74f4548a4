#include "host/engine/setup/momenta.hpp"

#include "host/engine/setup/event_layout.hpp"
#include "host/engine/setup/phase_space.hpp"

namespace sidis::host {

void MomentumBuilder::complete(EventBatch& batch) {
    EventLayout const layout = momentum_layout(true);
    if (batch.has(layout.front().name) && batch.has(layout.back().name)) return;

    kernels::Setup const setup = make_setup(settings_);
    auto const x = batch.reals("x"), y = batch.reals("y"), z = batch.reals("z"),
               ph_t_sq = batch.reals("ph_t_sq");
    auto const phi_h = batch.reals("phi_h"), phi = batch.reals("phi");
    auto const tau = batch.reals("tau"), phi_k = batch.reals("phi_k"), R = batch.reals("R");
    values_.resize(layout.size() * batch.size);
    for (std::size_t i = 0; i < batch.size; ++i) {
        kernels::FourVector<double> momenta[kernels::particle_count];
        kernels::lab_momenta(setup, {x[i], y[i], z[i], ph_t_sq[i], phi_h[i], phi[i]}, tau[i], phi_k[i], R[i],
                             momenta);
        std::size_t column = 0;
        for (auto const& p : momenta) {
            for (double const component : {p.energy, p.px, p.py, p.pz})
                values_[column++ * batch.size + i] = component;
        }
    }
    for (std::size_t column = 0; column < layout.size(); ++column) {
        if (batch.has(layout[column].name)) continue;
        batch.columns.push_back({layout[column].name, layout[column].unit,
                                 std::span<double const>(values_).subspan(column * batch.size, batch.size)});
    }
}

}  // namespace sidis::host
