// Cross sections at one point, with and without radiative corrections.

#include <cstdio>

#include <sidis/sf_set/prokudin.hpp>
#include <sidis/sidis.hpp>

int main() {
    using namespace sidis;
    part::Particles const particles(part::Nucleus::P, part::Lepton::E, part::Hadron::PI_P,
                                    MASS_P + MASS_PI_0);
    Real const S = 2 * particles.M * 10.6;
    kin::Kinematics const kin(particles, S,
                              {.x = 0.25, .y = 0.6, .z = 0.4, .ph_t_sq = 0.2, .phi_h = 1, .phi = 0});
    sf::set::ProkudinSfSet const model;
    Real const beam_pol = 0.85;
    math::Vec3 const eta = kin::hadron_frame_spin(kin, {0, 0.7, 0});

    Real const born = xs::born(kin, model, beam_pol, eta);
    Estimate const total = xs::total(kin, model, beam_pol, eta);
    std::printf("Q^2 = %.3f GeV^2\n", kin.Q_sq);
    std::printf("born = %.4f nb/GeV^2\n", born * GEV_M2_TO_NB);
    std::printf("corrected/born = %.4f +- %.0e\n", total.value / born, total.error / born);
}
