#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace sidis {

/// `automatic` takes `cuda` if a GPU can be used, and otherwise `cpu`.
enum class Backend { automatic, cpu, cuda, kokkos };

/// The CPU's instruction set. `automatic` takes the widest that the machine has.
enum class Simd { automatic, scalar, baseline, avx2, avx512 };

/// Whether the processes of an MPI launcher share one job.
enum class Mpi { automatic, on, off };

struct Progress {
    std::string_view phase;  ///< "training", "generating", "integrating", ...
    std::uint64_t done;
    std::uint64_t total;  ///< May be an estimate.
};

/// How to run. None of it changes a result beyond rounding.
struct RunOptions {
    Backend backend = Backend::automatic;
    Simd simd = Simd::automatic;
    int threads = 0;             ///< CPU workers; 0 is one for each core that the job was granted.
    std::vector<int> devices;    ///< CUDA ordinals; empty is all that are visible.
    std::size_t batch_size = 0;  ///< Trials a batch; 0 lets the backend choose.

    /// Both are called on the thread that called the library.
    std::function<void(std::string const&)> on_note;
    std::function<void(Progress const&)> on_progress;
    /// When it turns true, generation ends after the batch in hand and other work throws.
    std::atomic<bool> const* stop = nullptr;
    /// Gets, as it is found, whatever narrows, clips or biases the result. Without it `on_note` does.
    /// Results carry the same sentences in their `warnings`.
    std::function<void(std::string const&)> on_warning{};
    Mpi mpi = Mpi::automatic;

    void warn(std::string const& text) const { on_warning ? on_warning(text) : note(text); }
    void note(std::string const& text) const {
        if (on_note) on_note(text);
    }
    void progress(Progress const& state) const {
        if (on_progress) on_progress(state);
    }
    bool stopped() const { return stop != nullptr && stop->load(); }
};

}  // namespace sidis
