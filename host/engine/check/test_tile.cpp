#include "host/engine/check/test_tile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sidis::host {
namespace {

using kernels::ColumnId;

constexpr std::string_view column_names[] = {
#define EVENT_COLUMN(id, ...) #id,
#define LABEL(id, ...) #id,
#define WORK_COLUMN(id, ...) #id,
#include "kernels/stages/column_table.inc"
};

/// What the maps and the weighing can fill.
ColumnSet weighed_columns() {
    using kernels::Filler;
    return {Filler::maps, Filler::flips, Filler::weigh,    Filler::nuclei,
            Filler::born, Filler::parts, Filler::lost_tail};
}

/// Every trial that passes the cuts gives an event with its own weight.
kernels::AcceptanceRule keeping_all(double unit) {
    kernels::AcceptanceRule rule{unit, false, true, {}};
    std::ranges::fill(rule.least_weights.values, 1e-12);
    return rule;
}

/// The counts and the sums of rows that split_exactly made.
void report_exact_rows(std::span<double const> rows, std::string const& name, Report const& report) {
    Finding counts{"the count of " + name, {}, {.whole = true}}, sums{"the sum of " + name};
    for (; !rows.empty(); rows = rows.subspan(kernels::row_width)) {
        counts.values.push_back(rows[0]);
        sums.values.push_back(std::accumulate(&rows[1], &rows[1] + kernels::row_width - 1, 0.0));
    }
    report(counts);
    report(sums);
}

/// Even bins from 0 to 1, for y and z.
class SquareBinning {
public:
    SquareBinning(std::shared_ptr<kernels::Memory> const& memory, int bins) {
        std::vector<double> edges(bins + 1);
        for (int i = 0; i <= bins; ++i) edges[i] = static_cast<double>(i) / bins;
        edges_ = {memory, edges};
        view.edges = edges_.span();
        for (kernels::VariableId const id : {kernels::var_y, kernels::var_z}) {
            view.axes[view.list.count] = {bins, 0};
            add_variable(view.list, variable_of(id), 0);
        }
    }

    kernels::Binning view{};

private:
    kernels::Buffer<double> edges_;
};

}  // namespace

TestTile::TestTile(Engine& engine, std::size_t worker, double typical_w)
    : engine_(engine),
      pipeline_(engine.pipeline(worker)),
      launcher_(pipeline_.launcher()),
      typical_w_(typical_w),
      layout_(event_layout(engine.settings(), engine.model().has_both_nucleons())),
      weighted_(engine, worker, layout_, keeping_all(typical_w), typical_w),
      unweighted_(engine, worker, layout_, {typical_w / 2, true, false, {}}, typical_w) {
    pipeline_.prepare({.born = true, .parts = true, .columns = {kernels::col_bin, kernels::col_lost_weight}});
}

void TestTile::weigh(std::uint64_t number) {
    // Some columns are filled only in some channels.
    launcher_.clear(pipeline_.columns().values);
    // Beyond 2^32, to use the whole counter.
    auto const first = static_cast<double>((std::uint64_t{5} << 32U) + number * trials);
    pipeline_.weigh({{0x0123456789ABCDEF, 7, for_checks}, first}, trials);
    // As if no look-up were inside the model, since most cards lose nothing.
    launcher_.clear(pipeline_.weighing().query.columns[kernels::col_inside_model]);
    pipeline_.weigh_lost_tail();
    copy_ = pipeline_.columns();
    if (copied_.size() != copy_.values.size()) copied_ = {launcher_.staging(), copy_.values.size()};
    launcher_.download(copy_.values, {copied_.span().data(), copied_.size()});
    copy_.values = copied_.span();
    auto const stretches = pipeline_.fetch_stretches();
    stretches_.assign(stretches.begin(), stretches.end());
}

std::vector<std::size_t> TestTile::slots_in_order(std::size_t channel) const {
    // A faulty device may give any numbers.
    std::size_t const first = std::min<std::size_t>(stretches_[channel].first, copy_.length);
    std::vector<std::size_t> slots(std::min<std::size_t>(stretches_[channel].count, copy_.length - first));
    std::iota(slots.begin(), slots.end(), first);
    std::ranges::stable_sort(slots, {}, [&](std::size_t slot) { return copy_[kernels::col_offset][slot]; });
    return slots;
}

bool TestTile::has_weight(EventType const& type) const {
    for (std::size_t channel = 0; channel < stretches_.size(); ++channel) {
        if (pipeline_.grid().channels()[channel].channel.type.code != type.code) continue;
        for (std::size_t const slot : slots_in_order(channel)) {
            if (std::isnormal(copy_[kernels::col_weight][slot])) return true;
        }
    }
    return false;
}

void TestTile::report_weights(TestTile const& reference, Report const& report) const {
    using namespace kernels;
    for (std::size_t channel = 0; channel < stretches_.size(); ++channel) {
        std::vector<std::size_t> const slots = slots_in_order(channel),
                                       expected = reference.slots_in_order(channel);
        auto const was_cut = [&](std::size_t i) {
            return i < expected.size() && reference.copy_[col_status][expected[i]] == status_cut;
        };
        weighed_columns().for_each([&](ColumnId column, int members) {
            if (!copy_.has(column)) return;
            bool const places_trial = column == col_offset || column == col_cell || column == col_status;
            Finding finding{fmt::format("the {} of the channel {}", column_names[column],
                                        pipeline_.grid().channels()[channel].channel.name),
                            {},
                            {static_cast<std::size_t>(members),
                             places_trial || column_rows[column].type == ColumnType::integer}};
            for (std::size_t i = 0; i < slots.size(); ++i) {
                if (was_cut(i) && !places_trial) continue;
                for (int member = 0; member < members; ++member)
                    finding.values.push_back(copy_(column, member)[slots[i]]);
            }
            report(finding);
        });
    }
}

