#include "host/tasks/asymmetry/bins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <sidis/error.hpp>
#include <sidis/typed_input.hpp>

#include "host/base/card/doubts.hpp"
#include "host/base/card/values.hpp"
#include "host/base/text/text_file.hpp"
#include "host/engine/setup/cuts.hpp"
#include "host/engine/setup/event_layout.hpp"

namespace sidis::host {
namespace {

Variable const& axis_variable(std::string_view name) {
    if (Variable const* const variable = find_variable(name)) return *variable;
    throw InputError(fmt::format("--bin {}: not a variable.{}", excerpt(name), advice_on_variable(name)));
}

kernels::Bound range_between(Variable const& variable, double lo, double hi) {
    return {variable.from_typed(lo), variable.from_typed(hi)};
}

void check_edges(Variable const& variable, asym::Axis const& axis) {
    auto const& [name, edges] = axis;
    auto const fails_to_rise = [](double a, double b) { return !(a < b); };
    if (edges.size() < 2 || (edges[0] < 0 && !variable.can_be_negative()) ||
        std::ranges::adjacent_find(edges, fails_to_rise) != edges.end()) {
        throw InputError(fmt::format("--bin {}: give two or more edges,{} each above the one before.", name,
                                     variable.can_be_negative() ? "" : " from 0 up,"));
    }
    if (variable.kind == Variable::Kind::azimuth &&
        (edges.back() - edges[0] > 360 + 1e-9 || std::abs(edges[0]) > 720))
        throw InputError(
            fmt::format("--bin {}: give at most one turn, in degrees, as in {}=0:360:12.", name, name));
}

/// Two cuts on one azimuth are refused, so that which the card has is replaced.
Variable const& variable_to_cut(Settings const& settings, Variable const& binned) {
    auto const own = std::ranges::find_if(variable_table(), [&](Variable const& other) {
        return other.kind == Variable::Kind::azimuth && other.base_id == binned.base_id &&
               settings.cuts[other.id];
    });
    return own != variable_table().end() ? *own : binned.base();
}

std::vector<double> edge_numbers(std::string_view name, std::string_view list, char separator,
                                 Quantity quantity) {
    std::string spaced(list);
    std::ranges::replace(spaced, separator, ' ');
    try {
        if (spaced.find(',') != std::string::npos) throw BadValue("LO:HI:N has no commas.");
        return read_numbers(spaced, static_cast<std::size_t>(std::ranges::count(list, separator)) + 1,
                            quantity);
    } catch (BadValue const& fault) {
        throw InputError(fmt::format(
            "--bin {0}: {1} Write {0}=0.1,0.2,0.4, or {0}=0.1:0.4:3 for 3 equal bins.", name, fault.what()));
    }
}

std::vector<double> equal_edges(std::string_view name, std::string_view list, Quantity quantity) {
    std::size_t const last = list.rfind(':');
    std::vector<double> const given = edge_numbers(name, list.substr(0, last), ':', quantity);
    auto const count = static_cast<double>(parse_count(list.substr(last + 1)).value_or(0));
    if (given.size() != 2 || count < 1 || count > asym::MAX_BINS || !std::isfinite(given[1] - given[0])) {
        throw InputError(fmt::format("--bin {}: write LO:HI:N, with finite ends and N from 1 to {}.", name,
                                     asym::MAX_BINS));
    }
    std::vector<double> edges(static_cast<std::size_t>(count) + 1);
    for (std::size_t i = 0; i < edges.size(); ++i) {
        // Through text, so that the edge is 0.3 and not 0.30000000000000004.
        double const edge = std::lerp(given[0], given[1], static_cast<double>(i) / count);
        edges[i] = parse_real(fmt::format("{:.15g}", edge)).value_or(edge);
    }
    return edges;
}

}  // namespace

Variable const& variable_of(asym::Axis const& axis) { return axis_variable(axis.variable); }

void check_axes(std::vector<asym::Axis> const& axes) {
    std::array<bool, kernels::variable_count> seen{};
    double bins = 1;
    for (asym::Axis const& axis : axes) {
        if (std::exchange(seen[variable_of(axis).base_id], true))
            throw InputError(
                fmt::format("--bin {}: this variable is binned twice. Give it once.", axis.variable));
        check_edges(variable_of(axis), axis);
        bins *= static_cast<double>(axis.edges.size() - 1);
    }
    if (bins > asym::MAX_BINS) {
        throw InputError(
            fmt::format("--bin: {:.0f} bins are more than the {} of one run. Split them into runs.", bins,
                        asym::MAX_BINS));
    }
}

std::vector<asym::Bin> empty_bins(std::vector<asym::Axis> const& axes) {
    std::vector<asym::Bin> bins(1);
    for (asym::Axis const& axis : axes) {
        std::vector<asym::Bin> finer;
        for (asym::Bin const& bin : bins) {
            for (std::size_t i = 1; i < axis.edges.size(); ++i)
                finer.emplace_back(bin).edges.push_back({axis.edges[i - 1], axis.edges[i]});
        }
        bins = std::move(finer);
    }
    return bins;
}

std::vector<std::pair<kernels::VariableId, kernels::Bound>> ranges_of(std::vector<asym::Axis> const& axes,
                                                                      asym::Bin const& bin) {
    std::vector<std::pair<kernels::VariableId, kernels::Bound>> ranges;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        Variable const& variable = variable_of(axes[i]);
        ranges.emplace_back(variable.id, range_between(variable, bin.edges[i][0], bin.edges[i][1]));
    }
    return ranges;
}

