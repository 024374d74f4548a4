#include "host/tasks/asymmetry/bins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <sidis/error.hpp>
#include <sidis/typed_input.hpp>

#include "host/base/card/values.hpp"
#include "host/base/card/variables.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

struct AxisKind {
    std::string_view name;
    kernels::BinVariable variable;
    kernels::CutVariable cut;
};

constexpr AxisKind AXIS_KINDS[] = {
    {"x", kernels::bin_x, kernels::cut_x},
    {"y", kernels::bin_y, kernels::cut_y},
    {"z", kernels::bin_z, kernels::cut_z},
    {"Q_sq", kernels::bin_Q_sq, kernels::cut_Q_sq},
    {"ph_t", kernels::bin_ph_t_sq, kernels::cut_ph_t_sq},
    {"ph_t_sq", kernels::bin_ph_t_sq, kernels::cut_ph_t_sq},
};

[[noreturn]] void refuse_axis(std::string_view name) {
    std::vector<std::string> names(std::size(AXIS_KINDS));
    std::ranges::transform(AXIS_KINDS, names.begin(), &AxisKind::name);
    Variable const* const variable = find_variable(name);
    std::string advice = variable == nullptr ? did_you_mean(name, names) : "";
    if (variable != nullptr && std::ranges::count(names, variable->base()) != 0)
        advice = fmt::format(" {} takes the square of {}.", variable->base(), variable->name);
    throw InputError(fmt::format("--bin {}: not a variable to bin in. Use x, y, z, Q_sq, ph_t or ph_t_sq.{}",
                                 excerpt(name), advice));
}

Variable const& axis_variable(std::string_view name) {
    Variable const* const variable = find_variable(name);
    if (variable == nullptr || std::ranges::count(AXIS_KINDS, variable->name, &AxisKind::name) == 0)
        refuse_axis(name);
    return *variable;
}

AxisKind const& axis_kind(std::string_view name) {
    return *std::ranges::find(AXIS_KINDS, axis_variable(name).name, &AxisKind::name);
}

/// In the variable that kernels and cuts use.
std::vector<double> kernel_edges(asym::Axis const& axis) {
    std::vector<double> edges = axis.edges;
    if (axis_variable(axis.variable).form == Variable::Form::root) {
        for (double& edge : edges) edge *= edge;
    }
    return edges;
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

void check_axes(std::vector<asym::Axis> const& axes) {
    std::array<bool, kernels::bin_variable_count> seen{};
    double bins = 1;
    for (auto const& [name, edges] : axes) {
        if (std::exchange(seen[axis_kind(name).variable], true))
            throw InputError(fmt::format("--bin {}: this variable is binned twice. Give it once.", name));
        auto const fails_to_rise = [](double a, double b) { return !(a < b); };
        if (edges.size() < 2 || edges[0] < 0 ||
            std::ranges::adjacent_find(edges, fails_to_rise) != edges.end()) {
            throw InputError(
                fmt::format("--bin {}: give two or more edges, from 0 up, each above the one before.", name));
        }
        bins *= static_cast<double>(edges.size() - 1);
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

Card narrowed_to_bins(Settings const& settings, std::vector<asym::Axis> const& axes) {
    Card card = settings.card;
    for (asym::Axis const& axis : axes) {
        std::vector<double> const edges = kernel_edges(axis);
        kernels::CutVariable const variable = axis_kind(axis.variable).cut;
        kernels::Bound const cut = settings.cuts[variable].value_or(kernels::Bound{-HUGE_VAL, HUGE_VAL});
        double const lo = std::max(cut.lo, edges.front()), hi = std::min(cut.hi, edges.back());
        if (!(lo < hi)) {
            throw InputError(fmt::format("{}: every bin of {} lies outside this cut. Move one of the two.",
                                         settings.cite(cut_key(variable)), axis.variable));
        }
        if (lo > cut.lo || hi < cut.hi) card.set(cut_key(variable), spell_numbers({lo, hi}), "--bin");
    }
    return card;
}

ResidentBinning::ResidentBinning(std::vector<asym::Axis> const& axes,
                                 std::shared_ptr<kernels::Memory> const& memory) {
    std::vector<double> all{0};  // a buffer cannot be empty
    int stride = 1;
    for (auto axis = axes.rbegin(); axis != axes.rend(); ++axis) {
        std::vector<double> const edges = kernel_edges(*axis);
        int const bins = static_cast<int>(edges.size()) - 1;
        view_.axes[axis_kind(axis->variable).variable] = {bins, static_cast<int>(all.size()), stride};
        all.insert(all.end(), edges.begin(), edges.end());
        stride *= bins;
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
                                     ? host::edge_numbers(name, list, ',', variable.quantity)
                                     : host::equal_edges(name, list, variable.quantity)};
    host::check_axes({axis});
    return axis;
}

}  // namespace sidis::asym
