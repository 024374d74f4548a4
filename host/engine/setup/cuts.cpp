#include "host/engine/setup/cuts.hpp"

#include <algorithm>
#include <cmath>

#include "host/base/text/text_file.hpp"
#include "kernels/sampling/lab_azimuth.hpp"

namespace sidis::host {
namespace {

using namespace kernels;

Bound whole_range(Variable const& variable) {
    if (variable.kind == VariableKind::share) return {0, 1};
    if (variable.kind == VariableKind::azimuth) return {-PI, PI};
    if (variable.kind == VariableKind::polar) return {0, PI};
    return {variable.can_be_negative() ? -unbounded : 0, unbounded};
}

/// An azimuth is sampled on its interval as given, but only once around.
Bound narrowed_arc(Bound const& cut, Bound const& arc) {
    if (is_whole_turn(cut) && is_whole_turn(arc)) return {arc.lo, arc.lo + 2 * PI};
    Range<double> const both = arc_within<double>(cut, {arc.lo, arc.hi});
    return is_whole_turn(arc) ? cut : Bound{both.lo, both.hi};
}

void set_range(Cuts& cuts, Variable const& variable, Bound const& range) {
    cuts.bounds[variable.id] = range;
    if (variable.kind != VariableKind::polar) return;
    cuts.polar_ends[polar_angles_before(variable.id)] = {
        sin_cos(range.lo), range.hi < PI ? sin_cos(range.hi) : Angle<double>{0, -1}};
}

template <class Chosen>
std::string cite_chosen_cuts(Settings const& settings, Chosen const& chosen) {
    std::string cited;
    for (Variable const& variable : variable_table()) {
        if (settings.cuts[variable.id] && chosen(variable))
            append_listed(cited, settings.cite(variable.cut_key()), "; ");
    }
    return cited;
}

}  // namespace

Bound intersect(Bound const& a, Bound const& b) { return {std::max(a.lo, b.lo), std::min(a.hi, b.hi)}; }

void narrow_cut(Cuts& cuts, Variable const& variable, Bound const& range) {
    Variable const& base = variable.base();
    Bound const more = variable.to_base(range);
    set_range(cuts, base,
              base.kind == VariableKind::azimuth ? narrowed_arc(cuts[base.id], more)
                                                 : intersect(cuts[base.id], more));
    cuts.active |= Cuts::bit_of(base.id);
}

Cuts make_cuts(CardCuts const& given) {
    Cuts cuts{};
    for (Variable const& variable : variable_table()) {
        set_range(cuts, variable, whole_range(variable));
        if (auto const& range = given[variable.id]) narrow_cut(cuts, variable, *range);
    }
    return cuts;
}

bool same_ranges(Cuts const& a, Cuts const& b) {
    return std::ranges::equal(a.bounds, b.bounds,
                              [](Bound const& c, Bound const& d) { return c.lo == d.lo && c.hi == d.hi; });
}

bool hides_part_of_turn(Cuts const& cuts, VariableId azimuth) { return !is_whole_turn(cuts[azimuth]); }

std::string cite_cuts(Settings const& settings) {
    std::string const cited = cite_chosen_cuts(settings, [](Variable const&) { return true; });
    return cited.empty() ? settings.cite("setup.beam_energy") : cited;
}

std::string cite_cuts_on(Settings const& settings, Variable const& variable) {
    return cite_chosen_cuts(settings,
                            [&](Variable const& other) { return other.base_id == variable.base_id; });
}

}  // namespace sidis::host
