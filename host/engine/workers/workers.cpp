#include "host/engine/workers/workers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <sidis/devices.hpp>
#include <sidis/error.hpp>
#include <sidis/option_limits.hpp>

#include "host/base/farm/allocation.hpp"
#include "kernels/cpu/cpu.hpp"
#include "kernels/cuda/gpu.hpp"
#include "kernels/kokkos/cores.hpp"

namespace sidis {

Devices list_devices() {
    kernels::GpuProbe probe = kernels::probe_gpus();
    CpuInfo cpu = kernels::probe_cpu();
    cpu.cores = host::granted_cores(cpu.cores);
    return {std::move(cpu), std::move(probe.gpus), std::move(probe.why_none)};
}

std::string_view name(Simd simd) {
    switch (simd) {
        case Simd::scalar: return "scalar";
        case Simd::baseline: return "baseline";
        case Simd::avx2: return "avx2";
        case Simd::avx512: return "avx512";
        default: return "auto";
    }
}

namespace host {
namespace {

/// Long enough for one efficient write.
constexpr std::size_t cpu_batch = 32768;
/// Few workers have few batches in flight, so they can afford longer writes.
constexpr std::size_t least_trials_of_all_workers = 4 * cpu_batch;
constexpr std::size_t gpu_batch = std::size_t{1} << 21U;
/// Every column of the table. Those of the caller's points make up for the ones that a run holds twice.
constexpr std::size_t gpu_bytes_per_trial = [] {
    std::size_t columns = 0;
    for (kernels::ColumnRow const& row : kernels::column_rows) columns += row.members;
    return sizeof(double) * columns;
}();

std::vector<int> chosen_gpus(RunOptions const& options, std::vector<GpuInfo> const& gpus) {
    std::vector<int> visible(gpus.size());
    std::transform(gpus.begin(), gpus.end(), visible.begin(), [](GpuInfo const& gpu) { return gpu.ordinal; });
    std::set<int> seen;
    for (int const ordinal : options.devices) {
        if (std::find(visible.begin(), visible.end(), ordinal) == visible.end()) {
            throw InputError(fmt::format(
                "--devices: there is no usable GPU {}. `sidis-gpu devices` lists them.", ordinal));
        }
        if (!seen.insert(ordinal).second) {
            throw InputError(fmt::format("--devices: GPU {} is named twice. Name each once.", ordinal));
        }
    }
    return options.devices.empty() ? visible : options.devices;
}

}  // namespace

Workers::Workers(RunOptions const& options) {
    if (options.threads < 0 || options.threads > MOST_THREADS) {
        throw InputError(fmt::format("--threads {}: give 1 to {}, or 0 for all granted cores.",
                                     options.threads, MOST_THREADS));
    }
    if (options.batch_size > LARGEST_BATCH) {
        throw InputError(fmt::format("--batch-size {}: give at most {}.", options.batch_size, LARGEST_BATCH));
    }
    if (options.backend != Backend::cpu) {
        kernels::GpuProbe const probe = kernels::probe_gpus();
        if (!probe.gpus.empty()) {
            use_gpus(options, chosen_gpus(options, probe.gpus));
            return;
        }
        if (options.backend == Backend::cuda || !options.devices.empty()) {
            throw InputError(
                fmt::format("{}: no GPU can be used: {}. Use --backend cpu, or a node with a GPU.",
                            options.devices.empty() ? "--backend cuda" : "--devices", probe.why_none));
        }
        options.note(fmt::format("running on the CPU: {}", probe.why_none));
    }
    use_cpu(options);
}

void Workers::use_cpu(RunOptions const& options) {
    CpuInfo const cpu = kernels::probe_cpu();
    Simd const simd = options.simd == Simd::automatic ? cpu.simd.back() : options.simd;
    if (std::find(cpu.simd.begin(), cpu.simd.end(), simd) == cpu.simd.end()) {
        throw InputError(fmt::format("--simd {}: this processor or build goes up to {}. Use that, or auto.",
                                     name(simd), name(cpu.simd.back())));
    }
    int const threads = thread_count(options);
    std::shared_ptr<kernels::Memory> const memory = kernels::host_memory();
    for (int i = 0; i < threads; ++i) launchers_.push_back(kernels::make_cpu_launcher(simd, memory));
    // Whole tiles give each trial the same lane in any run, and a compiler may round two lanes differently.
    tile_ = cpu_tile;
    std::size_t const wanted = options.batch_size > 0
                                   ? options.batch_size
                                   : std::max(cpu_batch, least_trials_of_all_workers / threads);
    batch_size_ = (wanted + tile_ - 1) / tile_ * tile_;
    hardware_ = fmt::format("{} thread{}, {}", threads, threads == 1 ? "" : "s", name(simd));
}

void Workers::use_gpus(RunOptions const& options, std::vector<int> const& ordinals) {
    on_gpu_ = true;
    batch_size_ = options.batch_size > 0 ? options.batch_size : gpu_batch;
    tile_ = batch_size_;
    for (int const ordinal : ordinals) {
        kernels::Gpu gpu = kernels::open_gpu(ordinal, workers_per_gpu);
        std::move(gpu.launchers.begin(), gpu.launchers.end(), std::back_inserter(launchers_));
        // Half is left for the model's tables, Thrust's scratch space and other jobs.
        tile_ = std::clamp<std::size_t>(gpu.free_bytes / 2 / workers_per_gpu / gpu_bytes_per_trial, 1, tile_);
    }
    if (options.batch_size == 0) batch_size_ = tile_;
    hardware_ = fmt::format("{} GPU{}", ordinals.size(), ordinals.size() == 1 ? "" : "s");
}

std::size_t Workers::slots() const {
    if (on_gpu_) return size() + 2;
    return size() == 1 ? 1 : 2 * size() + 2;
}

RunOptions reference_options() { return {.backend = Backend::cpu, .threads = 1}; }

void throw_if_stopped(RunOptions const& options) {
    if (options.stopped()) throw std::runtime_error("stopped before there was a result");
}

}  // namespace host
}  // namespace sidis
