#include "host/models/grids/lhapdf_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <sidis/error.hpp>

#include "host/models/grids/lhapdf_extrapolation.hpp"

namespace sidis::host {
namespace {

/// In the logarithm of the variable. The added nodes then follow a smooth rule to about 1e-4.
constexpr double EXTENSION_STEP = 0.05;
constexpr double LEAST_EXTENSION_STEPS = 4, MOST_EXTENSION_STEPS = 200;

/// Nodes from `lo` to `hi`. There are none if only rounding parts the two.
std::vector<double> extension_nodes(double lo, double hi) {
    if (hi < lo * (1 + 1e-9)) return {};
    double const steps = std::clamp(std::ceil(std::log(hi / lo) / EXTENSION_STEP), LEAST_EXTENSION_STEPS,
                                    MOST_EXTENSION_STEPS);
    return GridAxis::even(kernels::Scale::log, lo, hi, static_cast<std::size_t>(steps) + 1).nodes();
}

/// The set's nodes of one variable, and any that are added on either side.
struct LhapdfAxis {
    std::vector<double> const& own;
    std::vector<std::size_t> block_starts;
    std::vector<double> below{}, above{};

    void extend(double lo, double hi) {
        below = extension_nodes(lo, own.front());
        above = extension_nodes(own.back(), hi);
    }
    bool is_own(std::size_t node) const { return node >= below.size() && node - below.size() < own.size(); }

    GridAxis closed(Interpolator interpolator, Curve curve) const {
        std::vector<double> nodes = below;
        std::vector<GridAxis::Block> blocks;
        if (!below.empty()) blocks.push_back({0});
        blocks.push_back({nodes.size(), curve});
        for (std::size_t const start : block_starts) blocks.push_back({nodes.size() + start, curve});
        nodes.insert(nodes.end(), own.begin(), own.end());
        if (!above.empty()) blocks.push_back({nodes.size()});
        nodes.insert(nodes.end(), above.begin(), above.end());
        return GridAxis::in_blocks(scale_of(interpolator), nodes, blocks);
    }
};

Curve lhapdf_curve(Interpolator interpolator) {
    bool const straight = interpolator == Interpolator::linear || interpolator == Interpolator::log;
    return straight ? Curve::straight : Curve::cubic_by_secants;
}

GridAxis table_axis(LhapdfAxis const& axis, Interpolator interpolator) {
    // The default takes the slopes of every other table here, which are of higher order than LHAPDF's.
    GridAxis const closed = axis.closed(
        interpolator, interpolator == Interpolator::logcubic ? Curve::cubic : lhapdf_curve(interpolator));
    return axis.above.empty() ? closed.open_above() : closed;
}

FlavourGrid with_member_traits(FlavourGrid grid, LhapdfMember const& member) {
    grid.holds_x_times_value = true;
    grid.force_positive = member.force_positive;
    grid.file_hash = member.file_hash;
    return grid;
}

}  // namespace

HostTable<2> table_with_lhapdf_slopes(LhapdfMember const& member) {
    auto const closed = [&](LhapdfAxis const& axis) {
        return axis.closed(member.interpolator, lhapdf_curve(member.interpolator));
    };
    return make_flavour_grid({closed({member.x, {}}), closed({member.Q_sq, member.block_starts})},
                             member.rows)
        .table;
}

FlavourGrid lhapdf_table(LhapdfMember const& member) {
    std::array const axes = {table_axis({member.x, {}}, member.interpolator),
                             table_axis({member.Q_sq, member.block_starts}, member.interpolator)};
    return with_member_traits(make_flavour_grid(axes, member.rows), member);
}

FlavourGrid extended_lhapdf_table(LhapdfMember const& member, sf::Range x, sf::Range Q_sq,
                                  std::string const& name) {
    if (member.extrapolator == Extrapolator::error) return lhapdf_table(member);
    auto const refuse = [&](std::string const& cause) {
        throw InputError(
            fmt::format("{}: {} Choose another set, or set phys.continuation off.", name, cause));
    };
    LhapdfExtrapolation const beyond(member);
    LhapdfAxis x_axis{member.x, {}}, Q_sq_axis{member.Q_sq, member.block_starts};
    x_axis.extend(x.lo, beyond.reaches(x.hi, Q_sq.lo) ? x.hi : member.x.back());
    Q_sq_axis.extend(Q_sq.lo, Q_sq.hi);
    std::array const axes = {table_axis(x_axis, member.interpolator),
                             table_axis(Q_sq_axis, member.interpolator)};
    if (axes[0].size() * axes[1].size() > 2 * MAX_GRID_ROWS)
        refuse(fmt::format("with its extrapolation the set has over {} nodes.", 2 * MAX_GRID_ROWS));

    FlavourGrid grid{HostTable<2>(axes)};
    for (std::size_t n = 0; n < grid.table.node_count(); ++n) {
        auto const [i, j] = grid.table.node(n);
        double const at_x = axes[0].nodes()[i], at_Q_sq = axes[1].nodes()[j];
        kernels::Row<double>& row = grid.table.row({i, j});
        if (x_axis.is_own(i) && Q_sq_axis.is_own(j)) {
            row = member.rows[i - x_axis.below.size()][j - Q_sq_axis.below.size()];
            continue;
        }
        // A threshold has two nodes at one Q^2, and the first belongs to the block below it.
        bool const ends_block =
            Q_sq_axis.is_own(j) &&
            std::ranges::binary_search(member.block_starts, j + 1 - Q_sq_axis.below.size());
        row = beyond(at_x, ends_block ? std::min(at_Q_sq, axes[1].nodes()[j + 1]) * (1 - 1e-12) : at_Q_sq);
        if (!std::ranges::all_of(row.value, is_grid_number))
            refuse(
                fmt::format("its extrapolation is not finite at x = {:.4g}, Q^2 = {:.4g}.", at_x, at_Q_sq));
    }
    return with_member_traits(std::move(grid), member);
}

}  // namespace sidis::host
