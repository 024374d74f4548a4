#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <sidis/events.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// What stays the same of a particle from event to event.
struct Particle {
    /// `radiating` is the scattered lepton before it gives off the photon. The remnant stands for all the
    /// unseen hadrons, so a detector simulation must not track it, unless it is the one nucleon of an
    /// exclusive event.
    enum Name { beam, nucleon, exchanged, radiating, lepton, hadron, photon, remnant, names };

    Name name;
    int pdg;
    std::optional<double> mass;  ///< GeV; unset if it varies.
    int origin, end;             ///< Its vertices, counted from 1; 0 for none.

    bool incoming() const { return origin == 0; }
    bool is_virtual() const { return origin != 0 && end != 0; }
    bool tracked() const { return end == 0 && mass.has_value(); }
};

/// GeV, in the lab. A spacelike particle has a negative mass.
struct Momentum {
    double px, py, pz, E, mass;

    bool operator==(Momentum const&) const = default;
};

/// Each particle comes after those that enter its vertex, and the vertices first occur in their order.
using ParticleList = std::vector<Particle>;
/// By Particle::Name.
using Momenta = std::array<Momentum, Particle::names>;

/// The places in `list`, counted from 1, of the particles whose `side` is that vertex.
std::vector<int> places_at(ParticleList const& list, int Particle::*side, int vertex);
int vertex_count(ParticleList const& list);

/// Turns rows of a batch into lists of particles, whose four-momentum and charge balance at every vertex.
class ParticleRecords {
public:
    /// Each type of event, on either nucleon.
    static constexpr std::size_t KINDS = 6;

    /// The batch needs every momentum column, and must outlive this object.
    ParticleRecords(EventBatch const& batch, BeamSettings const& beams, Record record);

    std::size_t kind(std::size_t row) const;
    ParticleList const& particles(std::size_t kind) const { return lists_.at(kind); }
    /// Of the particles of that row's kind.
    Momenta momenta(std::size_t row) const;
    /// In cm. All vertices of an event are there.
    std::array<double, 3> position(std::size_t row) const;

private:
    using MomentumColumns = std::array<std::span<double const>, 4>;

    Record record_;
    double lepton_mass_, nucleon_mass_, hadron_mass_, recoil_mass_;
    std::array<ParticleList, KINDS> lists_;
    MomentumColumns k1_, p_, k2_, ph_, k_;
    std::array<std::span<double const>, 3> position_;
    std::span<std::int32_t const> type_, nucleon_;
    bool neutron_target_;
};

/// Empty if the batch lacks that column.
std::span<std::int32_t const> integers_if_any(EventBatch const& batch, std::string_view name);

inline constexpr int PDG_PROTON = 2212, PDG_NEUTRON = 2112, PDG_DEUTERON = 1000010020, PDG_PHOTON = 22;

}  // namespace sidis::host
