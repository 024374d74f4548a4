#include "host/models/sets/lhapdf_content.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

struct CodedParticle {
    std::int64_t code;
    char const* name;
    std::optional<part::Hadron> hadron{};
};

constexpr std::int64_t PROTON_CODE = 2212;
/// The first row of a hadron has its own code.
constexpr CodedParticle CODED_PARTICLES[] = {
    {111, "pi0", part::Hadron::PI_0},  {211, "pi+", part::Hadron::PI_P},
    {-211, "pi-", part::Hadron::PI_M}, {321, "K+", part::Hadron::K_P},
    {-321, "K-", part::Hadron::K_M},   {311, "K0", part::Hadron::K_0},
    {310, "K0_S", part::Hadron::K_0},  {130, "K0_L", part::Hadron::K_0},
    {PROTON_CODE, "the proton"},       {2112, "the neutron"},
    {-PROTON_CODE, "the antiproton"}};

constexpr std::array<char const*, kernels::flavour_count> LIGHT_NAMES = {"u",    "d",    "s",
                                                                         "ubar", "dbar", "sbar"};

/// Each of the next three says how the set differs from what its key needs, or is empty.
std::string other_particle(LhapdfMember const& member, LhapdfRole const& role) {
    auto const code = member.keys.particle ? parse_integer(member.keys.particle->value()) : std::nullopt;
    if (!code) return {};
    auto const* const known = std::ranges::find(CODED_PARTICLES, *code, &CodedParticle::code);
    if (known == std::end(CODED_PARTICLES)) return fmt::format("says `Particle: {}`", *code);
    if (role.hadron ? known->hadron == role.hadron : *code == PROTON_CODE) return {};
    return fmt::format("says `Particle: {}`, which is {}", *code, known->name);
}

std::string other_set_type(LhapdfMember const& member, LhapdfRole const& role) {
    if (!member.keys.set_type) return {};
    std::string_view const type = member.keys.set_type->value();
    auto const starts = [&](std::string_view word) {
        return equal_ignoring_case(type.substr(0, word.size()), word);
    };
    bool const other = role.hadron ? starts("pdf") || starts("parton") : starts("frag") || starts("ff");
    return other ? fmt::format("has the SetType {}", excerpt(type)) : std::string();
}

/// Fragmentation and helicity sets often keep the label of the proton's densities. Those have valence quarks.
std::string other_valence(LhapdfMember const& member, LhapdfRole const& role) {
    constexpr double valence_x = 0.25;
    auto const node = std::ranges::lower_bound(member.x, valence_x);
    if (role.hadron || node == member.x.end() || *node > 2 * valence_x) return {};
    kernels::Row<double> const& xf = member.rows[node - member.x.begin()].front();
    for (auto const& [quark, antiquark] :
         {std::pair{kernels::quark_u, kernels::quark_ubar}, {kernels::quark_d, kernels::quark_dbar}}) {
        if (xf[antiquark] > xf[quark])
            return fmt::format("has more {} than {} at x = {:.2g}", LIGHT_NAMES[antiquark],
                               LIGHT_NAMES[quark], *node);
    }
    return {};
}

void warn_of_other_role(LhapdfMember const& member, LhapdfRole const& role, RunOptions const& options) {
    std::string needed = "the proton's unpolarised parton densities";
    if (role.hadron) {
        needed = fmt::format("the fragmentation functions of {}",
                             std::ranges::find(CODED_PARTICLES, role.hadron, &CodedParticle::hadron)->name);
    }
    for (auto const& difference : {other_particle, other_set_type, other_valence}) {
        std::string const how = difference(member, role);
        if (how.empty()) continue;
        return options.warn(
            fmt::format("{}: the set {}, but this key takes it as {}. Unless the set is only mislabelled, "
                        "the result is wrong: choose another.",
                        role.citation, how, needed));
    }
}

bool has_flavour(LhapdfMember const& member, int flavour) {
    return std::ranges::any_of(member.rows, [&](auto const& at_x) {
        return std::ranges::any_of(at_x, [&](kernels::Row<double> const& row) { return row[flavour] != 0; });
    });
}

/// True too if the set has no list that can be read.
bool lists_flavour(LhapdfMember const& member, int flavour) {
    if (!member.keys.flavors) return true;
    return std::ranges::any_of(member.keys.flavors->values, [&](std::string const& item) {
        return parse_integer(item).value_or(LIGHT_PDG_CODES[flavour]) == LIGHT_PDG_CODES[flavour];
    });
}

void warn_of_flavours(LhapdfMember const& member, LhapdfRole const& role, RunOptions const& options) {
    std::string missing, unlisted;
    for (int flavour = 0; flavour < kernels::flavour_count; ++flavour) {
        if (!has_flavour(member, flavour)) {
            append_listed(missing, LIGHT_NAMES[flavour]);
        } else if (!lists_flavour(member, flavour)) {
            append_listed(unlisted, LIGHT_NAMES[flavour]);
        }
    }
    if (!missing.empty()) {
        options.warn(
            fmt::format("{}: the set lacks light flavours, and these count as zero: {}. If it holds sums of "
                        "quarks and antiquarks, the result is wrong: choose a set with all six.",
                        role.citation, missing));
    }
    if (!unlisted.empty()) {
        options.warn(
            fmt::format("{}: the set's Flavors leave out light flavours that its grid has, and that are "
                        "used: {}. Check the set.",
                        role.citation, unlisted));
    }
}

}  // namespace

void warn_of_content(LhapdfMember const& member, LhapdfRole const& role, RunOptions const& options) {
    for (std::string const& text : member.warnings) options.warn(role.citation + ": " + text);
    warn_of_other_role(member, role, options);
    warn_of_flavours(member, role, options);
}

}  // namespace sidis::host
