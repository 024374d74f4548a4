#include "host/tasks/sampling/shared_sampler.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "host/base/results/warning_log.hpp"

namespace sidis::host {
namespace {

/// With its physics, so that a rank whose model's files differ refuses it.
Grid grid_of_first_rank(Grid grid, Ranks const& ranks) {
    for_each_grid_number(grid, [&](char const*, auto& value) { value = ranks.gather(value).front(); });
    for_each_grid_array(grid,
                        [&](char const*, auto& values) { values = ranks.broadcast(std::move(values)); });
    grid.channel_names.resize(grid.channels);
    for (std::string& name : grid.channel_names) name = ranks.broadcast(name);
    grid.last_pass = ranks.gather(grid.last_pass).front();
    std::vector<std::pair<std::string, std::string>> keys(grid.physics.begin(), grid.physics.end());
    keys.resize(ranks.gather(keys.size()).front());
    for (auto const& [key, text] : keys) {
        std::string const name = ranks.broadcast(key);
        grid.physics[name] = ranks.broadcast(text);
    }
    return grid;
}

/// Only the first rank speaks, and another may be on a node whose GPUs fail.
void pass_on_warnings_of_workers(Sampler& sampler, Ranks const& ranks) {
    std::string const own = fmt::format("{}", fmt::join(sampler.workers().warnings(), " "));
    std::vector<std::size_t> const sizes = ranks.gather(own.size());
    for (std::uint32_t rank = 1; rank < ranks.count(); ++rank) {
        if (sizes[rank] == 0) continue;
        std::string const text = ranks.broadcast(own, rank);
        if (ranks.is_first() && text != own) sampler.warn(fmt::format("On rank {}: {}", rank, text));
    }
}

}  // namespace

RunOptions first_rank_options(RunOptions const& options, Ranks const& ranks) {
    if (ranks.is_first()) return options;
    RunOptions silent = without_messages(options);
    silent.on_progress = nullptr;
    return silent;
}

void adopt_seed(Settings& settings, std::int64_t seed) {
    settings.mc.seed = seed;
    settings.card.set("mc.seed", settings.resolved["mc.seed"] = std::to_string(seed), "drawn");
}

std::string spell_keys(Settings const& settings) {
    std::string keys;
    for (auto const& [key, text] : settings.resolved) {
        if (key != "mc.seed" || settings.mc.seed_given) keys += fmt::format("\n{} {}", key, text);
    }
    return keys;
}

Settings shared_settings(Card const& card, std::string const& task, Ranks& ranks, RunOptions const& options) {
    Settings settings;
    ranks.together(
        [&] { settings = resolve(card, Task::sample, first_rank_options(options, ranks).on_note); });
    if (!ranks.agree_on(task + spell_keys(settings))) ranks.part();
    if (!settings.mc.seed_given) adopt_seed(settings, ranks.gather(settings.mc.seed).front());
    return settings;
}

std::unique_ptr<Sampler> shared_sampler(Settings const& settings, Ranks& ranks, RunOptions const& options) {
    std::unique_ptr<Sampler> sampler;
    ranks.together([&] {
        sampler = std::make_unique<Sampler>(settings, first_rank_options(options, ranks));
        if (ranks.is_first()) sampler->grid();
    });
    share_grid(*sampler, ranks);
    return sampler;
}

void share_grid(Sampler& sampler, Ranks& ranks) {
    if (ranks.count() == 1) return;
    pass_on_warnings_of_workers(sampler, ranks);
    Grid grid = grid_of_first_rank(ranks.is_first() ? sampler.grid() : Grid{}, ranks);
    ranks.together([&] {
        if (!ranks.is_first()) sampler.use(std::move(grid), "the grid of rank 0");
    });
}

TrialSums run_shared(Engine& engine, Engine::Pass const& pass, Ranks& ranks) {
    // Whole tiles of a CPU give each trial the lane that it has in one process, and so the same digits.
    std::uint64_t const trials = pass.last - pass.first;
    std::uint64_t const tiles = (trials + Workers::cpu_tile - 1) / Workers::cpu_tile;
    auto const start_of = [&](std::uint64_t rank) {
        return pass.first + std::min(tiles * rank / ranks.count() * Workers::cpu_tile, trials);
    };
    Engine::Pass part = pass;
    part.first = start_of(ranks.index());
    part.last = start_of(std::uint64_t{ranks.index()} + 1);
    if (pass.on_progress)
        part.on_progress = [&](std::uint64_t done) {
            pass.on_progress(std::min(done * ranks.count(), trials));
        };

    TrialSums mine, all;
    ranks.together([&] { mine = engine.run(part); });
    for (TrialSums const& sums : ranks.gather(mine)) all += sums;
    return all;
}

}  // namespace sidis::host
