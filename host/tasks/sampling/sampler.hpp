#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include <sidis/events.hpp>
#include <sidis/generator.hpp>
#include <sidis/options.hpp>
#include <sidis/statistics.hpp>

#include "host/base/card/settings.hpp"
#include "host/base/farm/crew.hpp"
#include "host/base/farm/ranks.hpp"
#include "host/base/results/grid.hpp"
#include "host/tasks/sampling/survey.hpp"

namespace sidis::host {

struct GenerationRequest {
    /// One of the two ends the run.
    std::optional<std::uint64_t> events;
    std::optional<double> luminosity;  ///< fb^-1; gives a Poisson count.
    std::uint32_t stream = 0;
    /// What a `Consumer` was last given, to continue a run.
    RunStatistics start{};
};

/// Gets each batch with the statistics of the run up to its end. Every run gives at least one batch, which
/// may be empty, so that its columns are known.
using Consumer = std::function<void(EventBatch const&, RunStatistics const&)>;

/// A consumer that may keep a batch for the tasks that it gives to `crew`, and lets go of it under the crew's
/// lock. The run's workers do those tasks; beside a GPU, the host's threads do.
struct SharingConsumer {
    Crew& crew;
    std::function<void(std::shared_ptr<EventBatch const> const&, RunStatistics const&)> consume;
};

struct Generated {
    RunStatistics statistics;
    bool complete;  ///< False if RunOptions::stop ended it.
};

/// Trains, integrates and generates for one card, on the backend of the options.
///
/// Events have `type weight x y z ph_t_sq phi_h phi tau phi_k R`, and when the settings ask for them:
///   momenta      `V_E V_px V_py V_pz` for V in p k1 q k2 ph, and k with `write_photon`
///   sf_set       the 18 names of sf::NAMES
///   mc_coords    `mc_coord_0` to `mc_coord_8`, `mc_jac`, and the integer `mc_channel`
///   spin flips   the integers `beam_spin` and `target_spin`: the sign given to the card's polarisation
///   d or He3     the integer `nucleon`: 2212 or 2112
///   vertex       `vx vy vz`, in cm
class Sampler {
public:
    /// Loads the model and checks that the cuts leave phase space inside it. Throws InputError.
    Sampler(Settings settings, RunOptions const& options);
    ~Sampler();

    Settings const& settings() const;
    /// What a grid must share with this run; see Grid::physics.
    std::map<std::string, std::string> const& physics() const;
    /// What files must share to be merged or resumed: `physics`, and phys.continuation where that acts.
    std::map<std::string, std::string> event_physics() const;
    /// Of the card, its model and its grid, so far. Each has also gone to RunOptions::warn.
    Warnings const& warnings() const;
    /// Those, and then the `own` of one result, which go to RunOptions::warn now.
    Warnings warnings_with(Warnings const& own) const;
    /// Adds to those of the set-up.
    void warn(std::string const& text);
    SampledLimits const& limits() const;
    std::string backend() const;
    std::string hardware() const;

    /// Trains on the first call, unless `use` came before. The result does not depend on the seed.
    Grid const& grid();
    /// "trained for another card: ...", if it was.
    std::optional<std::string> misfit_of(Grid const& grid) const;
    /// Trains as the release whose latest map_version that was did, to continue one of its runs.
    void train_on_maps(int version);
    /// Throws InputError, naming `source` and the first key that differs, for a grid of other physics.
    void use(Grid grid, std::string const& source);

    /// As the cuts leave it, before the model's `domain` narrows it.
    kernels::PhaseSpace const& card_space() const;
    SfRegion domain() const;
    Workers const& workers() const;
    /// It needs no grid.
    std::vector<Survey> survey(std::uint64_t trials, SurveyBins const& bins);

    /// With the grid in use, for other passes over trials.
    Engine& engine();

    Integral integrate(double rel_error);
    /// All `ranks` must have the same seed and grid.
    Integral integrate(double rel_error, Ranks& ranks);
    /// Throws InputError for a request that `generate` would refuse. It never trains, and without a grid it
    /// knows only the plain cases.
    void require_feasible(GenerationRequest const& request);
    Generated generate(GenerationRequest const& request, Consumer const& consume);
    Generated generate(GenerationRequest const& request, SharingConsumer const& consumer);

private:
    void adopt(Grid trained);

    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace sidis::host
