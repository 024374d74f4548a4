#include "host/tasks/evaluate/photon_integrator.hpp"

#include "host/tasks/evaluate/lattice.hpp"

namespace sidis::host {

using kernels::DirectionMap;
using kernels::PhotonKind;

namespace {

ColumnSet patch_columns() {
    using namespace kernels;
    return ColumnSet{col_x, col_y, col_z, col_ph_t_sq, col_phi_h, col_phi, col_born}.add(Filler::patches);
}

bool has_converged(PhotonIntegral const* integral) { return integral->converged; }

}  // namespace

PhotonIntegrator::PhotonIntegrator(Task const& task, PointTile const& tile, RunOptions const& options)
    : task_(task),
      tile_(tile),
      options_(options),
      columns_(tile.launcher.memory(), patch_columns(), tile.query.capacity()) {}

void PhotonIntegrator::integrate(PhotonKind kind, std::span<PhotonIntegral> integrals) {
    using Rule = batch::PhotonIntegration::Rule;
    Open open;
    for (PhotonIntegral& integral : integrals) open.push_back(&integral);
    if (kind == PhotonKind::lost) return estimate_loss(open);
    // On two axes the deterministic rule is the cheaper one.
    Rule const rule = kind == PhotonKind::exclusive ? Rule::deterministic : task_.method.rule;
    if (rule != Rule::deterministic) refine(kind, open, rule == Rule::automatic);
    if (rule == Rule::monte_carlo) return;
    std::erase_if(open, has_converged);
    constexpr std::size_t at_once = 2048;  // bounds the memory of the boxes
    for (std::size_t first = 0; first < open.size(); first += at_once)
        subdivide(kind, std::span(open).subspan(first, std::min(at_once, open.size() - first)));
}

void PhotonIntegrator::estimate_loss(Open open) {
    for (int const level : {0, 2}) {
        std::vector<Estimate> const estimates = sample(PhotonKind::lost, open, level);
        for (std::size_t i = 0; i < open.size(); ++i) conclude(PhotonKind::lost, *open[i], estimates[i]);
        std::erase_if(open, has_converged);
    }
}

void PhotonIntegrator::refine(PhotonKind kind, Open open, bool may_give_up) {
    // The two largest lattices cost as much as the deterministic rule.
    int const last = lattice_levels - (may_give_up ? 3 : 1);
    std::vector<LatticeSequence> sequences(open.size(), LatticeSequence(kind));
    for (int level = 0; level <= last && !open.empty(); ++level) {
        std::vector<Estimate> const estimates = sample(kind, open, level);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < open.size(); ++i) {
            LatticeSequence& sequence = sequences[i];
            sequence.record(estimates[i]);
            conclude(kind, *open[i], sequence.estimate());
            double const goal = tolerance_of(kind, *open[i]).around(sequence.estimate().value);
            bool const hopeless = may_give_up && level > 0 && sequence.error_after(last - level) > goal;
            if (open[i]->converged || hopeless) continue;
            open[kept] = open[i];
            sequences[kept++] = sequence;
        }
        open.resize(kept);
    }
}

/// Each lane shifts the lattice at random, which makes the lanes independent, unbiased estimates.
std::vector<Estimate> PhotonIntegrator::sample(PhotonKind kind, Open const& open, int level) {
    constexpr std::uint32_t purpose = 0x70686F;  // apart from those of trials
    // The loss has the same shifts everywhere, so that a deterministic rule's flags are deterministic.
    bool const fixed = kind == PhotonKind::lost;
    kernels::RandomStream const random{fixed ? 0 : task_.seed, static_cast<std::uint32_t>(kind), purpose};
    std::vector<Patch> patches;
    for (PhotonIntegral const* integral : open) {
        for (std::size_t lane = 0; lane < lanes_per_point; ++lane) {
            auto const shift = kernels::OneLane<kernels::SerialPlatform>::uniforms(
                random, static_cast<double>((fixed ? 0 : integral->point * lanes_per_point) + lane), level);
            patches.push_back({integral, {{shift.a, shift.b, shift.c}, {1, 1, 1}}});
        }
    }
    std::vector<Sums> const sums = apply(kind, true, lattice_rule(level), patches);
    std::vector<Estimate> estimates;
    for (std::size_t first = 0; first < sums.size(); first += lanes_per_point) {
        std::array<double, lanes_per_point> lanes{};
        for (std::size_t lane = 0; lane < lanes_per_point; ++lane) lanes[lane] = sums[first + lane][0][0];
        estimates.push_back(mean_of_shifts(lanes));
    }
    return estimates;
}