Card narrowed_to_bins(Settings const& settings, std::vector<asym::Axis> const& axes) {
    Card card = settings.card;
    kernels::Cuts cuts = make_cuts(settings.cuts);
    for (asym::Axis const& axis : axes) {
        Variable const& variable = variable_of(axis);
        if (variable.is_of_photon() && (settings.mc.nrad_enabled || !settings.mc.has_photons())) {
            throw InputError(
                fmt::format("--bin {}: only radiative events have a photon. Turn corrections on, and set "
                            "mc.nrad.enable off.",
                            axis.variable));
        }
        kernels::Bound const before = cuts[variable.base_id];
        narrow_cut(cuts, variable, range_between(variable, axis.edges.front(), axis.edges.back()));
        auto const [lo, hi] = cuts[variable.base_id];
        if (std::string const cited = cite_cuts_on(settings, variable); !(lo < hi)) {
            throw InputError(
                cited.empty() ? fmt::format("--bin: every bin lies outside the phase space in {}. Move them.",
                                            axis.variable)
                              : fmt::format("{}: every bin of {} lies outside this cut. Move one of the two.",
                                            cited, axis.variable));
        }
        bool const whole_turn =
            variable.kind == Variable::Kind::azimuth && is_whole_turn(cuts[variable.base_id]);
        if (whole_turn || (lo == before.lo && hi == before.hi)) continue;
        Variable const& cut = variable_to_cut(settings, variable);
        // With its unit, the range gets no doubt about radians; Axis::doubts sees what was typed.
        card.set(cut.cut_key(),
                 spell_numbers({cut.to_typed(lo), cut.to_typed(hi)}) +
                     (cut.quantity() == Quantity::angle ? " deg" : ""),
                 "--bin");
    }
    return card;
}

ResidentBinning::ResidentBinning(std::vector<asym::Axis> const& axes,
                                 std::shared_ptr<kernels::Memory> const& memory) {
    std::vector<double> all{0};  // a buffer cannot be empty
    for (asym::Axis const& axis : axes) {
        Variable const& variable = variable_of(axis);
        view_.axes[view_.list.count] = {static_cast<int>(axis.edges.size()) - 1,
                                        static_cast<int>(all.size())};
        add_variable(view_.list, variable, variable.from_typed(axis.edges.front()));
        for (double const edge : axis.edges) all.push_back(variable.from_typed(edge));
    }
    edges_ = kernels::Buffer<double>(memory, all);
    view_.edges = edges_.span();
}

}  // namespace sidis::host

namespace sidis::asym {

Axis Axis::parse(std::string_view text) {
    std::size_t const equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw InputError(
            fmt::format("--bin {}: write VAR=E0,E1,..., as in --bin x=0.1,0.2,0.4.", host::excerpt(text)));
    }
    host::Variable const& variable = host::axis_variable(host::trim(text.substr(0, equals)));
    std::string_view const name = variable.name;
    std::string_view const list = text.substr(equals + 1);
    Axis axis{std::string(name), list.find(':') == std::string_view::npos
                                     ? host::edge_numbers(name, list, ',', variable.quantity())
                                     : host::equal_edges(name, list, variable.quantity())};
    host::check_axes({axis});
    return axis;
}

Warnings Axis::doubts(std::string_view text) {
    Axis const axis = parse(text);
    std::string list(text.substr(text.find('=') + 1));
    std::ranges::replace_if(
        list, [](char c) { return c == ',' || c == ':'; }, ' ');
    std::string const doubt =
        host::names_unit(list) ? "" : host::doubt_about_edges(host::variable_of(axis), axis.edges);
    return doubt.empty() ? Warnings{} : Warnings{fmt::format("--bin {}: {}", text, doubt)};
}

}  // namespace sidis::asym
