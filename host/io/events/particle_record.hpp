#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include <sidis/events.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

struct Particle {
    /// The remnant stands for all the unseen hadrons, so a detector simulation must not track it.
    enum class Role { incoming, tracked, remnant };

    Role role;
    int pdg;
    double px, py, pz, E, mass;  ///< GeV, in the lab.
};

/// Turns rows of a batch into lists of particles whose four-momentum and charge balance.
class ParticleRecords {
public:
    /// The batch needs every momentum column, and must outlive this object.
    ParticleRecords(EventBatch const& batch, BeamSettings const& beams);

    /// Beam, nucleon, scattered lepton, hadron, the photon if there is one, remnant.
    /// The list lasts until the next call.
    std::vector<Particle> const& particles(std::size_t row);
    /// In cm.
    std::array<double, 3> vertex(std::size_t row) const;

private:
    using MomentumColumns = std::array<std::span<double const>, 4>;

    void add(Particle::Role role, int pdg, MomentumColumns const& momentum, std::size_t row, double mass);
    int target_code(std::size_t row) const;

    BeamSettings beams_;
    MomentumColumns k1_, p_, k2_, ph_, k_;
    std::array<std::span<double const>, 3> vertex_;
    std::span<std::int32_t const> type_, nucleon_;
    std::vector<Particle> particles_;
};

inline constexpr int PDG_PROTON = 2212, PDG_NEUTRON = 2112, PDG_DEUTERON = 1000010020, PDG_PHOTON = 22;

}  // namespace sidis::host
