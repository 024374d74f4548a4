#include "host/tasks/sampling/sampler.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/base/card/key_values.hpp"
#include "host/base/results/warning_log.hpp"
#include "host/engine/check/device_check.hpp"
#include "host/engine/setup/limits.hpp"
#include "host/engine/setup/phase_space.hpp"
#include "host/tasks/sampling/exclusive_warnings.hpp"
#include "host/tasks/sampling/generation.hpp"
#include "host/tasks/sampling/integration.hpp"
#include "host/tasks/sampling/shared_sampler.hpp"
#include "host/tasks/sampling/training.hpp"

namespace sidis::host {
namespace {

SfReach reach_of(Settings const& settings, kernels::PhaseSpace const& space) {
    bool const radiative = settings.mc.rad_enabled || settings.physics.rc_method == RcMethod::exact;
    SfReach reach = reach_from(measured_region(space), space.setup, radiative);
    // Grid files are all read, so that their fingerprint does not depend on what is written.
    if (!settings.file.write_sf_set && settings.model.sf_data.empty())
        reach.polarised = space.setup.polarised;
    return reach;
}

kernels::PhaseSpace within_model(kernels::PhaseSpace space, Model const& model, Settings const& settings) {
    narrow_to_domain(space, model.domain(), settings);
    space.setup.continued_below = model.continued_below();
    return space;
}

/// `asked` is what the cuts alone would give.
void warn_of_domain(SampledLimits const& asked, SfRegion const& domain, Settings const& settings,
                    RunOptions const& options) {
    if (std::string const outside = outside_domain(asked, domain); !outside.empty()) {
        options.warn(
            fmt::format("The phase space is narrowed to the model's domain: {}. Results leave out the rest; "
                        "cuts inside the domain say that you mean it.",
                        outside));
    }
    // The maps are not drawn in to it, which would change what a trained grid refers to.
    if (settings.mc.has_photons() && reaches_beyond(asked.at("ph_t_sq"), domain.ph_t_sq)) {
        options.warn(
            "Beyond the model's range of ph_t_sq there is no Born term, but radiation from inside it still "
            "gives some events there. A cut.ph_t_sq inside that range removes them.");
    }
}

/// The dropped term grows in step with the threshold; see docs/physics.md.
void warn_of_dropped_remainder(Settings const& settings, RunOptions const& options) {
    if (settings.physics.rc_method != RcMethod::approx || settings.physics.soft_threshold <= 0.05) return;
    options.warn(settings.cite("phys.soft_threshold") +
                 ": phys.rc_method approx drops a part of the cross section that grows with this threshold, "
                 "some 0.6% at 0.1 GeV. Lower it, or use phys.rc_method exact.");
}

/// The same card without corrections, and so without cuts on the photon.
Settings born_level(Settings settings) {
    settings.physics.rc_method = RcMethod::none;
    settings.mc.nrad_enabled = true;
    settings.mc.rad_enabled = settings.mc.excl_enabled = false;
    for (Variable const& variable : variable_table()) {
        if (variable.is_of_photon()) settings.cuts[variable.id].reset();
    }
    return settings;
}

}  // namespace

struct Sampler::State {
    Settings settings;
    WarningLog log;
    kernels::PhaseSpace card_space;
    Model model;
    Engine engine;
    std::map<std::string, std::string> physics;
    SampledLimits limits;
    double largest_w = 0;
    std::optional<Grid> grid;