void PhotonIntegrator::subdivide(PhotonKind kind, std::span<PhotonIntegral* const> open) {
    std::vector<kernels::CubeNode> const rule = kronrod_rule(kind);
    std::vector<Cubature<1>> cubatures;
    for (PhotonIntegral const* integral : open) {
        std::size_t const i = integral->point;
        cubatures.emplace_back(
            first_boxes(kind, task_.setup, task_.points.x[i], task_.points.y[i], task_.points.z[i]),
            aim_of_cubature(kind, tolerance_of(kind, *integral)), lanes_per_point / 2);
    }
    while (true) {
        std::vector<Patch> patches;
        for (std::size_t i = 0; i < open.size(); ++i) {
            for (Box const& box : cubatures[i].pending()) patches.push_back({open[i], box});
        }
        if (patches.empty()) break;
        std::vector<Sums> const sums = apply(kind, false, rule, patches);
        std::span<Sums const> rest = sums;
        for (Cubature<1>& cubature : cubatures) {
            std::size_t const boxes = cubature.pending().size();
            if (boxes > 0) cubature.record(rest.first(boxes));
            rest = rest.subspan(boxes);
        }
    }
    for (std::size_t i = 0; i < open.size(); ++i)
        conclude(kind, *open[i], {cubatures[i].value()[0], cubatures[i].error()[0]});
}

std::vector<PhotonIntegrator::Sums> PhotonIntegrator::apply(PhotonKind kind, bool is_lattice,
                                                            std::span<kernels::CubeNode const> rule,
                                                            std::span<Patch const> patches) {
    std::vector<DirectionMap> const maps =
        is_lattice ? std::vector{DirectionMap::leptons_share, DirectionMap::virtual_photon_share}
                   : std::vector{DirectionMap::leptons};
    std::vector<Sums> sums(patches.size());
    std::vector<double> column;
    for (std::size_t first = 0; first < patches.size(); first += columns_.capacity()) {
        throw_if_stopped(options_);
        std::size_t const count = std::min(columns_.capacity(), patches.size() - first);
        upload(patches.subspan(first, count));
        for (int sum = 0; sum < kernels::patch_sum_count; ++sum)
            tile_.launcher.clear(columns_.view()(kernels::col_patch_sums, sum));
        for (DirectionMap const map : maps) {
            for (kernels::CubeNode const& node : rule) {
                add_node({task_.setup, tile_.query.query(), task_.domain, kind, map, is_lattice, node,
                          columns_.view()},
                         count);
            }
        }
        column.resize(count);
        for (int sum = 0; sum < (is_lattice ? 1 : kernels::patch_sum_count); ++sum) {
            tile_.launcher.download(columns_.view()(kernels::col_patch_sums, sum), std::span(column));
            tile_.launcher.finish();
            for (std::size_t i = 0; i < count; ++i) sums[first + i][sum][0] = column[i];
        }
    }
    return sums;
}

void PhotonIntegrator::add_node(kernels::AskPhotonNode const& ask, std::size_t count) const {
    if (ask.kind == PhotonKind::exclusive) {
        tile_.launcher.for_each(kernels::AskExclusiveNode{ask.setup, ask.query, ask.node, ask.patches},
                                count);
        tile_.query.answer_exclusive(count);
    } else {
        tile_.launcher.for_each(ask, count);
        tile_.query.answer(count);
    }
    if (ask.kind == PhotonKind::lost) {
        tile_.launcher.for_each(kernels::AskLostTail{ask.query, ask.domain}, count);
        tile_.query.answer(count);
    }
    tile_.launcher.for_each(kernels::AddPhotonNode{ask.query, ask.setup.beam_pol, ask.node, ask.patches},
                            count);
}

void PhotonIntegrator::upload(std::span<Patch const> patches) {
    using namespace kernels;
    std::vector<double> column(patches.size());
    auto const fill = [&](ColumnId row, int member, auto const& value_of) {
        std::ranges::transform(patches, column.begin(), value_of);
        columns_.upload(row, column, member);
    };
    batch::Points const& points = task_.points;
    for (auto const& variable : {std::pair{col_x, points.x},
                                 {col_y, points.y},
                                 {col_z, points.z},
                                 {col_ph_t_sq, points.ph_t_sq},
                                 {col_phi_h, points.phi_h},
                                 {col_phi, points.phi}})
        fill(variable.first, 0, [&](Patch const& patch) { return variable.second[patch.integral->point]; });
    fill(col_born, 0, [](Patch const& patch) { return patch.integral->born; });
    for (int axis = 0; axis < 3; ++axis) {
        fill(col_patch_corner, axis, [&](Patch const& patch) { return patch.box.corner[axis]; });
        fill(col_patch_width, axis, [&](Patch const& patch) { return patch.box.width[axis]; });
    }
}

Tolerance PhotonIntegrator::tolerance_of(PhotonKind kind, PhotonIntegral const& integral) const {
    if (kind == PhotonKind::lost) return {0.05, 0.05 * TAIL_THAT_MATTERS * std::abs(integral.born)};
    return {task_.method.rel_error, negligible_share_of_born * std::abs(integral.born)};
}

void PhotonIntegrator::conclude(PhotonKind kind, PhotonIntegral& integral, Estimate const& estimate) const {
    integral.estimate = estimate;
    integral.converged = estimate.error <= tolerance_of(kind, integral).around(estimate.value);
}

}  // namespace sidis::host
