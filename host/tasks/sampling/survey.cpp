#include "host/tasks/sampling/survey.hpp"

#include <fmt/format.h>

#include <cmath>

#include "host/tasks/sampling/training.hpp"

namespace sidis::host {
namespace {

double share_beside(double part, double rest) {
    return part != 0 ? std::abs(part) / (std::abs(part) + std::abs(rest)) : 0;
}

}  // namespace

double Survey::negative_share() const { return share_beside(negative, positive); }
double Survey::lost_share_of_tail() const { return share_beside(lost, tail); }
double Survey::lost_share() const { return share_beside(lost, positive - negative); }

std::vector<Survey> run_survey(Engine& engine, double largest_w, std::uint64_t trials,
                               SurveyBins const& bins) {
    using namespace kernels;
    Workers const& workers = engine.workers();
    engine.use(untrained_grid(engine));
    Histogram histogram(workers, bins.count * row_width);
    // Fine enough for a rare bin, and exact for the sum of millions of the largest weights.
    double const quantum = std::exp2(std::ilogb(largest_w) - 30);
    auto const accumulate = [&](std::size_t worker, Pipeline const& tile) {
        Binning const binning = bins.by_site.empty() ? Binning{} : bins.by_site[workers.site_of(worker)];
        tile.launcher().for_each(LocateBins{engine.space().setup, binning, tile.columns()},
                                 tile.all_trials());
        tile.for_each_run(&Channel::can_leave_model, [&](bool radiative, Extent const& extent) {
            tile.launcher().for_each(
                AccumulateSurvey{tile.columns(), quantum, radiative, histogram.of(worker)}, extent);
        });
    };
    engine.run({{0, 1, for_checks},
                0,
                trials,
                {.parts = true, .lost_tail = true, .columns = {col_bin}},
                0,
                accumulate});

    std::vector<double> const sums = histogram.collect();
    std::vector<Survey> surveys(bins.count);
    for (std::size_t bin = 0; bin < bins.count; ++bin) {
        double const* const row = &sums[bin * row_width];
        surveys[bin] = {row[survey_positive], row[survey_negative], row[survey_tail], row[survey_lost_tail]};
    }
    return surveys;
}

void warn_of_lost_tail(Engine& engine, double largest_w) {
    if (!engine.settings().mc.rad_enabled) return;
    // A first look settles it, unless the loss is near the threshold.
    Survey survey = run_survey(engine, largest_w, 1U << 14U).front();
    if (double const ratio = survey.lost_share() / TAIL_THAT_MATTERS; ratio > 0.3 && ratio < 5)
        survey = run_survey(engine, largest_w, 1U << 16U).front();
    if (survey.lost_share() <= TAIL_THAT_MATTERS) return;
    engine.options().warn(
        fmt::format("An estimated {:.2g}% of the radiative tail lies outside the model and is lost, so the "
                    "corrected cross "
                    "section is about {:.2g}% too low, and more so near the model's edge. {}",
                    100 * survey.lost_share_of_tail(), 100 * survey.lost_share(),
                    remedy_for_lost_tail(engine.settings())));
}

std::string remedy_for_lost_tail(Settings const& settings) {
    if (settings.physics.legacy_tables) return "`tables` in phys.legacy asks for that, as sidisgen has it.";
    if (!settings.physics.continuation) return "Turn phys.continuation on.";
    return "Extend the set, above all to larger x, z and ph_t_sq, or move the cuts away from its edges.";
}

}  // namespace sidis::host