    State(Settings given, RunOptions const& options)
        : settings(std::move(given)),
          log(options, settings.warnings),
          card_space(make_phase_space(settings)),
          model(settings, reach_of(settings, card_space), log.options()),
          engine(settings, within_model(card_space, model, settings), model, log.options()),
          physics(physics_keys(settings.resolved)),
          limits(sampled_limits(engine.space())) {
        physics["model"] = model.fingerprint();
        bool const narrowed = !same_ranges(engine.space().cuts, card_space.cuts);
        warn_of_domain(narrowed ? sampled_limits(card_space) : limits, model.domain(), settings,
                       log.options());
        // The first looks are too short to gain from a device, and the CPU is needed to check it.
        std::optional<Engine> reference;
        if (engine.workers().on_device())
            reference.emplace(settings, engine.space(), model, reference_options(log.options()));
        Engine& on_cpu = reference ? *reference : engine;
        largest_w = probe_phase_space(on_cpu);
        if (reference) {
            for (kernels::MapChoices const& maps : map_candidates(engine))
                check_device(engine, on_cpu, maps, largest_w);
        }
        warn_of_dropped_remainder(settings, log.options());
        warn_of_lost_tail(on_cpu, largest_w);
        warn_of_exclusive_tail(on_cpu, largest_w);
    }
};

Sampler::Sampler(Settings settings, RunOptions const& options)
    : state_(std::make_unique<State>(std::move(settings), options)) {}

Sampler::~Sampler() = default;

Settings const& Sampler::settings() const { return state_->settings; }
std::map<std::string, std::string> const& Sampler::physics() const { return state_->physics; }
Warnings const& Sampler::warnings() const { return state_->log.warnings(); }
Warnings Sampler::warnings_with(Warnings const& own) const { return state_->log.warnings_with(own); }
void Sampler::warn(std::string const& text) { state_->log.options().warn(text); }
SampledLimits const& Sampler::limits() const { return state_->limits; }

std::map<std::string, std::string> Sampler::event_physics() const {
    auto keys = physics();
    // Left out when off, as in files from before the key.
    if (continuation_acts(settings())) keys[CONTINUATION_KEY] = "on";
    return keys;
}

std::string Sampler::backend() const { return state_->engine.workers().backend(); }
std::string Sampler::hardware() const { return state_->engine.workers().hardware(); }

Grid const& Sampler::grid() {
    if (!state_->grid) adopt(train_grid(state_->engine, state_->largest_w));
    return *state_->grid;
}

void Sampler::train_on_maps(int version) {
    adopt(train_grid(state_->engine, probe_phase_space(state_->engine, version), version));
}

void Sampler::adopt(Grid trained) {
    trained.physics = state_->physics;
    trained.warnings = warnings();
    // Those of this node say nothing of the grid.
    for (std::string const& text : workers().warnings()) std::erase(trained.warnings, text);
    trained.limits = limits();
    use(std::move(trained), "training");
}

Engine& Sampler::engine() {
    grid();
    return state_->engine;
}

kernels::PhaseSpace const& Sampler::card_space() const { return state_->card_space; }
SfRegion Sampler::domain() const { return state_->model.domain(); }
Workers const& Sampler::workers() const { return state_->engine.workers(); }

std::vector<Survey> Sampler::survey(std::uint64_t trials, SurveyBins const& bins) {
    std::vector<Survey> surveys = run_survey(state_->engine, state_->largest_w, trials, bins);
    if (state_->grid) state_->engine.use(*state_->grid);
    return surveys;
}

std::optional<std::string> Sampler::misfit_of(Grid const& grid) const {
    auto const difference = first_difference(grid.physics, state_->physics);
    if (!difference) return std::nullopt;
    return fmt::format("trained for another card: {} in {}", *difference, state_->settings.card.name());
}

void Sampler::use(Grid grid, std::string const& source) {
    if (std::string const flaw = find_flaw(grid); !flaw.empty()) {
        throw InputError(fmt::format(
            "{}: not a usable grid: {}. Train a new one with `sidis-gpu initialize`.", source, flaw));
    }
    if (auto const misfit = misfit_of(grid)) {
        throw InputError(fmt::format(
            "{}: {}. Give file.gen another name, or train again with `sidis-gpu initialize --force`.", source,
            *misfit));
    }
    for (std::string const& channel : untrained_grid(settings(), grid.maps).channel_names) {
        if (std::ranges::count(grid.channel_names, channel) != 0) continue;
        throw InputError(
            fmt::format("{}: lacks the channel {}, which this card samples. Train again with "
                        "`sidis-gpu initialize --force`.",
                        source, channel));
    }
    state_->engine.use(grid);
    state_->grid = std::move(grid);
}

Integral Sampler::integrate(double rel_error) {
    Ranks alone;
    return integrate(rel_error, alone);
}

Integral Sampler::integrate(double rel_error, Ranks& ranks) {
    require_reachable(rel_error);
    Integral integral = integrate_on(engine(), grid(), rel_error, ranks);
    if (!integral.cross_sections.born) {
        auto const born =
            shared_sampler(born_level(state_->settings), ranks, without_messages(state_->engine.options()));
        integral.cross_sections.born =
            integrate_on(born->engine(), born->grid(), rel_error, ranks).cross_sections.born;
    }
    integral.warnings = warnings_with(integral.statistics.warnings());
    integral.limits = limits();
    return integral;
}

void Sampler::require_feasible(GenerationRequest const& request) {
    if (state_->grid) return host::require_feasible(settings(), *state_->grid, request);
    require_feasible_untrained(state_->engine, state_->largest_w, request);
}

Generated Sampler::generate(GenerationRequest const& request, Consumer const& consume) {
    Crew idle;
    auto const pass_on = [&](auto const& batch, RunStatistics const& so_far) { consume(*batch, so_far); };
    return generate(request, SharingConsumer{idle, pass_on});
}

Generated Sampler::generate(GenerationRequest const& request, SharingConsumer const& consumer) {
    return generate_events(engine(), grid(), request, consumer);
}

}  // namespace sidis::host
