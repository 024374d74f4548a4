#include "host/models/sets/sampled_sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <sidis/error.hpp>

#include "host/base/farm/parallel_jobs.hpp"

namespace sidis::host {
namespace {

constexpr sf::Domain TABULATION_LIMITS{
    .x = {1e-9, 1 - 1e-6}, .z = {1e-6, 1 - 1e-6}, .Q_sq = {1e-9, 1e9}, .ph_t_sq = {0, 1e9}};

void keep_needed(sf::Values& values, std::bitset<sf::COUNT> needed, PerSfAxis<double> const& point) {
    for (std::size_t i = 0; i < sf::COUNT; ++i) {
        if (!needed[i]) values[i] = 0;
        if (is_grid_number(values[i])) continue;
        throw InputError(
            fmt::format("the set gives {} = {} at x = {}, z = {}, Q_sq = {}, ph_t_sq = {}. "
                        "Return a finite value below {:g}, or narrow its domain().",
                        sf::NAMES[i], values[i], point[x_axis], point[z_axis], point[Q_sq_axis],
                        point[ph_t_sq_axis], MAX_GRID_NUMBER));
    }
}

}  // namespace

PerSfAxis<sf::Range> SampledSets::domain() const {
    PerSfAxis<sf::Range> shared = axis_ranges(TABULATION_LIMITS);
    for (sf::SfSet const* set : nucleons) {
        PerSfAxis<sf::Range> const own = axis_ranges(set->domain());
        for (std::size_t dim = 0; dim < sf_axis_count; ++dim) {
            shared[dim] = {std::max(own[dim].lo, shared[dim].lo), std::min(own[dim].hi, shared[dim].hi)};
            if (shared[dim].hi > shared[dim].lo * (1 + 1e-6)) continue;
            throw InputError(fmt::format("the set's domain() leaves no range of {}.", SF_AXIS_NAMES[dim]));
        }
    }
    return shared;
}

sf::Values SampledSets::at(std::size_t nucleon, PerSfAxis<double> const& point) const {
    sf::Values values = nucleons[nucleon]->values(hadron, point[x_axis], point[z_axis], point[Q_sq_axis],
                                                  point[ph_t_sq_axis]);
    keep_needed(values, needed, point);
    return values;
}

std::vector<sf::Values> SampledSets::on_slice(std::size_t nucleon, sf::Slice const& slice) const {
    std::vector<sf::Values> all(slice.x.size() * slice.z.size() * slice.ph_t_sq.size());
    nucleons[nucleon]->slice_values(hadron, slice, all);
    auto next = all.begin();
    for (double const x : slice.x) {
        for (double const z : slice.z) {
            for (double const ph_t_sq : slice.ph_t_sq)
                keep_needed(*next++, needed, {x, slice.Q_sq, z, ph_t_sq});
        }
    }
    return all;
}

void sample_nodes(SampledSets const& sets, PerSfAxis<std::vector<double>> const& nodes,
                  std::string_view phase, RunOptions const& options, NodeVisitor const& visit) {
    constexpr std::size_t z_in_job = 8;
    std::vector<double> const &x = nodes[x_axis], &Q_sq = nodes[Q_sq_axis], &ph_t_sq = nodes[ph_t_sq_axis];
    std::size_t const z_jobs = (nodes[z_axis].size() + z_in_job - 1) / z_in_job;
    run_jobs(sets.nucleons.size() * Q_sq.size() * z_jobs, phase, options, [&](std::size_t job) {
        std::size_t const nucleon = job / z_jobs / Q_sq.size(), j = job / z_jobs % Q_sq.size();
        std::size_t const first_z = job % z_jobs * z_in_job;
        auto const z =
            std::span(nodes[z_axis]).subspan(first_z, std::min(z_in_job, nodes[z_axis].size() - first_z));
        std::vector<sf::Values> const values = sets.on_slice(nucleon, {x, z, Q_sq[j], ph_t_sq});
        for (std::size_t n = 0; n < values.size(); ++n) {
            std::size_t const line = n / ph_t_sq.size();
            visit(nucleon, {line / z.size(), j, first_z + line % z.size(), n % ph_t_sq.size()}, values[n]);
        }
    });
}

std::string value_signature(SampledSets const& sets) {
    PerSfAxis<sf::Range> const domain = sets.domain();
    std::string signature;
    for (PerSfAxis<double> point : {PerSfAxis<double>{0.003, 40, 0.15, 1.1},
                                    {0.06, 6, 0.7, 0.45},
                                    {0.21, 2.7, 0.4, 0.17},
                                    {0.55, 11, 0.55, 0.03}}) {
        for (std::size_t dim = 0; dim < sf_axis_count; ++dim)
            point[dim] = std::clamp(point[dim], domain[dim].lo, domain[dim].hi);
        for (std::size_t nucleon = 0; nucleon < sets.nucleons.size(); ++nucleon) {
            sf::Values const values = sets.at(nucleon, point);
            // On the scale of the largest, so that rounding noise in a function that vanishes is not seen.
            double const size = largest_size(values) + 1e-300;
            signature += fmt::format("{:.4e}", size);
            for (double const value : values)
                signature += fmt::format(" {}", std::lround(1e5 * value / size));
        }
    }
    return signature;
}

}  // namespace sidis::host
