#include "host/tasks/sampling/generation.hpp"

#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <limits>
#include <random>

#include <sidis/error.hpp>

#include "host/base/farm/allocation.hpp"
#include "host/engine/trials/unweighter.hpp"
#include "host/tasks/sampling/training.hpp"

namespace sidis::host {
namespace {

/// Kernels hold a trial's number in the mantissa of a double.
constexpr std::uint64_t most_trials = std::uint64_t{1} << 52U;
constexpr double most_mean_trials = 0.5 * most_trials;
constexpr std::uint64_t no_limit = std::numeric_limits<std::uint64_t>::max();

/// The mean size, in GeV^-2, of the weights that give events.
double mean_used_weight(RunStatistics const& run, bool keep_negative) {
    Tally const all = run.all_types();
    return (sum_of_magnitudes(all) - (keep_negative ? 0 : all.sum_negative)) /
           static_cast<double>(all.trials);
}

kernels::AcceptanceRule acceptance_rule(SamplingSettings const& mc, Grid const& grid) {
    // Weighted events have weights near 1, as sidisgen's do.
    double const unit = mc.unweight ? grid.w_max : mean_used_weight(grid.last_pass, true);
    kernels::AcceptanceRule rule{unit, mc.unweight, mc.keep_negative, {}};
    for (EventType const& type : EVENT_TYPES) rule.least_weights[type.code] = mc.*type.rej_scale;
    return rule;
}

/// For unweighted events, the count is normalised to the mean weight, which is better known than it.
double norm_of(RunStatistics const& run, kernels::AcceptanceRule const& rule) {
    if (rule.unweight && run.events > 0)
        return static_cast<double>(run.events) / mean_used_weight(run, rule.keep_negative);
    return static_cast<double>(run.trials()) / rule.unit;
}

/// `unit` is the weight, in GeV^-2, that gives one event.
double mean_trials(GenerationRequest const& request, double unit) {
    return request.luminosity.value_or(0) * unit * GEV_M2_TO_NB * 1e6;
}

void require_few_enough(double trials, std::string_view how_sure, Settings const& settings) {
    if (trials < most_mean_trials) return;
    throw InputError(
        fmt::format("{}: needs {} {:.1e} trials, more than the {:.1e} of one run. Lower it, or use shards.",
                    settings.cite("mc.luminosity"), how_sure, trials, most_mean_trials));
}

/// A Poisson number of trials, thinned by the acceptance, gives a Poisson number of events of each kind, with
/// no need to know the cross section first.
std::uint64_t trials_for_luminosity(Settings const& settings, GenerationRequest const& request, double unit) {
    double const mean = mean_trials(request, unit);
    auto const seed = static_cast<std::uint64_t>(settings.mc.seed);
    std::seed_seq key{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32U),
                      request.stream};
    std::mt19937_64 random(key);
    return mean > 0 ? std::poisson_distribution<std::uint64_t>(mean)(random) : 0;
}

void require_positive_part(Settings const& settings, Grid const& grid) {
    if (mean_used_weight(grid.last_pass, settings.mc.keep_negative) >
        1e-6 * mean_used_weight(grid.last_pass, true))
        return;
    throw InputError(
        settings.cite("mc.negative_weights") +
        ": the cross section is negative throughout these cuts, so clipping leaves no event. Set it to keep, "
        "or raise phys.soft_threshold.");
}

/// Where a worker leaves a batch.
struct BatchSlot {
    EventStore store;
    EventBatch events = store.view();
    TrialSums sums{};
    std::uint64_t most_events = 0;  ///< The worker stopped at that many.
};

/// A trial gives about one event at most.
std::size_t trials_that_fit_pinned(Workers const& workers, EventLayout const& layout) {
    std::size_t bytes_an_event = 0;
    for (EventColumn const& column : layout)
        bytes_an_event += column.is_integer() ? sizeof(std::int32_t) : sizeof(double);
    constexpr std::size_t many = 1U << 20U;
    return workers.pinned_a_slot() / bytes_an_event * many / with_room_to_grow(many);
}

/// Events with many columns come in shorter batches, which bounds the memory.
std::size_t trials_per_batch(Engine const& engine, EventLayout const& layout) {
    constexpr std::size_t usual_columns = 16;
    Workers const& workers = engine.workers();
    std::size_t const usual = workers.batch_size(), tile = workers.tile();
    if (workers.on_device()) return std::min(usual, trials_that_fit_pinned(workers, layout));
    if (engine.options().batch_size > 0 || layout.size() <= usual_columns) return usual;
    return std::max<std::size_t>(usual * usual_columns / (2 * layout.size()) / tile, 1) * tile;
}

/// Trials that nearly always give the `missing` events. The grid's efficiency counts as one event more than
/// the run has.
std::uint64_t trials_to_finish(RunStatistics const& run, std::uint64_t missing, Grid const& grid,
                               kernels::AcceptanceRule const& rule) {
    double const of_grid = rule.unit / mean_used_weight(grid.last_pass, rule.keep_negative);
    double const an_event =
        (static_cast<double>(run.trials()) + of_grid) / static_cast<double>(run.events + 1);
    auto const events = static_cast<double>(missing);
    return static_cast<std::uint64_t>(
        std::min(an_event * (1.03 * events + 4 * std::sqrt(events)) + 1, static_cast<double>(most_trials)));
}

void finish_tasks(Crew& crew, int threads) {
    if (Crew::Lock const lock = crew.lock(); crew.is_idle()) return;
    CrewThreads const others(crew, threads - 1);
    Crew::Lock lock = crew.lock();
    crew.work_until(lock, [&] { return crew.is_idle(); });
}

}  // namespace

