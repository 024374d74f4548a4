#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/engine/setup/phase_space.hpp"
#include "host/tasks/asymmetry/bins.hpp"
#include "host/tasks/asymmetry/flags.hpp"
#include "host/tasks/asymmetry/hidden_azimuths.hpp"
#include "host/tasks/asymmetry/moment_sums.hpp"
#include "host/tasks/asymmetry/table.hpp"
#include "host/tasks/sampling/shared_sampler.hpp"

namespace sidis::host {
namespace {

using kernels::MomentSet;

/// With fewer, a jackknife's error means little.
constexpr int least_ranges = 20;

int slot_of(asym::Modulation const& modulation) {
    auto const index =
        static_cast<int>(std::ranges::find(asym::MODULATIONS, modulation.name, &asym::Modulation::name) -
                         asym::MODULATIONS.begin());
    return index < 2 ? kernels::slot_cos + index : kernels::row_width + index - 2;
}

/// What unequal luminosities of two spin states do to a variance.
double imbalance(double share) { return share > 0 ? 0.25 / (share * (1 - share)) : 1; }

/// Turns one bin's sums into results.
struct BinReader {
    Settings const& settings;
    asym::Table const& table;
    MomentSums const& sums;
    std::size_t index;

    /// `quantity` takes the sums and the set to use.
    template <class Quantity>
    asym::Comparison compare(Quantity const& quantity) const {
        auto const of_set = [&](MomentSet set) {
            return sums.estimate(index, [&](auto const& sum) { return quantity(sum, set); });
        };
        if (!table.has_rc) return {.born = of_set(kernels::set_weighed)};
        if (!table.has_born) return {.rc = of_set(kernels::set_weighed)};
        asym::Comparison both{of_set(kernels::set_born), of_set(kernels::set_weighed)};
        // A ratio has no meaningful error if its denominator could be zero.
        if (!both.born || std::abs(both.born->value) <= 3 * both.born->error) return both;
        both.ratio = sums.estimate(index, [&](auto const& sum) {
            return quantity(sum, kernels::set_weighed) / quantity(sum, kernels::set_born);
        });
        return both;
    }

    double mean(int slot, MomentSet set = kernels::set_weighed) const {
        return sums.integral(index, set, slot) / sums.integral(index, kernels::set_weighed, kernels::slot_uu);
    }

    asym::Moment moment(asym::Table::Given const& given, double events) const {
        int const slot = slot_of(given.modulation);
        double const scale = given.modulation.factor() / given.polarisation;
        // The sums of the beam's parts are for unit helicity.
        double const helicity = given.modulation.beam() == 'L' ? settings.beams.beam_pol : 1;
        asym::Moment result{compare([&](auto const& sum, MomentSet set) {
            return scale * helicity * sum(set, slot) / sum(set, kernels::slot_uu);
        })};
        double const variance = mean(slot, kernels::set_squares) - kernels::square(helicity * mean(slot));
        if (events > 0 && variance > 0) {
            double const spread = imbalance(settings.mc.flip_beam) * imbalance(settings.mc.flip_target);
            result.projected_error = std::abs(scale) * std::sqrt(variance * spread / events);
        }
        return result;
    }

