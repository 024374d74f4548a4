#include "host/tasks/asymmetry/flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "host/engine/setup/limits.hpp"
#include "host/engine/setup/phase_space.hpp"
#include "host/tasks/asymmetry/bins.hpp"

namespace sidis::host {
namespace {

std::vector<Survey> survey_bins(Sampler& sampler, asym::Table const& table) {
    Workers const& workers = sampler.workers();
    std::vector<ResidentBinning> resident;
    resident.reserve(workers.sites());
    SurveyBins bins{table.bins.size()};
    for (std::size_t site = 0; site < workers.sites(); ++site)
        bins.by_site.push_back(resident.emplace_back(table.axes, workers.memory_of_site(site)).view());
    return sampler.survey(std::clamp<std::uint64_t>(4096 * bins.count, 1U << 18U, 1U << 23U), bins);
}

void flag_bins_outside_model(asym::Table& table, Sampler const& sampler) {
    auto const reaches_outside = [&](kernels::PhaseSpace const& space) {
        return !outside_domain(sampled_limits(space), sampler.domain()).empty();
    };
    if (!reaches_outside(sampler.card_space())) return;
    for (asym::Bin& bin : table.bins) {
        kernels::PhaseSpace space = sampler.card_space();
        if (narrow_cuts(space, ranges_of(table.axes, bin), false) && reaches_outside(space))
            bin.flags |= FLAG_OUTSIDE_MODEL;
    }
}

}  // namespace

void flag_by_model(asym::Table& table, Sampler& sampler) {
    std::vector<Survey> const surveys = survey_bins(sampler, table);
    for (std::size_t i = 0; i < surveys.size(); ++i) {
        asym::Bin& bin = table.bins[i];
        if (surveys[i].negative_share() > NEGATIVE_THAT_MATTERS && (bin.flags & FLAG_NEGATIVE) == 0)
            bin.flags |= FLAG_PARTLY_NEGATIVE;
        if (surveys[i].tail == 0 && surveys[i].lost == 0) continue;
        bin.tail_outside = surveys[i].lost_share_of_tail();
        if (surveys[i].lost_share() > TAIL_THAT_MATTERS) bin.flags |= FLAG_TAIL_OUTSIDE_MODEL;
    }
    flag_bins_outside_model(table, sampler);
}

void flag_negative_bins(asym::Table& table) {
    auto const negative = [](std::optional<Estimate> const& sigma) { return sigma && sigma->value < 0; };
    for (asym::Bin& bin : table.bins) {
        if (!negative(bin.cross_section.born) && !negative(bin.cross_section.rc)) continue;
        bin.flags = (bin.flags & ~FLAG_PARTLY_NEGATIVE) | FLAG_NEGATIVE;
        bin.cross_section.ratio.reset();
        bin.mean.reset();
        bin.covariance.clear();
        std::ranges::fill(bin.moments, asym::Moment{});
    }
}

void warn_of_flags(asym::Table& table, Settings const& settings) {
    constexpr char const* where_negative =
        "The model does that at large ph_t and low Q_sq; cut.qt_to_Q keeps a run away from there.";
    std::pair<Flag, std::string> const meanings[] = {
        {FLAG_NEGATIVE,
         fmt::format("the cross section is negative, so there are no ratios, means or moments. {}",
                     where_negative)},
        {FLAG_PARTLY_NEGATIVE,
         fmt::format(
             "over {:g}% of the cross section is negative. Integrals keep its sign, but events leave it out "
             "unless mc.negative_weights is keep. {}",
             100 * NEGATIVE_THAT_MATTERS, where_negative)},
        {FLAG_TAIL_OUTSIDE_MODEL,
         fmt::format(
             "a part of the radiative tail lies outside the model, so the corrected cross section is too "
             "low by an estimated {:g}% or more. {}",
             100 * TAIL_THAT_MATTERS, remedy_for_lost_tail(settings))},
        {FLAG_OUTSIDE_MODEL, "a part of the bin lies outside the model's domain, and is left out."}};
    for (auto const& [flag, meaning] : meanings) {
        auto const count = std::ranges::count_if(
            table.bins, [wanted = flag](asym::Bin const& bin) { return (bin.flags & wanted) != 0; });
        if (count == 0) continue;
        table.warnings.push_back(fmt::format("In {} of {} bins, flagged {}, {}", count, table.bins.size(),
                                             flag_names(flag).front(), meaning));
    }
}

}  // namespace sidis::host