void require_feasible(Settings const& settings, Grid const& grid, GenerationRequest const& request) {
    require_positive_part(settings, grid);
    require_few_enough(mean_trials(request, acceptance_rule(settings.mc, grid).unit), "about", settings);
}

void require_feasible_untrained(Engine& engine, double largest_w, GenerationRequest const& request) {
    if (mean_trials(request, largest_w) < most_mean_trials) return;
    constexpr std::uint64_t trials = 1U << 16U;
    engine.use(untrained_grid(engine));
    Tally const seen = engine.run({{0, 0, for_checks}, 0, trials, {}, largest_w}).all_types();
    // No grid has a unit below the mean size of the weights.
    double const least_unit = (sum_of_magnitudes(seen) - 5 * std::sqrt(seen.sum_w_sq)) / trials;
    require_few_enough(mean_trials(request, least_unit), "over", engine.settings());
}

Generated generate_events(Engine& engine, Grid const& grid, GenerationRequest const& request,
                          SharingConsumer const& consumer) {
    Settings const& settings = engine.settings();
    Workers const& workers = engine.workers();
    require_feasible(settings, grid, request);
    EventLayout const layout = event_layout(settings, engine.model().has_both_nucleons());
    kernels::AcceptanceRule const rule = acceptance_rule(settings.mc, grid);
    kernels::RandomStream const random{static_cast<std::uint64_t>(settings.mc.seed), request.stream,
                                       for_generation};
    std::uint64_t const wanted = request.events.value_or(no_limit);
    std::uint64_t const last_trial =
        request.events ? most_trials : trials_for_luminosity(settings, request, rule.unit);

    std::vector<Unweighter> unweighters;
    unweighters.reserve(workers.size());
    for (std::size_t worker = 0; worker < workers.size(); ++worker)
        unweighters.emplace_back(engine, worker, layout, rule, grid.w_max);
    std::vector<std::shared_ptr<BatchSlot>> slots(workers.slots());
    for (auto& slot : slots) slot = std::make_shared<BatchSlot>(BatchSlot{EventStore(layout)});

    RunStatistics run = request.start;
    describe_physics(run, settings.physics);
    run.w_max = grid.w_max;
    auto const missing = [&] { return wanted - std::min(wanted, run.events); };
    // The workers' view of that. A batch stops at it, but earlier batches may lower it meanwhile.
    std::atomic<std::uint64_t> most_events = missing();
    bool handed_any = false;
    auto const hand_over = [&](std::shared_ptr<BatchSlot> const& slot) {
        add_tallies(run, slot->sums.tallies);
        run.events += slot->events.size;
        run.norm = norm_of(run, rule);
        most_events = missing();
        consumer.consume({slot, &slot->events}, run);
        handed_any = true;
        double const share_done = static_cast<double>(run.trials()) / static_cast<double>(last_trial);
        auto const expected =
            static_cast<std::uint64_t>(static_cast<double>(run.events) / std::max(share_done, 1e-18));
        engine.options().progress({"generating", run.events, request.events.value_or(expected)});
    };

    auto const work = [&](std::size_t worker, Batch const& batch) {
        BatchSlot& slot = *slots[batch.slot];
        slot.most_events = most_events;
        slot.sums = unweighters[worker].run(random, batch, slot.most_events, slot.store);
        slot.events = slot.store.view();
    };
    std::optional<Batch> overshot;
    bool goes_on = missing() > 0;
    auto const take = [&](Batch const& batch) {
        BatchSlot const& slot = *slots[batch.slot];
        if (slot.events.size >= missing() && slot.most_events > missing()) {
            overshot = batch;
            return goes_on = false;
        }
        hand_over(slots[batch.slot]);
        return goes_on = missing() > 0 && !engine.options().stopped();
    };
    int const threads = thread_count(engine.options());
    while (goes_on && run.trials() < last_trial) {
        // A device's batches are long, so they are cut to what is still wanted.
        std::uint64_t const end =
            workers.on_device() && request.events
                ? std::min(run.trials() + trials_to_finish(run, missing(), grid, rule), last_trial)
                : last_trial;
        CrewThreads const beside_devices(consumer.crew, workers.on_device() ? threads - 1 : 0);
        auto const in_use = [&](std::size_t slot) { return slots[slot].use_count() > 1; };
        workers.run(run.trials(), end, work, take, {consumer.crew, in_use, trials_per_batch(engine, layout)});
    }
    if (overshot) {
        work(0, *overshot);
        hand_over(slots[overshot->slot]);
    }
    if (!handed_any) hand_over(std::make_shared<BatchSlot>(BatchSlot{EventStore(layout)}));
    finish_tasks(consumer.crew, threads);
    return {run, request.events ? run.events >= wanted : run.trials() >= last_trial};
}

}  // namespace sidis::host
