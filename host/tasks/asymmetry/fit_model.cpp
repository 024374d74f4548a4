#include "host/tasks/asymmetry/fit_model.hpp"

#include <algorithm>

#include "host/tasks/asymmetry/polarisations.hpp"

namespace sidis::host {

bool FitModel::can_separate(Settings const& settings) {
    Polarisations const pol(settings.beams);
    return pol.beam == 0 || pol.longitudinal == 0 || settings.mc.flip_beam > 0 || settings.mc.flip_target > 0;
}

// q is not along the beam, so any lab spin brings in all the L and T terms. Parity leaves each part with
// only sines or only cosines, which tells apart those that no flip does.
FitModel::FitModel(Settings const& settings)
    : beam_flips_(settings.mc.flip_beam > 0), target_flips_(settings.mc.flip_target > 0) {
    Polarisations const pol(settings.beams);
    constexpr bool sines = true, cosines = false;
    auto const add_pair = [&](char target, Projection::Azimuth azimuth, bool sine, int highest) {
        add(projection('U', target, azimuth), sine, highest);
        if (pol.beam != 0) add(projection('L', target, azimuth), !sine, highest - 1);
    };
    add_pair('U', Projection::one, cosines, 2);
    if (pol.longitudinal != 0) add_pair('L', Projection::one, sines, 3);
    if (pol.transverse != 0) {
        add_pair('T', Projection::cos_phi_S, sines, 3);
        add_pair('T', Projection::sin_phi_S, cosines, 3);
        // A tilted spin gives cos phi_S a mean, and so lets the unpolarised target in.
        if (pol.longitudinal != 0 && !target_flips_) add_pair('U', Projection::cos_phi_S, cosines, 2);
    }
    for (Term& term : terms_) {
        term.first = std::ranges::find(terms_, term.projection, &Term::projection) - terms_.begin();
        term.last = term.first + std::ranges::count(terms_, term.projection, &Term::projection);
    }
}

Projection FitModel::projection(char beam, char target, Projection::Azimuth azimuth) const {
    return {beam != 'U' && beam_flips_, target != 'U' && target_flips_, azimuth};
}

void FitModel::add(Projection const& projection, bool sine, int highest) {
    for (int n = sine ? 1 : 0; n <= highest; ++n) {
        auto const fellow = std::ranges::find(terms_.rbegin(), terms_.rend(), projection, &Term::projection);
        terms_.insert(fellow == terms_.rend() ? terms_.end() : fellow.base(), {projection, {n, sine}});
    }
}

Matrix FitModel::to_moments(std::vector<asym::Table::Given> const& moments) const {
    Matrix map(moments.size(), terms_.size());
    for (std::size_t i = 0; i < moments.size(); ++i) {
        asym::Modulation const& m = moments[i].modulation;
        double const mean_square = m.phi_h == 0 ? 1 : 0.5;
        auto const use = [&](Projection::Azimuth azimuth, bool sine, int sign) {
            for (std::size_t j = 0; j < terms_.size(); ++j) {
                if (terms_[j].projection == projection(m.beam(), m.target(), azimuth) &&
                    terms_[j].harmonic == Harmonic{m.phi_h, sine})
                    map(i, j) = sign * mean_square * m.factor() / moments[i].polarisation;
            }
        };
        bool const sine = m.shape == asym::Modulation::sine;
        use(m.phi_S == 0 ? Projection::one : Projection::cos_phi_S, sine, 1);
        if (m.phi_S != 0) use(Projection::sin_phi_S, !sine, sine ? m.phi_S : -m.phi_S);
    }
    return map;
}

}  // namespace sidis::host
