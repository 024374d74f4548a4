#pragma once

#include <random>

#include <sidis/batch.hpp>
#include <sidis/kinematics.hpp>
#include <sidis/statistics.hpp>

#include "tests/support/lab_event.hpp"

namespace sidis::validation {

/// A cut, named and in the units of test::LabEvent::variables, but with azimuths in degrees as in a card.
struct Window {
    std::string variable;
    double lo, hi;

    /// `slack` is relative to the size of the ends.
    bool holds(test::NamedValues const& event, double slack = 0) const;
};

struct Reaction {
    Card card;
    part::Particles particles;
    double S;
    double boost;  ///< e^rapidity of a collider's hadron beam; 0 for a fixed target.
    double least_Q_sq;
    bool narrowed;  ///< To the domain of the built-in model.
    double soft_threshold;
    std::vector<Window> cuts;
};

/// Monte Carlo that shares no map with the generator. Its variables are flat, or flat in their logarithms,
/// and the photon's follow arcsinh maps about the collinear peaks. Cuts are tested on four-vectors.
class PlainSampler {
public:
    PlainSampler(Reaction const& reaction, std::uint64_t seed);

    struct Point {
        kin::PhaseSpaceRad at;
        double weight;  ///< nb
    };
    /// Those of `trials` that have a weight, cuts aside.
    std::vector<Point> sample(std::size_t trials, bool radiative);
    test::NamedValues variables(Point const& point) const;
    Estimate integrate(std::size_t trials, bool radiative);

private:
    double uniform(double lo, double hi) { return std::uniform_real_distribution(lo, hi)(random_); }
    /// Flat in ln(v + shift). It multiplies `weight` by the Jacobian, or by 0 if there is no room.
    double logarithmic(kin::Limits limits, double shift, double& weight);
    kin::Limits within_cut(kin::Limits limits, std::string const& variable) const;
    void add_photon(Point& point);

    Reaction const& reaction_;
    std::mt19937_64 random_;
    batch::Evaluator evaluator_;
};

}  // namespace sidis::validation
