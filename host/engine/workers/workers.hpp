#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <sidis/options.hpp>
#include <sidis/warnings.hpp>

#include "host/base/farm/crew.hpp"
#include "kernels/launcher.hpp"

namespace sidis::host {

/// Consecutive trials or points, and where a worker leaves their result.
struct Batch {
    std::uint64_t first;
    std::size_t size;
    std::size_t slot;  ///< Below Workers::slots(); not used again until the batch has been consumed.
};

/// The launchers of a run: one a CPU core, two a GPU, or one for Kokkos.
class Workers {
public:
    /// Its columns fit a core's second-level cache.
    static constexpr std::size_t cpu_tile = 2048;

    /// Chooses the backend. Throws InputError if the options ask for what the machine lacks.
    explicit Workers(RunOptions const& options);

    /// Whether a worker only queues launches, for a GPU or Kokkos to run.
    bool on_device() const { return backend_ != Backend::cpu; }
    std::string backend() const;
    std::string const& hardware() const { return hardware_; }
    /// "GPU 2", for messages.
    std::string const& name_of(std::size_t worker) const { return site_names_.at(site_of(worker)); }
    /// Those of the choice, which the options have been given too.
    Warnings const& warnings() const { return warnings_; }

    std::size_t size() const { return launchers_.size(); }
    kernels::Launcher& operator[](std::size_t worker) const { return *launchers_[worker]; }
    /// The workers of one site share a Memory.
    std::size_t sites() const { return size() / per_site_; }
    std::size_t site_of(std::size_t worker) const { return worker / per_site_; }
    std::shared_ptr<kernels::Memory> memory_of_site(std::size_t site) const {
        return launchers_[site * per_site_]->memory();
    }

    /// Points a launch: what fits a core's cache, or fills a GPU.
    std::size_t tile() const { return tile_; }
    /// On a device it is one tile.
    std::size_t batch_size() const { return batch_size_; }
    std::size_t slots() const;
    /// The pinned memory that the events of each slot may take on a device, in bytes.
    std::size_t pinned_a_slot() const;

    using Work = std::function<void(std::size_t worker, Batch const&)>;
    using Consume = std::function<bool(Batch const&)>;
    /// Splits [first, last) into batches. Workers compute them side by side, while the calling thread
    /// consumes them in order, until `consume` returns false. An exception from either ends the run and is
    /// passed on.
    void run(std::uint64_t first, std::uint64_t last, Work const& work, Consume const& consume) const;

    /// For a consumer that leaves tasks, which a CPU's workers do before they start another batch.
    struct Sharing {
        Crew& crew;
        /// Whether tasks still need a slot that was consumed. It is asked under the crew's lock.
        std::function<bool(std::size_t slot)> in_use;
        std::size_t batch_size;
    };
    /// Tasks may be left when it returns.
    void run(std::uint64_t first, std::uint64_t last, Work const& work, Consume const& consume,
             Sharing const& sharing) const;

private:
    void use_cpu(RunOptions const& options);
    void use_gpus(RunOptions const& options);
    void use_kokkos(RunOptions const& options);
    void adopt(std::span<kernels::Device> devices);
    /// Of a run of `count` trials, so that all workers get some.
    std::size_t even_batch(std::uint64_t count) const;

    std::vector<std::unique_ptr<kernels::Launcher>> launchers_;
    Backend backend_ = Backend::cpu;
    std::string hardware_;
    std::vector<std::string> site_names_{"the CPU"};
    Warnings warnings_;
    std::size_t per_site_ = 0, sharers_ = 1;
    std::size_t tile_ = 0, batch_size_ = 0;
};

/// One thread on the CPU: what a device is checked against. Messages go where those of `options` do.
RunOptions reference_options(RunOptions options);

/// For work that cannot end early with a result.
void throw_if_stopped(RunOptions const& options);

}  // namespace sidis::host
