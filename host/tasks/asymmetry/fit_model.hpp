#pragma once

#include <sidis/asymmetry.hpp>

#include "host/tasks/asymmetry/harmonics.hpp"
#include "host/tasks/asymmetry/matrix.hpp"
#include "host/tasks/asymmetry/projector.hpp"

namespace sidis::host {

/// The unknowns of a fit to events: the harmonics of phi_h that the Born cross section has in each
/// projection.
class FitModel {
public:
    static constexpr std::size_t most_terms = 32;

    struct Term {
        Projection projection;
        Harmonic harmonic;
        std::size_t first, last;  ///< The terms that share its projection, which an acceptance mixes.
    };

    explicit FitModel(Settings const& settings);

    /// False if neither spins nor angles tell the spin-averaged cross section from its LL part.
    static bool can_separate(Settings const& settings);

    /// The first is the constant of the spin-averaged cross section, whose amplitude is 1.
    std::vector<Term> const& terms() const { return terms_; }

    /// Takes the terms' amplitudes to the moments.
    Matrix to_moments(std::vector<asym::Table::Given> const& moments) const;

private:
    Projection projection(char beam, char target, Projection::Azimuth azimuth) const;
    void add(Projection const& projection, bool sine, int highest);

    bool beam_flips_, target_flips_;
    std::vector<Term> terms_;
};

}  // namespace sidis::host
