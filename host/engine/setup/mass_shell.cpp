#include "host/engine/setup/mass_shell.hpp"

#include <algorithm>
#include <cmath>

#include "host/engine/setup/event_layout.hpp"
#include "host/engine/setup/phase_space.hpp"
#include "kernels/physics/lab_frame.hpp"

namespace sidis::host {
namespace {

/// In the order of momentum_layout.
enum Particle { particle_p, particle_k1, particle_q, particle_k2, particle_ph, particle_k, particle_count };

bool fits_a_float(double value) { return static_cast<float>(value) == value; }

void set_energy(std::array<double, 4>& p, double mass) {
    p[0] = std::sqrt(mass * mass + p[1] * p[1] + p[2] * p[2] + p[3] * p[3]);
}

}  // namespace

MassShell::MassShell(Settings const& settings)
    : lepton_mass_(mass(settings.beams.lepton)), hadron_mass_(mass(settings.beams.hadron)) {
    kernels::Setup const setup = make_setup(settings);
    auto const target = kernels::lab_target<double>(setup), beam = kernels::lab_beam<double>(setup);
    target_ = {target.energy, 0, 0, target.pz};
    beam_ = {beam.energy, 0, 0, beam.pz};
}

void MassShell::restore(EventBatch& batch) {
    EventLayout const layout = momentum_layout();
    columns_.resize(layout.size());
    for (std::size_t i = 0; i < layout.size(); ++i) {
        Column& column = *std::ranges::find(batch.columns, layout[i].name, &Column::name);
        auto const stored = std::get<std::span<double const>>(column.values);
        columns_[i].assign(stored.begin(), stored.end());
        column.values = std::span<double const>(columns_[i]);
    }
    for (std::size_t row = 0; row < batch.size; ++row) {
        std::array<Momentum, particle_count> p{};
        for (std::size_t i = 0; i < layout.size(); ++i) p[i / 4][i % 4] = columns_[i][row];
        // By value, since a merge or an earlier conversion may have stored such events as doubles.
        if (!std::ranges::all_of(p[particle_k2], fits_a_float)) continue;
        p[particle_p] = target_;
        p[particle_k1] = beam_;
        set_energy(p[particle_k2], lepton_mass_);
        set_energy(p[particle_ph], hadron_mass_);
        set_energy(p[particle_k], 0);
        std::ranges::transform(beam_, p[particle_k2], p[particle_q].begin(), std::minus());
        for (std::size_t i = 0; i < layout.size(); ++i) columns_[i][row] = p[i / 4][i % 4];
    }
}

}  // namespace sidis::host
