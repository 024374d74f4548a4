#include "host/engine/workers/gpu_choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/base/farm/launch.hpp"
#include "kernels/cuda/gpu.hpp"

namespace sidis::host {
namespace {

/// Every column of the table. Those of the caller's points make up for the ones that a run holds twice.
constexpr std::size_t gpu_bytes_per_trial = [] {
    std::size_t columns = 0;
    for (kernels::ColumnRow const& row : kernels::column_rows) columns += row.members;
    return sizeof(double) * columns;
}();

/// Longer tiles gain nothing, and with shorter ones a GPU would be slower than the CPU.
constexpr std::size_t longest_gpu_tile = std::size_t{1} << 21U, shortest_gpu_tile = 512;
/// All GPUs of a run take the same tile, so one may shorten it by no more than this factor.
constexpr std::size_t most_shortening = 8;

/// A task that Slurm has bound to GPUs sees only its own.
PlaceOnNode place_among_users_of_gpus() {
    std::string const binding = text_in_variable("SLURM_GPU_BIND");
    bool const bound =
        binding.empty() ? !text_in_variable("SLURM_GPUS_PER_TASK").empty() : !binding.ends_with("none");
    PlaceOnNode const place = place_on_node();
    return bound && place.by_slurm ? PlaceOnNode{} : place;
}

/// With more ranks than GPUs, several ranks get the same one.
std::vector<int> share_of(std::vector<int> const& ordinals, PlaceOnNode place) {
    std::vector<int> share;
    for (std::size_t i = place.rank % ordinals.size(); i < ordinals.size(); i += place.ranks)
        share.push_back(ordinals[i]);
    return share;
}

void require_listed(std::vector<int> const& named, std::vector<int> const& visible) {
    for (int const ordinal : named) {
        if (std::ranges::count(visible, ordinal) == 0) {
            throw InputError(fmt::format(
                "--devices: there is no usable GPU {}. `sidis-gpu devices` lists them.", ordinal));
        }
        if (std::ranges::count(named, ordinal) > 1)
            throw InputError(fmt::format("--devices: GPU {} is named twice. Name each once.", ordinal));
    }
}

/// Tries GPUs, and keeps those that work and have room.
class Opener {
public:
    Opener(RunOptions const& options, std::size_t sharers)
        : longest_(options.batch_size > 0 ? options.batch_size : longest_gpu_tile) {
        chosen.sharers = sharers;
    }

    void open(std::vector<int> const& ordinals) {
        std::vector<kernels::Device> opened;
        std::size_t needed = std::min(shortest_gpu_tile, longest_);
        for (int const ordinal : ordinals) {
            try {
                opened.push_back(kernels::open_gpu(ordinal, workers_per_gpu));
                needed = std::max(needed, tile_of(opened.back()) / most_shortening);
            } catch (kernels::GpuError const& fault) {
                faults.emplace_back(fault.what());
            }
        }
        for (kernels::Device& device : opened) {
            if (tile_of(device) >= needed) {
                chosen.tile =
                    chosen.devices.empty() ? tile_of(device) : std::min(chosen.tile, tile_of(device));
                chosen.devices.push_back(std::move(device));
                continue;
            }
            faults.push_back(fmt::format(
                "{} is nearly out of memory, with {} MiB free; free some (nvidia-smi shows who holds it).",
                device.name, device.free_bytes >> 20U));
        }
    }

    ChosenGpus chosen;
    std::vector<std::string> faults;

private:
    /// Half is left for the model's tables, scratch space and other jobs.
    std::size_t tile_of(kernels::Device const& device) const {
        return std::min(device.free_bytes / 2 / chosen.sharers / workers_per_gpu / gpu_bytes_per_trial,
                        longest_);
    }

    std::size_t longest_;
};

/// `why` is whole sentences.
ChosenGpus without_gpus(RunOptions const& options, std::string const& why, bool node_has_gpu) {
    if (options.backend == Backend::cuda || !options.devices.empty()) {
        throw InputError(fmt::format("{}: no GPU can be used: {} Use --backend cpu, or a node with a GPU{}.",
                                     options.devices.empty() ? "--backend cuda" : "--devices", why,
                                     node_has_gpu ? " that is free and works" : ""));
    }
    if (node_has_gpu) return {.warnings = {"This node has a GPU, but the run falls back to the CPU: " + why}};
    options.note("running on the CPU: " + why.substr(0, why.size() - 1));
    return {};
}

}  // namespace

ChosenGpus choose_gpus(RunOptions const& options) {
    kernels::GpuProbe const probe = kernels::probe_gpus();
    if (probe.gpus.empty()) return without_gpus(options, probe.why_none + ".", probe.node_has_gpu);
    std::vector<int> visible(probe.gpus.size());
    std::ranges::transform(probe.gpus, visible.begin(), &GpuInfo::ordinal);
    require_listed(options.devices, visible);

    bool const named = !options.devices.empty();
    PlaceOnNode const place = place_among_users_of_gpus();
    std::vector<int> const own = named ? options.devices : share_of(visible, place);
    // All ranks may have named the same GPU.
    Opener opener(options, named ? place.ranks : (place.ranks + visible.size() - 1) / visible.size());
    opener.open(own);
    if (named && !opener.faults.empty()) throw InputError("--devices: " + opener.faults.front());
    // Another rank's GPU is still better than none.
    for (int const ordinal : visible) {
        if (opener.chosen.devices.empty() && std::ranges::count(own, ordinal) == 0) opener.open({ordinal});
    }
    if (opener.chosen.devices.empty())
        return without_gpus(options, fmt::format("{}", fmt::join(opener.faults, " ")), true);
    for (std::string const& fault : opener.faults)
        opener.chosen.warnings.push_back(fault + " The run goes on without it.");
    return std::move(opener.chosen);
}

}  // namespace sidis::host
