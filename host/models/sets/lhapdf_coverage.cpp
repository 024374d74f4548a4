#include "host/models/sets/lhapdf_coverage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "host/base/text/text_file.hpp"
#include "host/models/prokudin/evolved_grids.hpp"

namespace sidis::host {

LhapdfCoverage::LhapdfCoverage(LhapdfMember const& member, FlavourGrid const& table, LhapdfRole role,
                               bool continuation)
    : role_(std::move(role)), extrapolator_(member.extrapolator), continuation_(continuation) {
    auto const add = [&](Variable const& variable, std::vector<double> const& nodes, GridAxis const& axis) {
        edges_.push_back({variable, false, nodes.front(), axis.lo() < nodes.front()});
        edges_.push_back({variable, true, nodes.back(), axis.hi() > nodes.back()});
    };
    add(role_.hadron ? Variable{"z", "", &SfRegion::z, &sf::Domain::z}
                     : Variable{"x", "", &SfRegion::x, &sf::Domain::x},
        member.x, table.table.axis(0));
    add({"Q^2", " GeV^2", &SfRegion::Q_sq, &sf::Domain::Q_sq}, member.Q_sq, table.table.axis(1));
}

/// As in "x below 0.01 or Q^2 below 1.69 GeV^2".
std::string LhapdfCoverage::passed_edges(SfRegion const& region, sf::Domain const& domain,
                                         bool extrapolated) const {
    constexpr double rounding = 1 + 1e-6;  // a cut at 1.69 does not pass the square of 1.3
    std::string passed;
    for (auto const& [variable, upper, last_node, is_extrapolated] : edges_) {
        kernels::Bound const& asked = region.*variable.asked;
        sf::Range const& allowed = domain.*variable.allowed;
        bool const passes = upper ? std::min(asked.hi, allowed.hi) > last_node * rounding
                                  : std::max(asked.lo, allowed.lo) * rounding < last_node;
        if (!passes || is_extrapolated != extrapolated) continue;
        append_listed(
            passed,
            fmt::format("{} {} {:.6g}{}", variable.name, upper ? "above" : "below", last_node, variable.unit),
            " or ");
    }
    return passed;
}

std::string LhapdfCoverage::why_it_ends() const {
    if (!continuation_) return "phys.continuation is off. Turn that on to follow the set's Extrapolator";
    return extrapolator_ == Extrapolator::error
               ? "its Extrapolator is `error`. Choose a set that goes further"
               : "LHAPDF does not continue a set there. Choose one that goes further";
}

void LhapdfCoverage::report(SfReach const& reach, sf::Domain const& domain, RunOptions const& options) const {
    auto const lacks = [&](std::string const& edges) {
        return fmt::format("{}: the set has no nodes for {}", role_.citation, edges);
    };
    std::string_view const rule = EXTRAPOLATOR_NAMES[static_cast<std::size_t>(extrapolator_)];
    if (std::string const edges = passed_edges(reach.measured, domain, true); !edges.empty()) {
        options.warn(
            fmt::format("{}, so results there are extrapolated by LHAPDF's rule `{}`, and not fitted. To "
                        "avoid that, keep to the nodes or choose a set that goes further.",
                        lacks(edges), rule));
    } else if (std::string const tail = passed_edges(reach.shifted, domain, true); !tail.empty()) {
        options.note(
            fmt::format("{}, where radiation may reach. It is extrapolated there by LHAPDF's rule `{}`.",
                        lacks(tail), rule));
    }

    if (std::string const edges = passed_edges(reach.measured, EVOLVED_DOMAIN, false); !edges.empty()) {
        options.warn(fmt::format("{}, and the model ends there, because {}.", lacks(edges), why_it_ends()));
    } else if (std::string const tail = passed_edges(reach.shifted, EVOLVED_DOMAIN, false); !tail.empty()) {
        std::string const text = fmt::format(
            "{}, where radiation may reach. The model ends there, because {}.", lacks(tail), why_it_ends());
        // With the continuation, the tail from below the edge is not lost.
        continuation_ ? options.note(text) : options.warn(text);
    }
}

}  // namespace sidis::host