void TestTile::adopt(TestTile const& reference) const {
    std::size_t const slots = stretches_.back().first + stretches_.back().count;
    weighed_columns().for_each([&](ColumnId column, int members) {
        for (int member = 0; member < members && copy_.has(column); ++member) {
            launcher_.memory()->upload(pipeline_.columns()(column, member).data(),
                                       reference.copy_(column, member).data(), slots * sizeof(double));
        }
    });
}

std::vector<double> TestTile::fetch(kernels::ConstReals values) const {
    kernels::Buffer<double> const staged(launcher_.staging(), values.size());
    launcher_.download(values, {staged.span().data(), staged.size()});
    launcher_.finish();
    return {staged.span().data(), staged.span().data() + staged.size()};
}

void TestTile::report_results(Report const& report) {
    report_sums(report);
    report_events(weighted_, "weighted", report);
    report_events(unweighted_, "unweighted", report);
    report_training(report);
    report_bins(report);
}

void TestTile::report_sums(Report const& report) const {
    // Low enough for overweights.
    pipeline_.start_tally(typical_w_ / 16);
    TrialSums const sums = pipeline_.finish_tally();
    report({"the sum of Born weights", {sums.born, std::sqrt(sums.born_sq)}});
    for (EventType const& type : EVENT_TYPES) {
        Tally const& tally = sums.tallies.*type.tally;
        auto const counts = {tally.trials,     tally.cut,      tally.outside_model,
                             tally.non_finite, tally.negative, tally.overweight};
        report({fmt::format("a count of {} trials", type.name),
                std::vector<double>(counts.begin(), counts.end()),
                {.whole = true}});
        report({fmt::format("a sum of {} weights", type.name),
                {tally.sum_w, std::sqrt(tally.sum_w_sq), tally.sum_negative, tally.sum_excess, tally.max_w}});
    }
}

void TestTile::report_events(Unweighter& unweighter, std::string const& name, Report const& report) const {
    std::size_t const count = unweighter.accept(trials);
    report({fmt::format("the list of {} events", name),
            fetch(unweighter.accepted().part(0, count)),
            {.whole = true}});
    EventStore store(layout_);
    unweighter.deliver(count, store);
    launcher_.finish();
    EventBatch const events = store.view();
    for (std::size_t first = 0, width = 0; first < layout_.size(); first += width) {
        EventColumn const& column = layout_[first];
        // The variables of a row have nothing in common.
        width = column.row == kernels::col_variables ? 1 : kernels::column_rows[column.row].members;
        Finding finding{
            fmt::format("the column {} of {} events", column.name, name), {}, {width, column.is_integer()}};
        for (std::size_t i = 0; i < count * width; ++i) {
            finding.values.push_back(std::visit([&](auto values) -> double { return values[i / width]; },
                                                events.columns[first + i % width].values));
        }
        report(finding);
    }
}

void TestTile::report_training(Report const& report) const {
    using namespace kernels;
    auto const memory = launcher_.memory();
    ChannelGrid const& last = pipeline_.grid().channels().back().grid;
    Buffer<double> const spectrum(memory, SpectrumBins::count),
        bins(memory, std::size_t{axis_count} * grid_bins * row_width),
        cells(memory, static_cast<std::size_t>(last.first_cell + last.cells) * row_width);
    pipeline_.for_each_channel([&](ResidentGrid::Sampled const& sampled, Extent const& extent) {
        launcher_.for_each(
            AccumulateTraining{pipeline_.weighing().trials, sampled.grid, pipeline_.columns(),
                               1.3 * typical_w_, 2, spectrum.span(), bins.span(), cells.span()},
            extent);
    });
    Buffer<double> const refined(memory, std::size_t{axis_count} * grid_edges),
        masses(memory, std::size_t{axis_count} * grid_bins);
    launcher_.for_each(RefineGrid{bins.span(), last.edges, refined.span(), masses.span(), 2, 0.5},
                       axis_count);

    report({"the spectrum of weights", fetch(spectrum.span()), {.whole = true}});
    report_exact_rows(fetch(bins.span()), "a grid's bins", report);
    report_exact_rows(fetch(cells.span()), "a grid's cells", report);
    report({"the refined grid", fetch(refined.span())});
}

void TestTile::report_bins(Report const& report) const {
    using namespace kernels;
    auto const memory = launcher_.memory();
    Columns const& columns = pipeline_.columns();
    Extent const all = pipeline_.all_trials();
    // Only narrow bins show a small error.
    SquareBinning const narrow(memory, 1000);
    launcher_.for_each(LocateBins{engine_.space().setup, narrow.view, columns}, all);
    std::vector<double> const by_slot = fetch(columns[col_bin]);
    Finding located{"the bin of a trial", {}, {.whole = true}};
    for (Stretch const& stretch : stretches_)
        std::copy_n(&by_slot[stretch.first], stretch.count, std::back_inserter(located.values));
    report(located);

    constexpr std::size_t side = 3;
    SquareBinning const wide(memory, side);
    launcher_.for_each(LocateBins{engine_.space().setup, wide.view, columns}, all);
    double const quantum = std::exp2(std::ilogb(typical_w_) - 36);
    Buffer<double> const survey(memory, side * side * row_width),
        moments(memory, side * side * moment_bin_width);
    launcher_.for_each(AccumulateSurvey{columns, quantum, true, survey.span()}, all);
    launcher_.for_each(AccumulateMoments{columns, quantum, true, true, true, true, true, 1, moments.span()},
                       all);
    report({"a sum of the survey", fetch(survey.span()), {row_width}});
    report({"a sum of the moments", fetch(moments.span()), {row_width}});
}

}  // namespace sidis::host
