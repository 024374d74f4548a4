#include "host/tasks/evaluate/point_runner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/engine/check/agreement.hpp"
#include "host/engine/setup/phase_space.hpp"

namespace sidis::host {
namespace {

constexpr std::size_t checked_points = 256;

bool contains(SfRegion const& outer, SfRegion const& inner) {
    return std::ranges::all_of(
        std::array{&SfRegion::x, &SfRegion::z, &SfRegion::Q_sq, &SfRegion::ph_t_sq}, [&](auto range) {
            return (outer.*range).lo <= (inner.*range).lo && (outer.*range).hi >= (inner.*range).hi;
        });
}

std::size_t common_length(PointJob const& job) {
    std::size_t const points = job.inputs.front().values.size();
    auto const require = [&](auto const& binding) {
        if (binding.values.size() == points) return;
        throw InputError(
            fmt::format("the array {} has {} values, but {} has {}. Give one value for each point.",
                        binding.name, binding.values.size(), job.inputs.front().name, points));
    };
    for (auto const& input : job.inputs) require(input);
    for (auto const& output : job.outputs) {
        if (!output.values.empty()) require(output);
    }
    return points;
}

ColumnSet all_columns_of(PointJob const& job) {
    ColumnSet all = ColumnSet{kernels::col_status}.add(job.columns);
    for (auto const& input : job.inputs) all.add(input.column);
    for (auto const& output : job.outputs) all.add(output.column);
    return all;
}

static_assert(kernels::flag_negative == unsigned{FLAG_NEGATIVE} &&
              kernels::flag_tail_outside == unsigned{FLAG_TAIL_OUTSIDE_MODEL} &&
              kernels::flag_outside_model == unsigned{FLAG_OUTSIDE_MODEL} &&
              kernels::flag_unphysical == unsigned{FLAG_UNPHYSICAL});

void count_flags(std::span<double const> flags, batch::Counts& counts) {
    for (double const sum : flags) {
        auto const bits = static_cast<unsigned>(sum);
        counts.unconverged += (bits & FLAG_UNCONVERGED) != 0 ? 1 : 0;
        counts.negative += (bits & FLAG_NEGATIVE) != 0 ? 1 : 0;
        counts.tail_outside += (bits & FLAG_TAIL_OUTSIDE_MODEL) != 0 ? 1 : 0;
    }
}

}  // namespace

batch::Counts PointRunner::run_tile(PointJob const& job, Workers const& workers, std::size_t worker,
                                    ResidentModel const& model, Scratch& scratch, std::size_t first,
                                    std::size_t count) const {
    ColumnStore<double>& columns = scratch.columns;
    std::optional<QueryStore>& query = scratch.query;
    kernels::Launcher& launcher = workers[worker];
    columns.require(launcher.memory(), all_columns_of(job), count);
    if (std::size_t const lanes = std::max<std::size_t>(count * job.lanes_per_point, 256);
        !query || query->capacity() < lanes) {
        query.emplace(workers, worker, model, polarised_in(settings_.beams), lanes);
    }
    for (auto const& input : job.inputs) columns.upload(input.column, input.values.subspan(first, count));
    job.launch({launcher, columns.view(), *query, model.for_cross_sections(worker),
                model.for_printing(worker), first, count});
    for (auto const& output : job.outputs) {
        if (!output.values.empty())
            launcher.download(columns.view()(output.column, output.member),
                              output.values.subspan(first, count));
    }
    scratch.status.resize(count);
    launcher.download(columns[kernels::col_status], std::span(scratch.status));
    scratch.flags.resize(job.flagged ? count : 0);
    if (job.flagged) launcher.download(columns[kernels::col_flags], std::span(scratch.flags));
    launcher.finish();
    auto const with_status = [&](double status) {
        return static_cast<std::size_t>(std::ranges::count(scratch.status, status));
    };
    batch::Counts counts{with_status(kernels::status_cut), with_status(kernels::status_outside_model)};
    count_flags(scratch.flags, counts);
    return counts;
}

PointRunner::PointRunner(Settings settings, RunOptions const& options)
    : settings_(std::move(settings)),
      log_(options, settings_.warnings),
      workers_(log_.options()),
      scratch_(workers_.size()) {
    // Only a plug-in depends on the points, so any other fault in the model shows at once.
    if (settings_.model.base != ModelSettings::Base::plugin) load_model({});
}

void PointRunner::load_model(SfReach const& reach) {
    for (Scratch& scratch : scratch_) scratch.query.reset();
    resident_.reset();
    reach_.reset();
    model_.emplace(settings_, reach, options());
    resident_.emplace(*model_, workers_, settings_.physics.legacy_longitudinal_sign);
    reach_ = reach;
}

bool PointRunner::check_device(PointJob const& job, std::size_t points) const {
    auto const results_of = [&](Workers const& workers, std::size_t worker, ResidentModel const& model) {
        std::vector<std::vector<double>> results(job.outputs.size());
        PointJob small = job;
        for (std::size_t i = 0; i < results.size(); ++i) {
            if (!job.outputs[i].values.empty()) results[i].resize(points);
            small.outputs[i].values = results[i];
        }
        Scratch scratch;
        run_tile(small, workers, worker, model, scratch, 0, points);
        return results;
    };
    Workers const cpu(reference_options(options()));
    auto const expected =
        results_of(cpu, 0, ResidentModel(*model_, cpu, settings_.physics.legacy_longitudinal_sign));
    for (std::size_t worker = 0; worker < workers_.size(); ++worker) {
        auto const found = results_of(workers_, worker, *resident_);
        for (std::size_t i = 0; i < found.size(); ++i) {
            if (job.outputs[i].comparable)
                require_same_values(found[i], expected[i],
                                    fmt::format("on {}, {}", workers_.name_of(worker), job.outputs[i].name));
        }
    }
    auto const is_number = [](double value) { return std::isfinite(value) && value != 0; };
    for (std::size_t i = 0; i < expected.size(); ++i) {
        if (job.outputs[i].comparable && std::ranges::any_of(expected[i], is_number)) return true;
    }
    return false;
}

batch::Counts PointRunner::run(PointJob const& job) {
    std::size_t const points = common_length(job);
    if (points == 0) return {};
    if (settings_.model.base == ModelSettings::Base::plugin) {
        SfReach const reach = job.reach();
        if (!reach_ || !contains(reach_->measured, reach.measured) ||
            !contains(reach_->shifted, reach.shifted))
            load_model(reach);
    } else if (settings_.model.base == ModelSettings::Base::prokudin) {
        model_->check_reach(job.reach(), options());
    }
    if (workers_.on_device()) {
        // Other outputs take other stages.
        ColumnSet with_job = checked_;
        for (auto const& output : job.outputs) {
            if (!output.values.empty()) with_job.add(output.column);
        }
        if (with_job != checked_ && check_device(job, std::min(points, checked_points))) checked_ = with_job;
    }

    std::vector<batch::Counts> by_worker(workers_.size());
    auto const add = [](batch::Counts& sum, batch::Counts const& more) {
        sum.unphysical += more.unphysical;
        sum.outside_model += more.outside_model;
        sum.unconverged += more.unconverged;
        sum.negative += more.negative;
        sum.tail_outside += more.tail_outside;
    };
    // Workers share out lanes, and a point goes with its first lane.
    auto const point_at = [&](std::uint64_t lane) {
        return (lane + job.lanes_per_point - 1) / job.lanes_per_point;
    };
    std::size_t const tile = point_at(workers_.tile());
    auto const work = [&](std::size_t worker, Batch const& batch) {
        std::size_t const last = point_at(batch.first + batch.size);
        for (std::size_t first = point_at(batch.first); first < last; first += tile) {
            add(by_worker[worker], run_tile(job, workers_, worker, *resident_, scratch_[worker], first,
                                            std::min(tile, last - first)));
        }
    };
    workers_.run(0, points * job.lanes_per_point, work, [&](Batch const& batch) {
        throw_if_stopped(options());
        options().progress({"evaluating", point_at(batch.first + batch.size), points});
        return true;
    });
    batch::Counts counts;
    for (batch::Counts const& more : by_worker) add(counts, more);
    return counts;
}

}  // namespace sidis::host
