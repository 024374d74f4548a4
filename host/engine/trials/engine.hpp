#pragma once

#include <functional>

#include "host/engine/trials/pipeline.hpp"
#include "host/engine/workers/resident_model.hpp"

namespace sidis::host {

/// Each use of random numbers has its own part of Philox's counter. Training takes one for each pass.
enum RandomPurpose : std::uint32_t {
    for_generation,
    for_integration,
    for_asymmetries,
    for_checks,
    for_training
};

/// A card's physics, loaded onto the workers of a backend.
class Engine {
public:
    Engine(Settings const& settings, kernels::PhaseSpace const& space, Model const& model,
           RunOptions const& options);

    Settings const& settings() const { return settings_; }
    kernels::PhaseSpace const& space() const { return space_; }
    RunOptions const& options() const { return options_; }
    Workers const& workers() const { return workers_; }
    ResidentModel const& model() const { return model_; }
    Pipeline& pipeline(std::size_t worker) { return pipelines_[worker]; }

    void use(Grid const& grid);

    struct Pass {
        kernels::RandomStream random;
        std::uint64_t first, last;  ///< Trials.
        Extras extras{};
        double w_max = 0;  ///< Or any typical weight, which sets the sums' resolution; 0 skips the sums.
        /// Called on the worker's thread for each tile, to launch further stages.
        std::function<void(std::size_t worker, Pipeline const&)> after_weighing{};
        /// Called on the caller's thread with the number of trials done.
        std::function<void(std::uint64_t)> on_progress{};
    };
    TrialSums run(Pass const& pass);

private:
    Settings const& settings_;
    kernels::PhaseSpace space_;
    RunOptions options_;
    Workers workers_;
    ResidentModel model_;
    std::vector<ResidentGrid> grids_;
    std::vector<Pipeline> pipelines_;
};

/// A histogram of exact sums with a copy for each worker.
class Histogram {
public:
    Histogram(Workers const& workers, std::size_t size);

    kernels::Reals of(std::size_t worker) const { return copies_[worker].span(); }
    /// Adds up the copies, and clears them.
    std::vector<double> collect();

private:
    Workers const& workers_;
    std::vector<kernels::Buffer<double>> copies_;
    kernels::Buffer<double> staged_;
};

}  // namespace sidis::host
