#pragma once

#include <sidis/constants.hpp>

namespace sidis::part {

// The integer values are those stored in ROOT files.
enum class Lepton { E, MU, TAU };
enum class Nucleus { P, N, D, HE3 };
enum class Hadron { PI_0, PI_P, PI_M, K_0, K_P, K_M };

constexpr Real mass(Lepton lepton) {
    return lepton == Lepton::E ? MASS_E : lepton == Lepton::MU ? MASS_MU : MASS_TAU;
}

/// D is the whole deuteron. Helium-3 is only ever treated per nucleon, so it has the proton's mass.
constexpr Real mass(Nucleus nucleus) {
    return nucleus == Nucleus::N ? MASS_N : nucleus == Nucleus::D ? MASS_D : MASS_P;
}

constexpr Real mass(Hadron hadron) {
    switch (hadron) {
        case Hadron::PI_0: return MASS_PI_0;
        case Hadron::K_0: return MASS_K_0;
        case Hadron::K_P:
        case Hadron::K_M: return MASS_K;
        default: return MASS_PI;
    }
}

/// In units of the proton's charge.
constexpr int charge(Hadron hadron) {
    if (hadron == Hadron::PI_P || hadron == Hadron::K_P) return 1;
    return hadron == Hadron::PI_M || hadron == Hadron::K_M ? -1 : 0;
}

/// The particles of a reaction, with their masses in GeV.
struct Particles {
    Nucleus target;
    Lepton beam;
    Hadron hadron;
    Real M;    ///< Target. Set it to MASS_P to treat a deuteron per nucleon.
    Real m;    ///< Lepton.
    Real mh;   ///< Detected hadron.
    Real Mth;  ///< Least mass of the unseen hadrons.

    constexpr Particles(Nucleus target_kind, Lepton beam_kind, Hadron hadron_kind, Real mass_threshold)
        : target(target_kind),
          beam(beam_kind),
          hadron(hadron_kind),
          M(mass(target_kind)),
          m(mass(beam_kind)),
          mh(mass(hadron_kind)),
          Mth(mass_threshold) {}
};

}  // namespace sidis::part
