#include "host/engine/setup/phase_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include <sidis/error.hpp>

namespace sidis::host {
namespace {

using namespace kernels;
using CardCuts = decltype(Settings::cuts);

bool is_azimuth(CutVariable v) { return v == cut_phi || v == cut_phi_h || v == cut_phi_k; }
bool is_polar(CutVariable v) { return (v >= cut_theta_q && v <= cut_theta_h) || v == cut_theta_k; }

Bound whole_range(CutVariable v) {
    if (v == cut_x || v == cut_y || v == cut_z) return {0, 1};
    if (is_azimuth(v)) return {-PI, PI};
    if (is_polar(v)) return {0, PI};
    return {v == cut_t || v == cut_tau ? -unbounded : 0, unbounded};
}

Bound intersect(Bound const& a, Bound const& b) { return {std::max(a.lo, b.lo), std::min(a.hi, b.hi)}; }

Cuts make_cuts(CardCuts const& given) {
    Cuts cuts{};
    for (int index = 0; index < cut_count; ++index) {
        auto const v = static_cast<CutVariable>(index);
        Bound& bound = cuts.bounds[v] = whole_range(v);
        if (given[v]) {
            // An azimuth is sampled on its interval as given, but only once around.
            bool const around = given[v]->hi - given[v]->lo >= 2 * PI * (1 - 1e-12);
            double const start = std::isfinite(given[v]->lo) ? given[v]->lo : -PI;
            bound = !is_azimuth(v) ? intersect(bound, *given[v])
                    : around       ? Bound{start, start + 2 * PI}
                                   : *given[v];
            cuts.active |= 1U << v;
        }
        if (is_polar(v)) {
            cuts.polar_lo[polar_index(v)] = sin_cos(bound.lo);
            cuts.polar_hi[polar_index(v)] = bound.hi < PI ? sin_cos(bound.hi) : Angle<double>{0, -1};
        }
    }
    return cuts;
}

Bound energies(double mass, Bound const& momentum) {
    return {std::hypot(mass, momentum.lo), std::hypot(mass, momentum.hi)};
}

/// The least and the largest Q^2 at which nu has room, by a scan and two bisections.
std::optional<Bound> scan_Q_sq(PhaseSpace const& space, bool thorough) {
    Setup const& s = space.setup;
    Cuts const& cuts = space.cuts;
    double const lowest = 1e-3 * square(s.m * 2 * s.M * space.limits.nu.lo / s.S);  // under (m y)^2
    Bound const outer =
        intersect(intersect(cuts[cut_Q_sq], {lowest, s.S}),
                  {cuts[cut_x].lo * cuts[cut_y].lo * s.S, cuts[cut_x].hi * cuts[cut_y].hi * s.S});
    if (!(outer.lo < outer.hi)) return std::nullopt;
    auto const has_room = [&](double Q_sq) { return nu_range(s, cuts, space.limits, Q_sq).has_room(); };
    auto const edge = [&](double inside, double outside) {
        for (int i = 0; i < 40; ++i)
            (has_room(0.5 * (inside + outside)) ? inside : outside) = 0.5 * (inside + outside);
        return outside;
    };
    for (int const steps : {4096, 262144}) {
        auto const node = [&](int i) {
            return i >= steps ? outer.hi
                              : outer.lo * std::pow(outer.hi / outer.lo, std::max(i, 0) / double(steps));
        };
        int first = 0, last = steps;
        while (first <= steps && !has_room(node(first))) ++first;
        if (first > steps && thorough) continue;
        if (first > steps) break;
        while (!has_room(node(last))) --last;
        return Bound{edge(node(first), node(first - 1)), edge(node(last), node(last + 1))};
    }
    return std::nullopt;
}

/// Returns false if the cuts leave the lepton no room.
bool derive_limits(PhaseSpace& space, bool thorough = true) {
    Setup const& s = space.setup;
    Cuts const& cuts = space.cuts;
    MapLimits& limits = space.limits;
    if (std::any_of(std::begin(cuts.bounds), std::end(cuts.bounds), [](Bound b) { return !(b.lo < b.hi); }))
        return false;

    limits.least_mx = std::max(s.Mth, std::sqrt(cuts[cut_mx_sq].lo));
    limits.lab_lepton = energies(s.m, cuts[cut_mom_k2]);
    limits.lab_hadron = energies(s.mh, cuts[cut_mom_h]);
    limits.half_theta_h_lo = sin_cos(0.5 * cuts[cut_theta_h].lo);
    limits.half_theta_h_hi = sin_cos(0.5 * cuts[cut_theta_h].hi);
    limits.Eh = s.collider ? Bound{s.mh, unbounded} : limits.lab_hadron;
    limits.Eh.lo = std::max(limits.Eh.lo, std::sqrt(s.mh * s.mh + cuts[cut_ph_t_sq].lo));
    double const E = s.S / (2 * s.M);
    limits.nu =
        intersect({cuts[cut_y].lo * E, cuts[cut_y].hi * E},
                  {limits.Eh.lo / cuts[cut_z].hi, limits.Eh.hi / std::max(cuts[cut_z].lo, 1 / unbounded)});

    std::optional<Bound> const Q_sq = scan_Q_sq(space, thorough);
    if (!Q_sq) return false;
    limits.Q_sq = *Q_sq;
    // Structure functions vanish with Q^2, which takes one power off the 1/Q^4 of the cross section.
    limits.logarithmic_Q_sq = Q_sq->lo < 0.25;
    return true;
}

[[noreturn]] void refuse_empty(PhaseSpace space, Settings const& settings) {
    auto const has_room_with = [&](CardCuts const& cuts) {
        space.cuts = make_cuts(cuts);
        return derive_limits(space);
    };
    if (!has_room_with({})) {
        throw InputError(settings.cite("setup.beam_energy") +
                         ": too low to produce this hadron above phys.mass_threshold. Raise the energy.");
    }
    for (int v = 0; v < cut_count; ++v) {
        CardCuts others = settings.cuts;
        others[v].reset();
        if (settings.cuts[v] && has_room_with(others)) {
            throw InputError(
                settings.cite(cut_key(static_cast<CutVariable>(v))) +
                ": leaves no phase space at this energy, with the other cuts. Widen it or them.");
        }
    }
    throw InputError(cite_cuts(settings) + ": these cuts leave no phase space. Widen them.");
}

}  // namespace

kernels::Polarised polarised_in(BeamSettings const& beams) {
    return {beams.beam_pol != 0, beams.target_pol != std::array<double, 3>{}};
}

kernels::Setup make_setup(Settings const& settings) {
    BeamSettings const& beams = settings.beams;
    double const m = mass(beams.lepton), M = beams.target_mass;
    double const E = beams.beam_energy, target_E = beams.target_energy.value_or(M);
    double const target_p = std::sqrt((target_E - M) * (target_E + M));
    Setup setup =
        kernels::make_setup(m, M, mass(beams.hadron), settings.physics.mass_threshold,
                            2 * (E * target_E + std::sqrt(std::max(E * E - m * m, 0.0)) * target_p));
    setup.k_soft = settings.physics.soft_threshold;
    setup.beam_pol = beams.beam_pol;
    setup.target_pol = {beams.target_pol[0], beams.target_pol[1], beams.target_pol[2]};
    setup.polarised = polarised_in(beams);
    setup.exponentiate = settings.physics.exponentiate;
    setup.running_alpha = settings.physics.legacy_running_alpha;
    setup.collider = beams.target_energy.has_value();
    setup.boost = (target_E + target_p) / M;
    return setup;
}

kernels::PhaseSpace make_phase_space(Settings const& settings) {
    PhaseSpace space{make_setup(settings), make_cuts(settings.cuts), {}};
    sf::set::ProkudinParameters const& model = settings.model.parameters;
    space.limits.width_0 = model.width_D1;
    space.limits.width_z = std::max({model.width_f1, model.width_g1, model.width_h1});
    space.limits.transverse = settings.model.base == ModelSettings::Base::prokudin ? TransverseMap::gaussian
                              : settings.model.base == ModelSettings::Base::test   ? TransverseMap::flat
                                                                                   : TransverseMap::power_law;
    if (!derive_limits(space)) refuse_empty(space, settings);
    return space;
}

SfRegion measured_region(kernels::PhaseSpace const& space) {
    Setup const& s = space.setup;
    Bound const none{unbounded, 0};
    SfRegion region{none, none, space.limits.Q_sq, none};
    auto const include = [](Bound& bound, double value) {
        bound = {std::min(bound.lo, value), std::max(bound.hi, value)};
    };
    constexpr int steps = 512;
    double largest_nu = 0;
    for (int i = 0; i <= steps; ++i) {
        double const Q_sq =
            region.Q_sq.lo * std::pow(region.Q_sq.hi / region.Q_sq.lo, (i + 1e-6) / (steps + 2e-6));
        Range<double> const nu = nu_range(s, space.cuts, space.limits, Q_sq);
        if (!nu.has_room()) continue;
        include(region.x, Q_sq / (2 * s.M * nu.lo));
        include(region.x, Q_sq / (2 * s.M * nu.hi));
        largest_nu = std::max(largest_nu, nu.hi);
    }
    // An extreme may lie between two steps.
    double const margin = std::pow(region.Q_sq.hi / region.Q_sq.lo, 1.0 / steps);
    largest_nu *= margin;
    region.x = intersect({region.x.lo / margin, region.x.hi * margin}, space.cuts[cut_x]);
    region.z = intersect({space.limits.Eh.lo / largest_nu, 1}, space.cuts[cut_z]);
    double const largest_Eh = std::min(region.z.hi * largest_nu, space.limits.Eh.hi);
    region.ph_t_sq =
        intersect({0, std::min(square(largest_Eh), (s.S + s.M * s.M) / 4)}, space.cuts[cut_ph_t_sq]);
    return region;
}

SfReach reach_from(SfRegion const& measured, kernels::Setup const& setup, bool radiative) {
    if (!radiative) return {measured, measured};
    // Radiation can only raise x and z. No momentum across the photon exceeds W/2.
    return {measured,
            {{measured.x.lo, 1}, {measured.z.lo, 1}, {0, setup.S}, {0, (setup.S + square(setup.M)) / 4}}};
}

bool narrow_cuts(kernels::PhaseSpace& space, std::span<std::pair<CutVariable, Bound> const> ranges,
                 bool thorough) {
    for (auto const& [cut, range] : ranges) {
        space.cuts.bounds[cut] = intersect(space.cuts[cut], range);
        space.cuts.active |= 1U << cut;
    }
    return derive_limits(space, thorough);
}

void narrow_to_domain(kernels::PhaseSpace& space, SfRegion const& domain, Settings const& settings) {
    struct Variable {
        CutVariable cut;
        char const* name;
        Bound SfRegion::*range;
    };
    for (auto const& [cut, name, range] :
         {Variable{cut_Q_sq, "Q_sq", &SfRegion::Q_sq}, Variable{cut_x, "x", &SfRegion::x},
          Variable{cut_z, "z", &SfRegion::z}}) {
        Bound const measured = measured_region(space).*range, allowed = domain.*range;
        if (measured.lo >= allowed.lo && measured.hi <= allowed.hi) continue;
        if (!narrow_cuts(space, std::array{std::pair{cut, allowed}}, true)) {
            throw InputError(
                fmt::format("{}: the phase space has {} from {:.4g} to {:.4g}, wholly outside the model's "
                            "{:.6g} to {:.6g}. "
                            "Move the cuts, or use another phys.sf_set.",
                            settings.cuts[cut] ? settings.cite(cut_key(cut)) : cite_cuts(settings), name,
                            measured.lo, measured.hi, allowed.lo, allowed.hi));
        }
    }
}

std::string cite_cuts(Settings const& settings) {
    std::string cited;
    for (int v = 0; v < cut_count; ++v) {
        if (settings.cuts[v])
            cited += (cited.empty() ? "" : "; ") + settings.cite(cut_key(static_cast<CutVariable>(v)));
    }
    return cited.empty() ? settings.cite("setup.beam_energy") : cited;
}

}  // namespace sidis::host
