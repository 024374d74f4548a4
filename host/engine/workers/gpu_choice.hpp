#pragma once

#include <vector>

#include <sidis/options.hpp>
#include <sidis/warnings.hpp>

#include "kernels/launcher.hpp"

namespace sidis::host {

/// Each has a stream, so that one computes while the other copies.
inline constexpr int workers_per_gpu = 2;

struct ChosenGpus {
    std::vector<kernels::Device> devices;  ///< Empty if the run falls back to the CPU.
    std::size_t tile = 0;                  ///< The most trials that fit the memory of each.
    std::size_t sharers = 1;               ///< The most ranks that may use one of them.
    Warnings warnings;                     ///< Of GPUs that the node has and the run leaves out.
};

/// Opens the GPUs that the options ask for, or this rank's share of those that can be used. Throws InputError
/// if there is none and the options insist on one.
ChosenGpus choose_gpus(RunOptions const& options);

}  // namespace sidis::host
