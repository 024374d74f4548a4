#pragma once

#include <gtest/gtest.h>

#include <sstream>

#include <sidis/batch.hpp>
#include <sidis/sf_set/toy.hpp>
#include <sidis/sidis.hpp>

#include "host/base/card/settings.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/reference_table.hpp"

namespace sidis::test {

/// A card and a table of tests/data/toy, in the library's terms.
struct ToySetup {
    Card card;
    ReferenceTable table;
    host::Settings settings = host::resolve(card, host::Task::evaluate, {});
    part::Particles particles{settings.beams.target, settings.beams.lepton, settings.beams.hadron,
                              settings.physics.mass_threshold};
    Real S = 2 * particles.M * settings.beams.beam_energy;
    Real beam_pol = settings.beams.beam_pol;
    xs::Options options{settings.physics.soft_threshold};
    sf::set::ToySfSet sf{particles.target};

    explicit ToySetup(std::string const& name, std::string const& suffix = "")
        : card(Card::load(data_path("toy/" + name + ".params"))),
          table(data_path("toy/" + name + suffix + ".csv")) {}

    kin::Kinematics point(std::size_t row) const {
        auto const n = [&](char const* name) { return table.number(name, row); };
        return {particles, S, {n("x"), n("y"), n("z"), n("ph_t_sq"), n("phi_h"), n("phi")}};
    }
    kin::KinematicsRad with_photon(std::size_t row) const {
        return {point(row), table.number("tau", row), table.number("phi_k", row), table.number("R", row)};
    }
    math::Vec3 eta(kin::Kinematics const& kin) const {
        auto const [x, y, z] = settings.beams.target_pol;
        return kin::hadron_frame_spin(kin, {x, y, z});
    }
};

inline constexpr std::array toy_setups{"e_6_unpolarised", "e_10p6_transverse", "e_27p6_longitudinal",
                                       "e_10000_mixed",   "mu_160_mixed",      "tau_20_mixed"};

inline constexpr part::Particles pion_on_proton(part::Nucleus::P, part::Lepton::E, part::Hadron::PI_P,
                                                MASS_P + MASS_PI_0);
inline constexpr Real jlab_S = 2 * MASS_P * 10.6;

/// In the order UU, UT1, UT2, UL, LU, LT1, LT2, LL.
inline std::array<Real, 8> listed(xs::Parts const& p) {
    return {p.uu, p.up.x, p.up.y, p.up.z, p.lu, p.lp.x, p.lp.y, p.lp.z};
}

}  // namespace sidis::test
