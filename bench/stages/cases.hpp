#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

#include <sidis/options.hpp>

#include "host/tasks/sampling/sampler.hpp"

// A case is named STAGE/CARD/TARGET, and reports points or events per second of wall time.
namespace sidis::bench {

struct Target {
    std::string name;
    RunOptions options;
};

/// One thread at each SIMD level, the widest last, and then the first GPU if there is one.
std::vector<Target> single_targets();

/// `paper` is unpolarised, and `transverse` has both spins.
inline std::vector<std::string> const cards{"paper", "transverse"};

/// Of an example card, with a grid that is trained once for all targets.
std::unique_ptr<host::Sampler> trained_sampler(std::string const& card, RunOptions const& options,
                                               bool with_momenta = false);

void add_case(std::string const& name, std::function<void(benchmark::State&)> run);

void add_stage_cases();
void add_chain_cases();
void add_writer_cases();
void add_peak_cases();

}  // namespace sidis::bench
