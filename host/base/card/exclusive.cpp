#include "host/base/card/exclusive.hpp"

#include <sidis/error.hpp>

#include "host/base/card/values.hpp"

namespace sidis::host {
namespace {

constexpr char const* EXCLUSIVE_KEY = "phys.exclusive";
constexpr char const* EXCLUSIVE_TABLE_KEY = "phys.exclusive_table";

/// A path that leads nowhere from the working directory is tried from the card's folder.
void find_exclusive_table(Settings& s) {
    std::filesystem::path& path = s.physics.exclusive_table;
    if (path.empty()) {
        throw InputError(s.cite(EXCLUSIVE_KEY) +
                         ": name the MAID table with phys.exclusive_table, or use phys.exclusive builtin.");
    }
    std::filesystem::path const beside_card = std::filesystem::path(s.card.name()).parent_path() / path;
    std::error_code ignored;
    if (exists(path, ignored) || !exists(beside_card, ignored)) return;
    path = beside_card;
    s.resolved[EXCLUSIVE_TABLE_KEY] = spell_path(path);
}

}  // namespace

bool ExclusiveReaction::occurs_on(bool neutron) const {
    using enum part::Hadron;
    if (target == (neutron ? part::Nucleus::P : part::Nucleus::N) || has_whole_deuteron()) return false;
    return hadron == PI_0 || hadron == (neutron ? PI_M : PI_P);
}

double ExclusiveReaction::recoil_mass() const {
    return hadron == part::Hadron::PI_P ? MASS_N : hadron == part::Hadron::PI_M ? MASS_P : M;
}

std::string resolve_exclusive(Settings& s, Task task) {
    ExclusiveModel& model = s.physics.exclusive;
    if (task < Task::evaluate) model = ExclusiveModel::off;
    if (task >= Task::evaluate && !s.card.get(EXCLUSIVE_KEY) && s.card.get(EXCLUSIVE_TABLE_KEY)) {
        s.warnings.push_back(
            s.cite(EXCLUSIVE_TABLE_KEY) +
            ": it has no effect, since the exclusive tail is off. Add phys.exclusive table.");
    }
    if (model == ExclusiveModel::off) {
        s.resolved.erase(EXCLUSIVE_KEY);  // so that files without the tail say nothing of it
        return {};
    }
    if (model == ExclusiveModel::table) find_exclusive_table(s);

    ExclusiveReaction const reaction = exclusive_reaction(s.beams);
    std::string const line = s.cite(EXCLUSIVE_KEY);
    if (reaction.has_whole_deuteron()) {
        throw InputError(line +
                         ": the tail is a sum over nucleons, but this phys.sf_set treats d as one particle. "
                         "Use setup.target p or n, or another set.");
    }
    if (task >= Task::sample && s.physics.rc_method == RcMethod::none)
        return line + ": no exclusive tail is added, since phys.rc_method is none.";
    s.mc.excl_enabled = s.physics.adds_exclusive_tail() && reaction.occurs();
    if (reaction.lacks_model()) {
        s.warnings.push_back(
            line +
            ": this kaon has an exclusive tail, with a Lambda or a Sigma as the recoil, but "
            "there is no model of it. Results leave it out; a cut.mx from 1.6 GeV up keeps it small.");
    } else if (!reaction.occurs()) {
        return line +
               ": the exclusive tail is exactly zero, since no single nucleon can recoil against this hadron "
               "on this target.";
    } else if (model != ExclusiveModel::table && s.card.get(EXCLUSIVE_TABLE_KEY)) {
        return line + ": phys.exclusive_table is not read.";
    }
    return {};
}

}  // namespace sidis::host
