#pragma once

#include <memory>
#include <string>

#include "host/base/farm/ranks.hpp"
#include "host/engine/trials/engine.hpp"
#include "host/tasks/sampling/sampler.hpp"

/// Lets the ranks of a job sample as one. Each function is for all of them to call.
namespace sidis::host {

/// Messages that every rank would give come only from the first.
RunOptions first_rank_options(RunOptions const& options, Ranks const& ranks);

/// Replaces a seed that was drawn.
void adopt_seed(Settings& settings, std::int64_t seed);
/// All keys that the user chose, to compare between ranks.
std::string spell_keys(Settings const& settings);

/// The card's settings, with one seed on all ranks. Ranks that differ in the card or in the rest of their
/// `task` part, and each does its own.
Settings shared_settings(Card const& card, std::string const& task, Ranks& ranks, RunOptions const& options);
/// With the grid of the first rank, since training can differ between processors.
std::unique_ptr<Sampler> shared_sampler(Settings const& settings, Ranks& ranks, RunOptions const& options);
/// Gives every rank the grid that the first has loaded or trained.
void share_grid(Sampler& sampler, Ranks& ranks);

/// Each rank runs a part of the trials, and gets the sums of all.
TrialSums run_shared(Engine& engine, Engine::Pass const& pass, Ranks& ranks);

}  // namespace sidis::host
