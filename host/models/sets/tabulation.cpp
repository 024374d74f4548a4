#include "host/models/sets/tabulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "host/base/farm/parallel_jobs.hpp"
#include "host/models/sets/node_planner.hpp"

namespace sidis::host {
namespace {

/// The host keeps one copy and each backend another.
constexpr std::size_t MAX_TABULATED_BYTES = 70'000'000;
/// Bounds the time where memory would allow more.
constexpr std::size_t MAX_TABULATED_NODES = 600'000;
/// It gives a coarse table, whose measured error sets the next tolerance.
constexpr double FIRST_TOLERANCE = 3e-4;
constexpr double GOOD_MEAN_ERROR = 3e-4, POOR_MEAN_ERROR = 3e-3;
constexpr int MOST_REFINEMENTS = 2;
/// The error is measured on small slices, whose points a set can find together.
constexpr std::size_t CHECK_SLICES = 100;
constexpr PerSfAxis<std::size_t> CHECK_SLICE_SHAPE = {2, 1, 2, 3};

/// The part of `wanted` inside `limit`. If that is a point or nothing, it is a sliver at the nearest place.
sf::Range usable_range(sf::Range const& wanted, sf::Range const& limit) {
    double const lo = std::clamp(wanted.lo, limit.lo, limit.hi), hi = std::clamp(wanted.hi, lo, limit.hi);
    double const sliver = 1e-4 * (hi > 0 ? hi : 1);
    if (hi - lo >= sliver) return {lo, hi};
    return {std::max(lo - sliver, limit.lo), std::min(hi + sliver, limit.hi)};
}

TableBox table_box(PerSfAxis<sf::Range> const& domain, SfReach const& reach) {
    TableBox box{axis_ranges(reach.shifted), axis_ranges(reach.measured)};
    for (SfAxis const axis : SF_AXES) {
        // The margin keeps a point inside that rounding has moved across the edge of the reach.
        sf::Range const padded{box.whole[axis].lo * (1 - 1e-9), box.whole[axis].hi * (1 + 1e-9)};
        box.whole[axis] = usable_range(padded, domain[axis]);
        box.measured[axis] = usable_range(box.measured[axis], box.whole[axis]);
    }
    return box;
}

std::vector<HostTable<4>> fill_tables(SampledSets const& sets, PerSfAxis<GridAxis> const& axes,
                                      kernels::Polarised polarised, RunOptions const& options) {
    std::vector<HostTable<4>> tables;
    while (tables.size() < sets.nucleons.size()) tables.emplace_back(axes, sf_planes(polarised));
    sample_nodes(sets, {axes[0].nodes(), axes[1].nodes(), axes[2].nodes(), axes[3].nodes()}, "tabulating",
                 options, [&](std::size_t nucleon, auto const& node, sf::Values const& values) {
                     store_values(tables[nucleon], node, values, polarised);
                 });
    return tables;
}

struct CheckPoint {
    PerSfAxis<double> at;
    double weight = 1;
    std::vector<sf::Values> exact;  ///< For each nucleon.
};

std::vector<CheckPoint> check_points(SampledSets const& sets, TableBox const& box,
                                     RunOptions const& options) {
    // Multiples of these irrational numbers fill a cube evenly.
    PerSfAxis<double> const strides = {std::sqrt(2.0), std::sqrt(3.0), std::sqrt(5.0), std::sqrt(7.0)};
    constexpr std::size_t z_count = CHECK_SLICE_SHAPE[z_axis], ph_t_count = CHECK_SLICE_SHAPE[ph_t_sq_axis];
    constexpr std::size_t slice_size = CHECK_SLICE_SHAPE[x_axis] * z_count * ph_t_count;
    std::vector<CheckPoint> points(CHECK_SLICES * slice_size);
    run_jobs(CHECK_SLICES, "surveying", options, [&](std::size_t slice) {
        PerSfAxis<std::vector<double>> at, slopes;
        for (SfAxis const axis : SF_AXES) {
            double const offset = std::fmod(strides[axis] * static_cast<double>(slice + 1), 1);
            for (std::size_t i = 0; i < CHECK_SLICE_SHAPE[axis]; ++i) {
                double const u =
                    (static_cast<double>(i) + offset) / static_cast<double>(CHECK_SLICE_SHAPE[axis]);
                auto const [value, slope] = probe_point(axis, box.measured[axis], u);
                at[axis].push_back(value);
                slopes[axis].push_back(slope);
            }
        }
        auto const& [x, Q_sq, z, ph_t_sq] = at;
        for (std::size_t nucleon = 0; nucleon < sets.nucleons.size(); ++nucleon) {
            std::vector<sf::Values> const exact = sets.on_slice(nucleon, {x, z, Q_sq[0], ph_t_sq});
            for (std::size_t n = 0; n < slice_size; ++n) {
                CheckPoint& point = points[slice * slice_size + n];
                point.at = {x[n / ph_t_count / z_count], Q_sq[0], z[n / ph_t_count % z_count],
                            ph_t_sq[n % ph_t_count]};
                point.weight = slopes[ph_t_sq_axis][n % ph_t_count];
                point.exact.push_back(exact[n]);
            }
        }
    });
    return points;
}

TabulationError measure_error(std::vector<HostTable<4>> const& tables, std::vector<CheckPoint> const& points,
                              kernels::Polarised polarised) {
    TabulationError worst;
    for (std::size_t nucleon = 0; nucleon < tables.size(); ++nucleon) {
        std::vector<kernels::Buffer<double>> buffers;
        kernels::Table<4> const view = tables[nucleon].upload(kernels::host_memory(), buffers);
        double size_sum = 1e-300, miss_sum = 0;
        for (CheckPoint const& point : points) size_sum += point.weight * largest_size(point.exact[nucleon]);
        double const negligible = 0.1 * size_sum / static_cast<double>(points.size());

        for (auto const& [at, weight, exact] : points) {
            kernels::Sf<double> F{};
            kernels::tabulated_functions<double>(
                view, polarised, {at[x_axis], at[z_axis], at[Q_sq_axis], at[ph_t_sq_axis]}, F);
            sf::Values misses = exact[nucleon];
            for (std::size_t i = 0; i < sf::COUNT; ++i) misses[i] -= F.value[i];
            // The maxima below would pass over a NaN.
            if (!std::ranges::all_of(misses, [](double miss) { return std::isfinite(miss); }))
                throw std::logic_error("the table of a finite set gives a value that is not finite");
            double const miss = weight * largest_size(misses);
            miss_sum += miss;
            worst.largest =
                std::max(worst.largest, miss / std::max(weight * largest_size(exact[nucleon]), negligible));
        }
        worst.mean = std::max(worst.mean, miss_sum / size_sum);
    }
    return worst;
}

void note_tabulation(Tabulation const& tabulation, RunOptions const& options) {
    auto const nodes = [&](SfAxis axis) { return tabulation.tables.front().axis(axis).size(); };
    options.note(
        fmt::format("Tabulated the set on {} x {} x {} x {} nodes in x, z, Q^2 and ph_t_sq. The measured "
                    "interpolation error is {:.1e} on average and {:.1e} at most.",
                    nodes(x_axis), nodes(z_axis), nodes(Q_sq_axis), nodes(ph_t_sq_axis),
                    tabulation.error.mean, tabulation.error.largest));
    if (tabulation.error.mean <= POOR_MEAN_ERROR) return;
    options.warn(fmt::format(
        "The table of the set interpolates it poorly, with an error of {:.1e} on average, and results may be "
        "off by as much. Narrow the cuts. If "
        "the set ends at some edge, say so in its domain(); if it has steps or noise, smooth them.",
        tabulation.error.mean));
}

}  // namespace

Tabulation tabulate(SampledSets sets, SfReach const& reach, RunOptions const& options) {
    for (std::size_t i = 0; i < sf::COUNT; ++i) {
        if (!kernels::is_computed(static_cast<int>(i), reach.polarised)) sets.needed.reset(i);
    }
    PerSfAxis<sf::Range> const domain = sets.domain();
    TableBox const box = table_box(domain, reach);
    NodePlanner const planner(sets, box, options);
    std::vector<CheckPoint> const points = check_points(sets, box, options);

    std::size_t const node_bytes = sizeof(kernels::Row<double>) * sf_planes(reach.polarised);
    std::size_t const most_nodes =
        std::min(MAX_TABULATED_BYTES / node_bytes, MAX_TABULATED_NODES) / sets.nucleons.size();
    auto const affordable = [&](double tolerance) {
        while (planner.node_count(tolerance) > static_cast<double>(most_nodes)) tolerance *= 1.05;
        return tolerance;
    };

    Tabulation result{as_domain(domain)};
    double tolerance = affordable(FIRST_TOLERANCE);
    for (int round = 0;; ++round) {
        result.tables.clear();
        result.tables = fill_tables(sets, planner.axes(tolerance), reach.polarised, options);
        result.error = measure_error(result.tables, points, reach.polarised);
        if (result.error.mean <= GOOD_MEAN_ERROR || round == MOST_REFINEMENTS) break;
        double const finer = affordable(0.7 * tolerance * GOOD_MEAN_ERROR / result.error.mean);
        if (planner.node_count(finer) < 1.5 * planner.node_count(tolerance)) break;
        tolerance = finer;
    }
    note_tabulation(result, options);
    return result;
}

}  // namespace sidis::host
