#pragma once

#include "host/io/events/particle_record.hpp"
#include "host/io/text/pen.hpp"

namespace sidis::host {

/// Writes px, py, pz, E and the mass, which is the order of both LUND and HepMC3. Those of the beams, and the
/// masses of the other real particles, are formatted once.
class MomentumText {
public:
    [[gnu::always_inline]] void write(Pen& pen, Particle const& particle, Momenta const& momenta) {
        auto const& [px, py, pz, E, mass] = momenta[particle.name];
        if (particle.incoming()) {
            pen.write(beams_[particle.name].of({px, py, pz, E, mass}));
        } else if (particle.mass) {
            pen.write(std::array{px, py, pz, E}, masses_[particle.name].of({mass}));
        } else {
            pen.write(std::array{px, py, pz, E, mass});
        }
    }

private:
    std::array<RepeatedNumbers<5>, Particle::nucleon + 1> beams_;
    std::array<RepeatedNumbers<1>, Particle::names> masses_;
};

}  // namespace sidis::host
