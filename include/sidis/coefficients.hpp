#pragma once

#include <array>

#include <sidis/cross_section.hpp>
#include <sidis/kinematics.hpp>
#include <sidis/sf_set.hpp>

// The leptonic coefficients theta_1..9 and the hadronic ones H_1..9 of the flexible mode, indexed from 0.
// The beam's helicity multiplies the terms 5, 7 and 9. The H_i are singular at ph_t = 0, where they throw
// InputError, and the sum of theta_i H_i loses digits at very small and at large ph_t.
namespace sidis {

/// Unpolarised, longitudinal, transverse, polarised in any direction, and any of these.
enum class Pol { U, L, T, P, X };

constexpr bool includes(Pol wide, Pol narrow) {
    return wide == narrow || wide == Pol::X || (wide == Pol::P && (narrow == Pol::L || narrow == Pol::T));
}

/// Coefficients, with the polarised parts that they are meant for. All nine cost little beside the structure
/// functions, so every part holds them all: build the XX type once, and it converts to any other.
template <class Coefficients, Pol beam, Pol target>
struct Part : Coefficients {
    using Coefficients::Coefficients;

    template <Pol wide_beam, Pol wide_target>
    requires(includes(wide_beam, beam) && includes(wide_target, target))
        Part(Part<Coefficients, wide_beam, wide_target> const& wide)
        : Coefficients(wide) {}
};

/// The second letter is U for a target that is unpolarised or along T2, and P for one along L or T1.
namespace lep {

using Theta = std::array<Real, 9>;

struct LepBorn {
    Theta theta;
    explicit LepBorn(kin::Kinematics const& kin);
};
struct LepAmm {
    Theta theta;
    explicit LepAmm(kin::Kinematics const& kin);
};
struct LepNrad {
    Theta theta_born, theta_amm;
    explicit LepNrad(kin::Kinematics const& kin);
};
struct LepRad {
    Theta theta;       ///< Summed over the powers of R.
    Theta theta_born;  ///< For the subtraction in rad_f.
    explicit LepRad(kin::KinematicsRad const& kin);
};

using LepBornUU = Part<LepBorn, Pol::U, Pol::U>;
using LepBornUP = Part<LepBorn, Pol::U, Pol::P>;
using LepBornUX = Part<LepBorn, Pol::U, Pol::X>;
using LepBornLU = Part<LepBorn, Pol::L, Pol::U>;
using LepBornLP = Part<LepBorn, Pol::L, Pol::P>;
using LepBornLX = Part<LepBorn, Pol::L, Pol::X>;
using LepBornXU = Part<LepBorn, Pol::X, Pol::U>;
using LepBornXP = Part<LepBorn, Pol::X, Pol::P>;
using LepBornXX = Part<LepBorn, Pol::X, Pol::X>;

using LepAmmUU = Part<LepAmm, Pol::U, Pol::U>;
using LepAmmUP = Part<LepAmm, Pol::U, Pol::P>;
using LepAmmUX = Part<LepAmm, Pol::U, Pol::X>;
using LepAmmLU = Part<LepAmm, Pol::L, Pol::U>;
using LepAmmLP = Part<LepAmm, Pol::L, Pol::P>;
using LepAmmLX = Part<LepAmm, Pol::L, Pol::X>;
using LepAmmXU = Part<LepAmm, Pol::X, Pol::U>;
using LepAmmXP = Part<LepAmm, Pol::X, Pol::P>;
using LepAmmXX = Part<LepAmm, Pol::X, Pol::X>;

using LepNradUU = Part<LepNrad, Pol::U, Pol::U>;
using LepNradUP = Part<LepNrad, Pol::U, Pol::P>;
using LepNradUX = Part<LepNrad, Pol::U, Pol::X>;
using LepNradLU = Part<LepNrad, Pol::L, Pol::U>;
using LepNradLP = Part<LepNrad, Pol::L, Pol::P>;
using LepNradLX = Part<LepNrad, Pol::L, Pol::X>;
using LepNradXU = Part<LepNrad, Pol::X, Pol::U>;
using LepNradXP = Part<LepNrad, Pol::X, Pol::P>;
using LepNradXX = Part<LepNrad, Pol::X, Pol::X>;

using LepRadUU = Part<LepRad, Pol::U, Pol::U>;
using LepRadUP = Part<LepRad, Pol::U, Pol::P>;
using LepRadUX = Part<LepRad, Pol::U, Pol::X>;
using LepRadLU = Part<LepRad, Pol::L, Pol::U>;
using LepRadLP = Part<LepRad, Pol::L, Pol::P>;
using LepRadLX = Part<LepRad, Pol::L, Pol::X>;
using LepRadXU = Part<LepRad, Pol::X, Pol::U>;
using LepRadXP = Part<LepRad, Pol::X, Pol::P>;
using LepRadXX = Part<LepRad, Pol::X, Pol::X>;

}  // namespace lep

namespace had {

/// H_i = unpolarised[i] + dot(polarised[i], eta), for the spin eta in the hadron frame of the measured q.
struct Linear {
    std::array<Real, 9> unpolarised;
    std::array<math::Vec3, 9> polarised;
};

struct Had {
    Linear H;
    Had(kin::Kinematics const& kin, sf::SfSet const& sf);
};
/// Of the options, only `continuation` concerns this and the next.
struct HadRad {
    Linear H;  ///< At the shifted point.
    HadRad(kin::KinematicsRad const& kin, sf::SfSet const& sf, xs::Options const& options = {});
};
struct HadRadF {
    Linear H;       ///< At the shifted point.
    Linear H_born;  ///< At the measured one.
    HadRadF(kin::KinematicsRad const& kin, sf::SfSet const& sf, xs::Options const& options = {});
};

using HadUU = Part<Had, Pol::U, Pol::U>;
using HadUL = Part<Had, Pol::U, Pol::L>;
using HadUT = Part<Had, Pol::U, Pol::T>;
using HadUP = Part<Had, Pol::U, Pol::P>;
using HadUX = Part<Had, Pol::U, Pol::X>;
using HadLU = Part<Had, Pol::L, Pol::U>;
using HadLL = Part<Had, Pol::L, Pol::L>;
using HadLT = Part<Had, Pol::L, Pol::T>;
using HadLP = Part<Had, Pol::L, Pol::P>;
using HadLX = Part<Had, Pol::L, Pol::X>;
using HadXU = Part<Had, Pol::X, Pol::U>;
using HadXL = Part<Had, Pol::X, Pol::L>;
using HadXT = Part<Had, Pol::X, Pol::T>;
using HadXP = Part<Had, Pol::X, Pol::P>;
using HadXX = Part<Had, Pol::X, Pol::X>;

using HadRadUU = Part<HadRad, Pol::U, Pol::U>;
using HadRadUP = Part<HadRad, Pol::U, Pol::P>;
using HadRadUX = Part<HadRad, Pol::U, Pol::X>;
using HadRadLU = Part<HadRad, Pol::L, Pol::U>;
using HadRadLP = Part<HadRad, Pol::L, Pol::P>;
using HadRadLX = Part<HadRad, Pol::L, Pol::X>;
using HadRadXU = Part<HadRad, Pol::X, Pol::U>;
using HadRadXP = Part<HadRad, Pol::X, Pol::P>;
using HadRadXX = Part<HadRad, Pol::X, Pol::X>;

using HadRadFUU = Part<HadRadF, Pol::U, Pol::U>;
using HadRadFUP = Part<HadRadF, Pol::U, Pol::P>;
using HadRadFUX = Part<HadRadF, Pol::U, Pol::X>;
using HadRadFLU = Part<HadRadF, Pol::L, Pol::U>;
using HadRadFLP = Part<HadRadF, Pol::L, Pol::P>;
using HadRadFLX = Part<HadRadF, Pol::L, Pol::X>;
using HadRadFXU = Part<HadRadF, Pol::X, Pol::U>;
using HadRadFXP = Part<HadRadF, Pol::X, Pol::P>;
using HadRadFXX = Part<HadRadF, Pol::X, Pol::X>;

}  // namespace had
}  // namespace sidis
