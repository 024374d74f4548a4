#include "host/io/events/particle_record.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/base/card/exclusive.hpp"

namespace sidis::host {
namespace {

constexpr std::array LEPTON_CODES = {11, 13, 15};                      // in the order of part::Lepton
constexpr std::array HADRON_CODES = {111, 211, -211, 311, 321, -321};  // of part::Hadron
constexpr std::array DELTA_CODES = {1114, 2114, 2214, 2224};           // for charges -1 to 2
constexpr std::int32_t RADIATIVE_TYPE = 2, EXCLUSIVE_TYPE = 3;
constexpr std::size_t ON_NEUTRON = 1, WITH_PHOTON = 2,
                      WITH_RECOIL = 4;  // a kind adds the first to one of the others, or to none

bool has_photon(std::int32_t type) { return type == RADIATIVE_TYPE || type == EXCLUSIVE_TYPE; }

std::array<std::span<double const>, 4> momentum_columns(EventBatch const& batch, std::string const& name) {
    return {batch.reals(name + "_px"), batch.reals(name + "_py"), batch.reals(name + "_pz"),
            batch.reals(name + "_E")};
}

struct Link {
    Particle::Name name;
    int origin, end;
};

/// A photon from either lepton has the same final state, and the two interfere. The graph draws it from the
/// scattered one, so that the beam's daughter is always the exchanged photon, which is where eic-smear seeks
/// it.
std::vector<Link> links_of(Record record, bool with_photon) {
    using enum Particle::Name;
    if (record == Record::flat) {
        std::vector<Link> links = {{beam, 0, 1}, {nucleon, 0, 1}, {lepton, 1, 0}, {hadron, 1, 0}};
        if (with_photon) links.push_back({photon, 1, 0});
        links.push_back({remnant, 1, 0});
        return links;
    }
    if (!with_photon)
        return {{beam, 0, 1},   {nucleon, 0, 2}, {exchanged, 1, 2},
                {lepton, 1, 0}, {hadron, 2, 0},  {remnant, 2, 0}};
    return {{beam, 0, 1},   {nucleon, 0, 3}, {exchanged, 1, 3}, {radiating, 1, 2},
            {lepton, 2, 0}, {hadron, 3, 0},  {photon, 2, 0},    {remnant, 3, 0}};
}

ParticleList list_particles(BeamSettings const& beams, Record record, std::size_t kind) {
    int const lepton = -beams.lepton_charge * LEPTON_CODES.at(static_cast<std::size_t>(beams.lepton));
    bool const exclusive = kind >= WITH_RECOIL;
    // Only one of the nucleons gives a charged pion alone, even where the events do not say which was struck.
    bool const on_neutron =
        exclusive && charge(beams.hadron) != 0 ? charge(beams.hadron) < 0 : (kind & ON_NEUTRON) != 0;
    int const nucleon = on_neutron ? PDG_NEUTRON : PDG_PROTON;
    int const target = beams.target_mass == MASS_D ? PDG_DEUTERON : nucleon;
    // No code means "any hadrons", so the remnant borrows that of the Delta with its charge.
    int const charge_left = (target == PDG_NEUTRON ? 0 : 1) - charge(beams.hadron);
    using Species = std::pair<int, std::optional<double>>;
    Species const recoil{charge_left == 0 ? PDG_NEUTRON : PDG_PROTON,
                         exclusive_reaction(beams).recoil_mass()};
    std::array<Species, Particle::names> const species = {{
        {lepton, mass(beams.lepton)},
        {target, beams.target_mass},
        {PDG_PHOTON, std::nullopt},
        {lepton, std::nullopt},
        {lepton, mass(beams.lepton)},
        {HADRON_CODES.at(static_cast<std::size_t>(beams.hadron)), mass(beams.hadron)},
        {PDG_PHOTON, 0},
        exclusive ? recoil : Species{DELTA_CODES.at(charge_left + 1), std::nullopt},
    }};
    ParticleList list;
    for (auto const& [name, origin, end] : links_of(record, kind >= WITH_PHOTON))
        list.push_back({name, species.at(name).first, species.at(name).second, origin, end});
    return list;
}

Momentum operator+(Momentum const& a, Momentum const& b) {
    return {a.px + b.px, a.py + b.py, a.pz + b.pz, a.E + b.E, 0};
}

Momentum operator-(Momentum const& a, Momentum const& b) {
    return {a.px - b.px, a.py - b.py, a.pz - b.pz, a.E - b.E, 0};
}

double mass_sq_of(Momentum const& p) { return (p.E - p.pz) * (p.E + p.pz) - p.px * p.px - p.py * p.py; }

Momentum with_mass_sq(Momentum p, double mass_sq) {
    p.mass = std::copysign(std::sqrt(std::abs(mass_sq)), mass_sq);
    return p;
}

}  // namespace

std::vector<int> places_at(ParticleList const& list, int Particle::*side, int vertex) {
    std::vector<int> places;
    for (std::size_t i = 0; i < list.size(); ++i) {
        if (list[i].*side == vertex) places.push_back(static_cast<int>(i) + 1);
    }
    return places;
}

int vertex_count(ParticleList const& list) { return std::ranges::max(list, {}, &Particle::origin).origin; }

std::span<std::int32_t const> integers_if_any(EventBatch const& batch, std::string_view name) {
    return batch.has(name) ? batch.integers(name) : std::span<std::int32_t const>();
}

ParticleRecords::ParticleRecords(EventBatch const& batch, BeamSettings const& beams, Record record)
    : record_(record),
      lepton_mass_(mass(beams.lepton)),
      nucleon_mass_(beams.target_mass),
      hadron_mass_(mass(beams.hadron)),
      recoil_mass_(exclusive_reaction(beams).recoil_mass()),
      k1_(momentum_columns(batch, "k1")),
      p_(momentum_columns(batch, "p")),
      k2_(momentum_columns(batch, "k2")),
      ph_(momentum_columns(batch, "ph")),
      type_(batch.integers("type")),
      nucleon_(integers_if_any(batch, "nucleon")),
      neutron_target_(beams.target == part::Nucleus::N) {
    for (std::size_t kind = 0; kind < KINDS; ++kind) lists_.at(kind) = list_particles(beams, record, kind);
    if (batch.has("k_E") || std::ranges::any_of(type_, has_photon)) k_ = momentum_columns(batch, "k");
    if (batch.has("vx")) position_ = {batch.reals("vx"), batch.reals("vy"), batch.reals("vz")};
}

std::size_t ParticleRecords::kind(std::size_t row) const {
    bool const neutron = nucleon_.empty() ? neutron_target_ : nucleon_[row] == PDG_NEUTRON;
    return (type_[row] == RADIATIVE_TYPE   ? WITH_PHOTON
            : type_[row] == EXCLUSIVE_TYPE ? WITH_RECOIL
                                           : 0) +
           (neutron ? ON_NEUTRON : 0);
}

Momenta ParticleRecords::momenta(std::size_t row) const {
    auto const read = [row](MomentumColumns const& columns, double mass) {
        return Momentum{columns[0][row], columns[1][row], columns[2][row], columns[3][row], mass};
    };
    Momentum const k1 = read(k1_, lepton_mass_), p = read(p_, nucleon_mass_), k2 = read(k2_, lepton_mass_),
                   ph = read(ph_, hadron_mass_), k = has_photon(type_[row]) ? read(k_, 0) : Momentum{};
    Momentum const rest = k1 + p - k2 - ph - k;
    double const rest_sq = mass_sq_of(rest);
    if (!std::isfinite(rest_sq)) throw std::runtime_error("an event has a momentum that is not finite");

    Momentum radiating = k2 + k, exchanged = k1 - radiating;
    if (record_ == Record::graph) {
        radiating = with_mass_sq(radiating, std::max(mass_sq_of(radiating), lepton_mass_ * lepton_mass_));
        exchanged = with_mass_sq(exchanged, mass_sq_of(exchanged));
    }
    Momentum remnant = with_mass_sq(rest, std::max(rest_sq, 0.0));
    if (type_[row] == EXCLUSIVE_TYPE) remnant.mass = recoil_mass_;
    return {k1, p, exchanged, radiating, k2, ph, k, remnant};
}

std::array<double, 3> ParticleRecords::position(std::size_t row) const {
    if (position_[0].empty()) return {};
    return {position_[0][row], position_[1][row], position_[2][row]};
}

}  // namespace sidis::host
