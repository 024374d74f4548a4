#include "host/io/events/particle_record.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace sidis::host {
namespace {

constexpr std::array LEPTON_CODES = {11, 13, 15};                      // in the order of part::Lepton
constexpr std::array HADRON_CODES = {111, 211, -211, 311, 321, -321};  // of part::Hadron
constexpr std::array DELTA_CODES = {1114, 2114, 2214, 2224};           // for charges -1 to 2
constexpr std::int32_t RADIATIVE_TYPE = 2;

std::array<std::span<double const>, 4> momentum_columns(EventBatch const& batch, std::string const& name) {
    return {batch.reals(name + "_px"), batch.reals(name + "_py"), batch.reals(name + "_pz"),
            batch.reals(name + "_E")};
}

}  // namespace

ParticleRecords::ParticleRecords(EventBatch const& batch, BeamSettings const& beams)
    : beams_(beams),
      k1_(momentum_columns(batch, "k1")),
      p_(momentum_columns(batch, "p")),
      k2_(momentum_columns(batch, "k2")),
      ph_(momentum_columns(batch, "ph")),
      type_(batch.integers("type")) {
    if (batch.has("k_E") || std::ranges::count(type_, RADIATIVE_TYPE) > 0) k_ = momentum_columns(batch, "k");
    if (batch.has("vx")) vertex_ = {batch.reals("vx"), batch.reals("vy"), batch.reals("vz")};
    if (batch.has("nucleon")) nucleon_ = batch.integers("nucleon");
}

void ParticleRecords::add(Particle::Role role, int pdg, MomentumColumns const& momentum, std::size_t row,
                          double mass) {
    particles_.push_back(
        {role, pdg, momentum[0][row], momentum[1][row], momentum[2][row], momentum[3][row], mass});
}

int ParticleRecords::target_code(std::size_t row) const {
    if (beams_.target_mass == MASS_D) return PDG_DEUTERON;
    if (!nucleon_.empty()) return nucleon_[row];
    return beams_.target == part::Nucleus::N ? PDG_NEUTRON : PDG_PROTON;
}

std::vector<Particle> const& ParticleRecords::particles(std::size_t row) {
    using enum Particle::Role;
    int const lepton = -beams_.lepton_charge * LEPTON_CODES.at(static_cast<std::size_t>(beams_.lepton));
    int const target = target_code(row);
    particles_.clear();
    add(incoming, lepton, k1_, row, mass(beams_.lepton));
    add(incoming, target, p_, row, beams_.target_mass);
    add(tracked, lepton, k2_, row, mass(beams_.lepton));
    add(tracked, HADRON_CODES.at(static_cast<std::size_t>(beams_.hadron)), ph_, row, mass(beams_.hadron));
    if (type_[row] == RADIATIVE_TYPE) add(tracked, PDG_PHOTON, k_, row, 0);

    // No code means "any hadrons", so the remnant borrows that of the Delta with its charge.
    int const charge_left = (target == PDG_NEUTRON ? 0 : 1) - charge(beams_.hadron);
    Particle rest{remnant, DELTA_CODES.at(charge_left + 1), 0, 0, 0, 0, 0};
    for (Particle const& particle : particles_) {
        double const sign = particle.role == incoming ? 1 : -1;
        rest.px += sign * particle.px;
        rest.py += sign * particle.py;
        rest.pz += sign * particle.pz;
        rest.E += sign * particle.E;
    }
    double const mass_sq = (rest.E - rest.pz) * (rest.E + rest.pz) - rest.px * rest.px - rest.py * rest.py;
    if (!std::isfinite(mass_sq)) throw std::runtime_error("an event has a momentum that is not finite");
    rest.mass = std::sqrt(std::max(mass_sq, 0.0));
    particles_.push_back(rest);
    return particles_;
}

std::array<double, 3> ParticleRecords::vertex(std::size_t row) const {
    if (vertex_[0].empty()) return {};
    return {vertex_[0][row], vertex_[1][row], vertex_[2][row]};
}

}  // namespace sidis::host
