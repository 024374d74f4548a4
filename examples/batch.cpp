// The radiative correction factor along z, on a GPU if there is one.

#include <cstdio>
#include <vector>

#include <sidis/batch.hpp>

int main() {
    sidis::batch::Evaluator evaluator(sidis::Card::parse(R"(
        setup.beam           e
        setup.target         p
        setup.hadron         pi+
        setup.beam_energy    10.6
        setup.beam_pol       0
        setup.target_pol     0 0 0
        phys.sf_set          prokudin
        phys.mass_threshold  1.0733
    )"));

    std::vector<double> const z{0.2, 0.3, 0.4, 0.5, 0.6, 0.7};
    auto const fixed = [&](double value) { return std::vector<double>(z.size(), value); };
    std::vector<double> const x = fixed(0.25), y = fixed(0.6), ph_t_sq = fixed(0.2), angle = fixed(1);
    sidis::batch::Points const points{x, y, z, ph_t_sq, angle, angle};

    std::vector<double> born(z.size()), factor(z.size());
    evaluator.cross_sections(points, {.born = born});
    sidis::batch::Counts const counts = evaluator.integrate_photon(points, {.rc_factor = factor});
    for (std::size_t i = 0; i < z.size(); ++i)
        std::printf("z = %.1f  born = %.3e GeV^-4  factor = %.3f\n", z[i], born[i], factor[i]);
    return counts.unphysical + counts.unconverged == 0 ? 0 : 1;
}
