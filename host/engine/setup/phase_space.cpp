#include "host/engine/setup/phase_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include <sidis/error.hpp>

namespace sidis::host {
namespace {

using namespace kernels;

Bound energies(double mass, Bound const& momentum) {
    return {std::hypot(mass, momentum.lo), std::hypot(mass, momentum.hi)};
}

/// The least and the largest Q^2 at which nu has room, by a scan and two bisections.
std::optional<Bound> scan_Q_sq(PhaseSpace const& space, bool thorough) {
    Setup const& s = space.setup;
    Cuts const& cuts = space.cuts;
    double const lowest = 1e-3 * square(s.m * 2 * s.M * space.limits.nu.lo / s.S);  // under (m y)^2
    Bound const outer =
        intersect(intersect(cuts[var_Q_sq], {lowest, s.S}),
                  {cuts[var_x].lo * cuts[var_y].lo * s.S, cuts[var_x].hi * cuts[var_y].hi * s.S});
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

/// phi_S is a limit only for a spin across the beam, for which it goes once around with phi.
void choose_phi_limit(PhaseSpace& space) {
    Vec3<double> const spin = spin_axis(space.setup);
    space.limits.phi_of_spin = std::atan2(spin.x, spin.y);
    space.limits.phi_limit = hides_part_of_turn(space.cuts, var_lab_phi_h)              ? PhiLimit::by_hadron
                             : hides_part_of_turn(space.cuts, var_phi_S) && spin.z == 0 ? PhiLimit::by_spin
                                                                                        : PhiLimit::none;
}

/// Whether the exclusive tail needs the map in which the cuts on the hadron are limits. Reference E6.
bool has_cut_that_limits_hadron(Cuts const& cuts) {
    return cuts.has(var_ph_t_sq) || cuts.has(var_qt_to_Q) || cuts.has(var_t) ||
           hides_part_of_turn(cuts, var_phi_h) || cuts[var_mx_sq].hi < 1e9 ||
           cuts[var_theta_h].hi < 2 * cuts[var_theta_h].lo;
}

/// Returns false if the cuts leave the lepton no room.
bool derive_limits(PhaseSpace& space, bool thorough = true) {
    Setup const& s = space.setup;
    Cuts const& cuts = space.cuts;
    MapLimits& limits = space.limits;
    if (std::any_of(std::begin(cuts.bounds), std::end(cuts.bounds), [](Bound b) { return !(b.lo < b.hi); }))
        return false;

    choose_phi_limit(space);
    limits.exclusive_hadron_first = has_cut_that_limits_hadron(cuts);
    limits.least_mx = std::max(s.Mth, std::sqrt(cuts[var_mx_sq].lo));
    limits.lab_lepton = energies(s.m, cuts[var_mom_k2]);
    limits.lab_hadron = energies(s.mh, cuts[var_mom_h]);
    limits.half_theta_h_lo = sin_cos(0.5 * cuts[var_theta_h].lo);
    limits.half_theta_h_hi = sin_cos(0.5 * cuts[var_theta_h].hi);
    limits.Eh = s.collider ? Bound{s.mh, unbounded} : limits.lab_hadron;
    limits.Eh.lo = std::max(limits.Eh.lo, std::sqrt(s.mh * s.mh + cuts[var_ph_t_sq].lo));
    double const E = s.S / (2 * s.M);
    limits.nu =
        intersect({cuts[var_y].lo * E, cuts[var_y].hi * E},
                  {limits.Eh.lo / cuts[var_z].hi, limits.Eh.hi / std::max(cuts[var_z].lo, 1 / unbounded)});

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
    for (Variable const& variable : variable_table()) {
        CardCuts others = settings.cuts;
        others[variable.id].reset();
        if (settings.cuts[variable.id] && has_room_with(others)) {
            throw InputError(
                settings.cite(variable.cut_key()) +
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
    setup.Mr = exclusive_reaction(beams).recoil_mass();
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

bool has_phase_space(Settings const& settings) {
    PhaseSpace space{make_setup(settings), make_cuts(settings.cuts), {}};
    return derive_limits(space);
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
    region.x = intersect({region.x.lo / margin, region.x.hi * margin}, space.cuts[var_x]);
    region.z = intersect({space.limits.Eh.lo / largest_nu, 1}, space.cuts[var_z]);
    double const largest_Eh = std::min(region.z.hi * largest_nu, space.limits.Eh.hi);
    region.ph_t_sq =
        intersect({0, std::min(square(largest_Eh), (s.S + s.M * s.M) / 4)}, space.cuts[var_ph_t_sq]);
    return region;
}

SfReach reach_from(SfRegion const& measured, kernels::Setup const& setup, bool radiative) {
    if (!radiative) return {measured, measured};
    // Radiation can only raise x and z. No momentum across the photon exceeds W/2.
    return {measured,
            {{measured.x.lo, 1}, {measured.z.lo, 1}, {0, setup.S}, {0, (setup.S + square(setup.M)) / 4}}};
}

bool narrow_cuts(kernels::PhaseSpace& space, std::span<std::pair<VariableId, Bound> const> ranges,
                 bool thorough) {
    for (auto const& [variable, range] : ranges) narrow_cut(space.cuts, variable_of(variable), range);
    return derive_limits(space, thorough);
}

void narrow_to_domain(kernels::PhaseSpace& space, SfRegion const& domain, Settings const& settings) {
    for (auto const& [cut, range] :
         {std::pair{var_Q_sq, &SfRegion::Q_sq}, {var_x, &SfRegion::x}, {var_z, &SfRegion::z}}) {
        Bound const measured = measured_region(space).*range, allowed = domain.*range;
        if (measured.lo >= allowed.lo && measured.hi <= allowed.hi) continue;
        if (!narrow_cuts(space, std::array{std::pair{cut, allowed}}, true)) {
            std::string const own = cite_cuts_on(settings, variable_of(cut));
            throw InputError(
                fmt::format("{}: the phase space has {} from {:.4g} to {:.4g}, wholly outside the model's "
                            "{:.6g} to {:.6g}. "
                            "Move the cuts, or use another phys.sf_set.",
                            own.empty() ? cite_cuts(settings) : own, variable_of(cut).name, measured.lo,
                            measured.hi, allowed.lo, allowed.hi));
        }
    }
}

}  // namespace sidis::host
