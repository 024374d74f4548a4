#include "host/base/card/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include <sidis/error.hpp>

#include "host/base/card/consistency.hpp"
#include "host/base/card/doubts.hpp"
#include "host/base/card/exclusive.hpp"
#include "host/base/card/keys.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

using Notes = std::vector<std::string>;

void check_required_keys(Card const& card, Task task) {
    std::string missing;
    for (Key const& key : key_table()) {
        if (key.required_by && *key.required_by <= task && !card.get(key.name))
            append_listed(missing, key.name);
    }
    if (missing.empty()) return;
    throw InputError(fmt::format(
        "{} lacks {}. Add each as a line, or with --set KEY=VALUE; `sidis-gpu help KEY` explains it.",
        card.name(), missing));
}

void assign(Settings& settings, Card::Entry const& entry) {
    std::string const spelling = read_entry(entry, settings);
    Key::Role const role = require_key(entry.key).role;
    if (!spelling.empty() && role != Key::Role::foam && role != Key::Role::inert)
        settings.resolved[entry.key] = spelling;
}

void fill_defaults(Settings& s) {
    bool const has_rej_scale = s.card.get("mc.nrad.gen.rej_scale") || s.card.get("mc.rad.gen.rej_scale");
    if (has_rej_scale && !s.card.get("mc.unweight")) assign(s, {"mc.unweight", "off"});
    for (Key const& key : key_table()) {
        bool const applies =
            !key.default_value.empty() && key.only_for.value_or(s.model.base) == s.model.base;
        if (applies && !s.resolved.contains(key.name)) assign(s, {key.name, key.default_value});
    }
    if (!s.mc.seed_given) {
        std::random_device entropy;  // sidisgen's ROOT layout holds 32-bit seeds
        s.mc.seed = std::uniform_int_distribution<std::int32_t>(1)(entropy);
        s.card.set("mc.seed", s.resolved["mc.seed"] = std::to_string(s.mc.seed), "drawn");
    }
}

double mass_in_kinematics(Settings const& s) {
    bool const whole_deuteron =
        s.model.base == ModelSettings::Base::toy || s.model.base == ModelSettings::Base::test;
    return s.beams.target == part::Nucleus::D && !whole_deuteron ? MASS_P : mass(s.beams.target);
}

/// SIDIS-RC EvGen takes every set as zero outside its tables.
void apply_legacy_tables(Settings& s, Notes& notes) {
    if (!s.physics.legacy_tables) return;
    if (s.physics.continuation && s.card.get(CONTINUATION_KEY))
        s.warnings.push_back(s.cite(CONTINUATION_KEY) + ": `tables` in phys.legacy turns it off.");
    assign(s, {CONTINUATION_KEY, "off"});
    if (s.model.base == ModelSettings::Base::prokudin) return;
    notes.push_back(s.cite("phys.legacy") +
                    ": for any set but prokudin, `tables` only turns phys.continuation off.");
    std::string const others = s.resolved.at("phys.legacy").substr(std::string_view("tables").size());
    assign(s, {"phys.legacy", others.empty() ? "none" : others});
}

void drop_unused_photon_cuts(Settings& s, Task task) {
    bool const born = s.physics.rc_method == RcMethod::none;
    if (born) assign(s, {"mc.rad.enable", "off"});
    if (s.mc.has_photons()) return;
    for (Variable const& variable : variable_table()) {
        if (!s.cuts[variable.id] || !variable.is_of_photon()) continue;
        // With corrections, this one still has to cover the soft photons.
        if (variable.id == kernels::var_k_0_bar && !born) continue;
        if (task >= Task::sample) {
            s.warnings.push_back(s.cite(variable.cut_key()) +
                                 ": it has no effect, since there are no radiative events. Remove it.");
        }
        s.cuts[variable.id].reset();
        s.resolved.erase(variable.cut_key());
    }
}

void note_foam_keys(Card const& card, Notes& notes) {
    std::string names;
    for (Card::Entry const& entry : card.entries()) {
        if (require_key(entry.key).role == Key::Role::foam) append_listed(names, entry.key);
    }
    if (!names.empty())
        notes.push_back(
            fmt::format("{}: keys of sidisgen's FOAM sampler have no effect: {}.", card.name(), names));
}

}  // namespace

std::string Settings::cite(std::string_view key) const {
    auto const entry = std::ranges::find(card.entries(), key, &Card::Entry::key);
    if (entry == card.entries().end()) return fmt::format("{}: {}", card.name(), key);
    return fmt::format("{}: {} {}", entry->origin, entry->key, entry->value);
}

Settings resolve(Card const& card, Task task, std::function<void(std::string const&)> const& note) {
    check_required_keys(card, task);
    Settings settings;
    settings.card = card;
    for (Card::Entry const& entry : card.entries()) assign(settings, entry);
    fill_defaults(settings);
    settings.beams.target_mass = mass_in_kinematics(settings);

    Notes model_notes, sampling_notes;
    apply_legacy_tables(settings, model_notes);
    if (std::string const text = resolve_exclusive(settings, task); !text.empty())
        model_notes.push_back(text);
    drop_unused_photon_cuts(settings, task);
    note_foam_keys(card, sampling_notes);
    check_consistency(settings, task);
    add_warnings(settings.warnings, doubts_about(settings, task));

    if (note) std::ranges::for_each(model_notes, note);
    if (note && task >= Task::sample) std::ranges::for_each(sampling_notes, note);
    return settings;
}

std::map<std::string, std::string> physics_keys(std::map<std::string, std::string> const& resolved) {
    std::map<std::string, std::string> physics;
    for (auto const& [name, value] : resolved) {
        Key const* const key = find_key(name);
        // Defaults stay out, so that a key added by a later release spoils no older grid. One from a later
        // release stays in if it could matter.
        bool const matters = key != nullptr ? key->role == Key::Role::physics && value != key->default_value
                                            : name.starts_with("setup.") || name.starts_with("phys.") ||
                                                  name.starts_with("cut.");
        if (matters) physics.emplace(name, value);
    }
    return physics;
}

bool continuation_acts(Settings const& settings) {
    bool const lhapdf = settings.model.pdf || !settings.model.fragmentation.empty();
    return settings.physics.continuation && (settings.physics.rc_method != RcMethod::none || lhapdf);
}

}  // namespace sidis::host
