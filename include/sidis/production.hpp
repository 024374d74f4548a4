#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include <sidis/card.hpp>
#include <sidis/generator.hpp>
#include <sidis/options.hpp>
#include <sidis/statistics.hpp>

/// Whole jobs, from a card to a file or a result. Under an MPI launcher every rank must make the same calls,
/// unless RunOptions::mpi or the variable SIDIS_MPI is off.
namespace sidis {

/// One of `count` jobs that share a run's events; `index` starts at 0.
struct Shard {
    std::uint32_t index = 0;
    std::uint32_t count = 1;
};

struct ProductionOptions {
    Shard shard{};
    bool force = false;   ///< Replace an existing output, once the new one is whole.
    bool resume = false;  ///< Continue NAME.partial.
};

struct Production {
    std::filesystem::path file;  ///< NAME.partial if the run was stopped.
    bool complete = true;
    bool reports = true;  ///< False on the MPI ranks that leave the summary to rank 0.
    RunStatistics statistics;
    std::int64_t seed = 0;
    std::string backend;   ///< "cpu" or "cuda".
    std::string hardware;  ///< "2 threads, avx512".
    struct {
        double setup = 0, training = 0, generation = 0;
    } seconds;
    Warnings warnings{};
    SampledLimits limits{};
    bool reused = false;  ///< `initialize_file` found a grid that fits, and trained none.
    std::optional<Estimate> events_cross_section{};  ///< As in FileSummary.
    /// The part of `seconds.generation` in which the writer did what only one thread can do.
    double seconds_in_order = 0;
};

struct CardIntegral {
    Integral integral;
    std::int64_t seed = 0;
    bool reports = true;  ///< False on the MPI ranks that leave the summary to rank 0.
};

/// Writes the card's `file.event`, in the format of its extension. Trains first unless `file.gen` exists.
Production generate_file(Card const& card, RunOptions const& options = {},
                         ProductionOptions const& production = {});

/// Trains and writes the card's `file.gen`, unless a grid there fits the card and `force` is false. It waits
/// for a job that is writing that file, and never starts MPI. `statistics` are those of the last training
/// pass.
Production initialize_file(Card const& card, RunOptions const& options = {}, bool force = false);

/// What Generator::integrate gives, but the ranks of an MPI launcher share the trials.
CardIntegral integrate_card(Card const& card, double rel_error = 1e-4, RunOptions const& options = {});

}  // namespace sidis
