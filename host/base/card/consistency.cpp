#include "host/base/card/consistency.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/base/card/keys.hpp"
#include "host/base/card/readers.hpp"
#include "host/base/results/event_types.hpp"

namespace sidis::host {
namespace {

[[noreturn]] void refuse_key(Settings const& settings, std::string_view key, std::string const& fault) {
    throw InputError(settings.cite(key) + ": " + fault);
}

void check_model_keys(Settings const& s) {
    using Base = ModelSettings::Base;
    for (Card::Entry const& entry : s.card.entries()) {
        auto const owner = require_key(entry.key).only_for;
        if (owner && *owner != s.model.base) {
            refuse_key(s, entry.key,
                       fmt::format("the set {} would ignore it. Remove it, or use phys.sf_set {}.",
                                   readers::name(s.model.base), readers::name(*owner)));
        }
    }
    if (s.model.base == Base::plugin && s.model.plugin.empty()) {
        refuse_key(s, "phys.sf_set", "name the shared library with phys.sf_plugin.");
    }
    if (s.model.base == Base::table && s.model.table.empty()) {
        refuse_key(s, "phys.sf_set", "name the table's file with phys.sf_table.");
    }
}

void check_energies(Settings const& s) {
    BeamSettings const& beams = s.beams;
    if (beams.beam_energy <= mass(beams.lepton)) {
        refuse_key(s, "setup.beam_energy",
                   fmt::format("it must be above the lepton's mass, {} GeV.", mass(beams.lepton)));
    }
    if (!beams.target_energy) return;
    if (*beams.target_energy <= beams.target_mass) {
        refuse_key(s, "setup.target_energy",
                   fmt::format("it must be above the target's mass, {} GeV. Remove it for a target at rest.",
                               beams.target_mass));
    }
    if (beams.target_mass == MASS_D) {
        refuse_key(s, "setup.target_energy",
                   "it is per nucleon, but this set treats d as one particle. "
                   "Use setup.target p or n, or another set.");
    }
}

void check_mass_threshold(Settings const& s) {
    constexpr double rounding = 1e-6;
    double const least = s.beams.target_mass;
    double const most = least + mass(s.beams.hadron);
    double const threshold = s.physics.mass_threshold;
    if (threshold >= least - rounding && threshold <= most + rounding) return;

    bool const nucleus = s.beams.target == part::Nucleus::D || s.beams.target == part::Nucleus::HE3;
    bool const meant_for_nucleus = nucleus && least == MASS_P && threshold > most;
    char const* const hint = meant_for_nucleus ? " A nucleus is treated per nucleon, with the proton's mass: "
                                                 "give the threshold of a proton, such as 1.073249081."
                                               : "";
    refuse_key(
        s, "phys.mass_threshold",
        fmt::format("it must be from {:.10g} to {:.10g} GeV, the target's mass to that plus the hadron's.{}",
                    least, most, hint));
}

void check_event_types(Settings const& s) {
    if (std::ranges::none_of(EVENT_TYPES, [&](EventType const& type) { return s.mc.*type.enabled; })) {
        refuse_key(
            s, "mc.nrad.enable",
            "no events are left, since mc.rad.enable is off or phys.rc_method is none. Turn one type on.");
    }
    double const soft = s.physics.soft_threshold;
    if (auto const& energy = s.cuts[kernels::var_k_0_bar]) {
        if (s.mc.nrad_enabled && (energy->lo > 0 || energy->hi < soft)) {
            refuse_key(
                s, "cut.k_0_bar",
                fmt::format("non-radiative events hold all photons from 0 to phys.soft_threshold, {} GeV. "
                            "Cover that range, or set mc.nrad.enable off.",
                            soft));
        }
        if (s.mc.has_photons() && energy->hi <= soft) {
            refuse_key(s, "cut.k_0_bar",
                       fmt::format("radiative events start at phys.soft_threshold, {} GeV. "
                                   "End the cut above that, or set mc.rad.enable off.",
                                   soft));
        }
    }
    for (Variable const& variable : variable_table()) {
        if (s.cuts[variable.id] && variable.is_of_photon() && variable.id != kernels::var_k_0_bar &&
            s.mc.nrad_enabled) {
            refuse_key(
                s, variable.cut_key(),
                "non-radiative events have no photon to cut on. Set mc.nrad.enable off, or remove the cut.");
        }
    }
}

/// Two arcs can overlap in two pieces, which is no range.
void check_azimuth_cuts(Settings const& s) {
    for (Variable const& variable : variable_table()) {
        if (variable.kind != Variable::Kind::azimuth || variable.id == variable.base_id) continue;
        if (s.cuts[variable.id] && s.cuts[variable.base_id]) {
            refuse_key(
                s, variable.cut_key(),
                fmt::format("{} cuts on the same angle. Remove one of the two.", variable.base().cut_key()));
        }
    }
}

void check_run_length(Settings const& s) {
    if (s.mc.num_events && s.mc.luminosity) {
        refuse_key(s, "mc.luminosity", "mc.num_events is set too. Remove one of the two.");
    }
    if (!s.mc.num_events && !s.mc.luminosity) {
        throw InputError(s.card.name() +
                         ": say how many events to write, with mc.num_events, mc.luminosity or -n.");
    }
    if (s.mc.unweight && (s.mc.nrad_rej_scale > 0 || s.mc.rad_rej_scale > 0)) {
        refuse_key(s, "mc.unweight", "a rej_scale asks for weighted events. Remove one of the two.");
    }
}

}  // namespace

void check_consistency(Settings const& settings, Task task) {
    check_model_keys(settings);
    if (task >= Task::evaluate) {
        check_energies(settings);
        check_mass_threshold(settings);
    }
    if (task >= Task::sample) {
        check_event_types(settings);
        check_azimuth_cuts(settings);
    }
    if (task >= Task::generate) check_run_length(settings);
}

}  // namespace sidis::host
