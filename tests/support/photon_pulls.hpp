#pragma once

#include <cmath>
#include <random>

#include <sidis/constants.hpp>

#include "tests/support/comparison.hpp"
#include "tests/support/point_rows.hpp"

// The errors of the photon integrals against a finer rule, for the tests and for validate_photon_errors.
namespace sidis::test {

/// Points with a Born cross section and Q^2 above 1 GeV^2. Every other one is flat in x and ph_t_sq, and the
/// rest in log(x) and ph_t.
inline Rows random_rows(batch::Evaluator& evaluator, double beam_energy, std::size_t count,
                        std::uint64_t seed) {
    std::mt19937_64 engine(seed);
    auto const between = [&](double lo, double hi) {
        return lo + (hi - lo) * std::ldexp(static_cast<double>(engine() >> 11U), -53);
    };
    double const least_x = 1 / (2 * MASS_P * beam_energy);
    Rows rows;
    while (rows.size() < count) {
        bool const flat = rows.size() % 2 == 0;
        double const x = flat ? between(least_x, 0.8) : std::exp(between(std::log(least_x), std::log(0.8)));
        double const y = between(0.05, 0.95), z = between(0.1, 0.9), share = between(0, 1);
        Rows const one{{x, y, z, 1.5 * (flat ? share : share * share), between(-PI, PI), between(-PI, PI)}};
        double born = 0;
        evaluator.cross_sections(PointColumns(one).view(), {.born = {&born, 1}});
        if (x * y > least_x && std::abs(born) > 0) rows.push_back(one[0]);
    }
    return rows;
}

/// rad_integ and rad_f_integ.
struct BothIntegrals {
    std::array<std::vector<double>, 2> value, error;
    std::size_t unconverged;

    BothIntegrals(batch::Evaluator& evaluator, Rows const& rows, batch::PhotonIntegration const& method) {
        for (auto* columns : {&value, &error}) columns->fill(std::vector<double>(rows.size()));
        unconverged =
            evaluator
                .integrate_photon(PointColumns(rows).view(), {value[0], error[0], value[1], error[1]}, method)
                .unconverged;
    }
};

/// Differences from a finer result, in units of the coarser one's error alone.
struct Pulls {
    double width = 0, worst = 0;

    /// `which` is 0 for rad_integ and 1 for rad_f_integ.
    Pulls(BothIntegrals const& found, BothIntegrals const& finer, std::size_t which) {
        std::vector<double> pulls;
        for (std::size_t i = 0; i < found.value.at(which).size(); ++i) {
            double const difference = found.value[which][i] - finer.value[which][i];
            // A rule that was fine enough already is its own finer rule, which tests nothing.
            if (difference != 0) pulls.push_back(difference / found.error[which][i]);
        }
        for (double const pull : pulls) width += pull * pull;
        width = std::sqrt(width / static_cast<double>(pulls.size()));
        worst = largest(pulls);
    }
};

}  // namespace sidis::test
