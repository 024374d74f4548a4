#include "host/base/card/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/base/card/keys.hpp"
#include "host/base/card/values.hpp"
#include "host/base/card/variables.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

/// 2 pi, however it is rounded.
constexpr double TURN_IN_RADIANS = 6.3;
constexpr double LARGEST_USUAL_ETA = 7;
/// Cards write 1e10 for an open end.
constexpr double OPEN_END = 1e9;

std::string looks_like(std::string_view what) {
    return fmt::format(
        "this looks like {}, but is read as degrees. Write rad after the numbers if they are radians, or deg "
        "if they are degrees.",
        what);
}

/// Of "MeV", "(MeV)", "MeV, nominal", "energy in MeV" and "energy [MeV]", but not of "about 10 MeV".
std::optional<std::string_view> unit_in_comment(std::string_view comment) {
    comment = trim(comment.substr(0, comment.find_first_of(",;:.")));
    if (find_unit(comment)) return comment;
    auto const words = split_words(comment);
    if (words.size() < 2 || !find_unit(words.back())) return std::nullopt;
    bool const announced = equal_ignoring_case(words[words.size() - 2], "in") ||
                           words.back().starts_with('(') || words.back().starts_with('[');
    return announced ? std::optional(words.back()) : std::nullopt;
}

std::string doubt_about_comment(std::string const& comment, Quantity quantity) {
    auto const text = unit_in_comment(comment);
    auto const unit = text ? find_unit(*text) : std::nullopt;
    if (!text || !unit || (unit->quantity == quantity && unit->size == 1)) return {};
    return fmt::format(
        "the comment says {}, but comments are not read, and the value is {}. {}", excerpt(*text),
        standard_unit_phrase(quantity),
        unit->quantity == quantity ? "Write the unit before the #." : "Correct one of the two.");
}

std::string doubt_about_azimuth(double lo, double hi) {
    if (std::max({-lo, hi, hi - lo}) > TURN_IN_RADIANS || (lo == 0 && hi == 0)) return {};
    return looks_like("radians");
}

std::string doubt_about_polar_ends(double lo, double hi, Variable const& angle) {
    std::string doubt;
    if (lo < 0 && lo > -OPEN_END) doubt = "a negative polar angle counts as 0";
    if (hi > 180 && hi < OPEN_END) append_listed(doubt, "a polar angle above 180 counts as 180", ", and ");
    if (doubt.empty()) return {};
    bool const like_eta = lo < 0 && std::max(-lo, hi) <= LARGEST_USUAL_ETA;
    return fmt::format("{}, so the cut is from {:g} to {:g} degrees. {}", doubt, std::max(lo, 0.0),
                       std::min(hi, 180.0),
                       like_eta ? fmt::format("If this is a pseudorapidity, use {}.", eta_key(angle))
                                : "Give angles from 0 to 180 degrees.");
}

/// Small angles are usual for photons, and for all particles of a fast beam on a target at rest.
std::string doubt_about_polar_unit(double hi, Variable const& angle, BeamSettings const& beams) {
    bool const photon = angle.is_of_photon();
    if (!photon && beams.target_energy && hi <= LARGEST_USUAL_ETA) {
        return fmt::format("{} For a pseudorapidity, use {}.", looks_like("radians or a pseudorapidity"),
                           eta_key(angle));
    }
    double const degrees_of_one_GeV = 180 / PI / beams.beam_energy;  // of transverse momentum
    bool const too_small = !photon && hi < std::min(TURN_IN_RADIANS / 2, degrees_of_one_GeV);
    if (!too_small && std::abs(hi - PI) > 0.01 && std::abs(hi - PI / 2) > 0.01) return {};
    return looks_like("radians");
}

std::string doubt_about_angles(Card::Entry const& cut, BeamSettings const& beams) {
    Variable const& angle = *cut_variable(cut.key);
    auto const ends = read_numbers(cut.value, 2, Quantity::angle);
    if (angle.kind != Variable::Kind::polar)
        return names_unit(cut.value) ? "" : doubt_about_azimuth(ends[0], ends[1]);
    std::string doubt = doubt_about_polar_ends(ends[0], ends[1], angle);
    if (doubt.empty() && !names_unit(cut.value)) doubt = doubt_about_polar_unit(ends[1], angle, beams);
    return doubt;
}

bool is_used_by(Task task, Key const& key) {
    if (task == Task::structure_functions) return key.name.starts_with("phys.model.");
    return task >= Task::sample || (key.role == Key::Role::physics && !key.is_cut());
}

}  // namespace

std::string doubt_about_edges(Variable const& variable, std::span<double const> degrees) {
    double const last = std::isinf(degrees.back()) ? degrees[degrees.size() - 2] : degrees.back();
    if (variable.kind == Variable::Kind::azimuth) return doubt_about_azimuth(degrees.front(), last);
    return variable.kind == Variable::Kind::polar && last > 0 && last <= TURN_IN_RADIANS / 2
               ? looks_like("radians")
               : "";
}

std::string doubt_about_use(Variable const& variable, BeamSettings const& beams) {
    auto const [x, y, z] = beams.target_pol;
    if (variable.id != kernels::var_phi_S || z == 0 || std::hypot(x, y) > 1e-5) return {};
    return "the target's spin lies along the beam, so phi_S is 0 or 180 degrees in every event. For the "
           "azimuth of the event, use phi.";
}

Warnings doubts_about(Settings const& settings, Task task) {
    Warnings warnings;
    for (Card::Entry const& entry : settings.card.entries()) {
        Key const& key = require_key(entry.key);
        auto const quantity = key.value.quantity;
        if (!quantity || !is_used_by(task, key)) continue;
        auto const warn = [&](std::string const& doubt) {
            if (!doubt.empty()) warnings.push_back(settings.cite(entry.key) + ": " + doubt);
        };
        if (!names_unit(entry.value)) warn(doubt_about_comment(settings.card.comment(entry.key), *quantity));
        if (key.is_cut() && quantity == Quantity::angle) warn(doubt_about_angles(entry, settings.beams));
    }
    for (Variable const& variable : variable_table()) {
        std::string const doubt = task >= Task::sample ? doubt_about_use(variable, settings.beams) : "";
        if (doubt.empty()) continue;
        if (settings.cuts[variable.id]) warnings.push_back(settings.cite(variable.cut_key()) + ": " + doubt);
        if (std::ranges::count(settings.file.columns, variable.id) != 0)
            warnings.push_back(settings.cite("file.columns") + ": " + doubt);
    }
    return warnings;
}

}  // namespace sidis::host