    void fill(asym::Bin& bin, double S) const {
        using namespace kernels;
        bin.cross_section =
            compare([](auto const& sum, MomentSet set) { return sum(set, slot_uu) * GEV_M2_TO_NB; });
        double const sigma_fb = sums.integral(index, set_weighed, slot_uu) * GEV_M2_TO_NB * 1e6;
        if (table.luminosity) bin.events = *table.luminosity * sigma_fb;
        bin.moments.resize(table.modulations.size());
        if (sums.ranges_that_reach(index) < least_ranges || sigma_fb == 0) {
            bin.cross_section.ratio.reset();
            return;
        }
        bin.mean = {mean(slot_x), mean(slot_y), mean(slot_z), mean(slot_xy) * S, mean(slot_ph_t)};
        for (std::size_t i = 0; i < bin.moments.size(); ++i)
            bin.moments[i] = moment(table.modulations[i], bin.events.value_or(0));
    }
};

/// Inside the outer edges, and without flips, since every trial gives all spin states at once.
Settings sampled_settings(Settings const& settings, std::vector<asym::Axis> const& axes) {
    Card card = narrowed_to_bins(settings, axes);
    Settings sampled = resolve(card.set("mc.flip_beam", "off").set("mc.flip_target", "off"), Task::sample);
    if (has_phase_space(sampled)) return sampled;
    make_phase_space(settings);  // which names the fault if it is the card's own
    throw InputError(fmt::format(
        "--bin: every bin lies outside the phase space that the cuts of {} leave at this energy. Move "
        "the bins, or widen the cuts.",
        card.name()));
}

/// What ranks must have in common, besides the card, to share their trials.
std::string spell_task(std::vector<asym::Axis> const& axes, std::uint64_t trials) {
    std::string task = fmt::format("asymmetry {}", trials);
    for (asym::Axis const& axis : axes) {
        task += " " + axis.variable;
        for (double const edge : axis.edges) task += fmt::format(" {}", edge);
    }
    return task;
}

/// On a GPU, enough for the atomic additions of its warps to seldom meet.
int histogram_copies(Workers const& workers, std::size_t bins) {
    return workers.on_device() ? static_cast<int>(std::max<std::size_t>(64 / bins, 1)) : 1;
}

}  // namespace
}  // namespace sidis::host

namespace sidis::asym {

Table integrate(Card const& card, std::vector<Axis> const& axes, std::uint64_t trials,
                RunOptions const& options) {
    using namespace host;
    if (trials < 1000 || trials > 1'000'000'000'000'000)
        throw InputError(fmt::format("-n {}: give from 1e3 to 1e15 trials.", trials));
    check_axes(axes);
    Ranks ranks(options, false);
    Settings const settings = shared_settings(card, spell_task(axes, trials), ranks, options);
    Settings sampled;
    ranks.together([&] { sampled = sampled_settings(settings, axes); });
    auto const shared = shared_sampler(sampled, ranks, options);
    Sampler& sampler = *shared;
    Engine& engine = sampler.engine();

    Table table = start_table(settings, axes);
    table.has_rc = settings.physics.rc_method != RcMethod::none;
    table.has_born = settings.mc.nrad_enabled;
    table.reports = ranks.is_first();
    table.luminosity = settings.mc.luminosity;
    double const w_max = sampler.grid().w_max;
    MomentSums const sums(engine, axes, table.bins.size(),
                          {trials, w_max, table.has_rc && table.has_born, table.luminosity.has_value(),
                           histogram_copies(engine.workers(), table.bins.size()), &ranks});
    table.statistics = sums.trial_sums().statistics(settings.physics, w_max);
    for (std::size_t i = 0; i < table.bins.size(); ++i)
        BinReader{settings, table, sums, i}.fill(table.bins[i], engine.space().setup.S);

    if (std::string const cuts = names_of(azimuthal_limits(settings, axes)); !cuts.empty()) {
        char const* const remedy =
            "; a fit to events (--events) undoes that, with larger errors than are projected here";
        warn_and_note(table, fmt::format("Some azimuths may be hidden ({}). These moments are means over the "
                                         "rest, so the acceptance mixes them{}.",
                                         cuts, what_no_fit_undoes(settings, axes).empty() ? remedy : ""));
    }
    flag_by_model(table, sampler);
    flag_negative_bins(table);
    warn_of_flags(table, settings);
    note_empty_bins(table, "the cross section there is zero, or too few trials fell there");
    add_warnings(table.warnings, table.statistics.warnings());
    table.warnings = sampler.warnings_with(table.warnings);
    table.limits = sampler.limits();
    return table;
}

}  // namespace sidis::asym
