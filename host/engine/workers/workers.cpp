#include "host/engine/workers/workers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/devices.hpp>
#include <sidis/error.hpp>
#include <sidis/option_limits.hpp>

#include "host/base/farm/allocation.hpp"
#include "host/engine/workers/gpu_choice.hpp"
#include "kernels/cpu/cpu.hpp"
#include "kernels/cuda/gpu.hpp"
#include "kernels/kokkos/backend.hpp"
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
/// A node has little memory to spare for pinning. This leaves a margin to 512 MB, for histograms and
/// overweights.
constexpr std::size_t pinned_a_gpu = 440'000'000;

}  // namespace

Workers::Workers(RunOptions const& options) {
    if (options.threads < 0 || options.threads > MOST_THREADS) {
        throw InputError(fmt::format("--threads {}: give 1 to {}, or 0 for all granted cores.",
                                     options.threads, MOST_THREADS));
    }
    if (options.batch_size > LARGEST_BATCH) {
        throw InputError(fmt::format("--batch-size {}: give at most {}.", options.batch_size, LARGEST_BATCH));
    }
    if (options.backend == Backend::kokkos) {
        use_kokkos(options);
    } else if (options.backend != Backend::cpu) {
        use_gpus(options);
    }
    if (launchers_.empty()) use_cpu(options);
    for (std::string const& text : warnings_) options.warn(text);
}

std::string Workers::backend() const {
    return backend_ == Backend::cpu ? "cpu" : backend_ == Backend::cuda ? "cuda" : "kokkos";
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
    per_site_ = size();
    // Whole tiles give each trial the same lane in any run, and a compiler may round two lanes differently.
    tile_ = cpu_tile;
    std::size_t const wanted = options.batch_size > 0
                                   ? options.batch_size
                                   : std::max(cpu_batch, least_trials_of_all_workers / threads);
    batch_size_ = (wanted + tile_ - 1) / tile_ * tile_;
    hardware_ = fmt::format("{} thread{}, {}", threads, threads == 1 ? "" : "s", name(simd));
}

void Workers::use_gpus(RunOptions const& options) {
    ChosenGpus gpus = choose_gpus(options);
    warnings_ = std::move(gpus.warnings);
    if (gpus.devices.empty()) return;
    backend_ = Backend::cuda;
    adopt(gpus.devices);
    tile_ = batch_size_ = gpus.tile;
    sharers_ = gpus.sharers;
    hardware_ = fmt::format("{} GPU{}", sites(), sites() == 1 ? "" : "s");
}

void Workers::use_kokkos(RunOptions const& options) {
    if (!options.devices.empty()) {
        throw InputError(
            "--devices: it does not act on --backend kokkos. Remove it; Kokkos takes its GPU from "
            "KOKKOS_DEVICE_ID.");
    }
    kernels::KokkosSpace space;
    try {
        space = kernels::open_kokkos();
    } catch (kernels::GpuError const& fault) {
        throw InputError(fmt::format("--backend kokkos: {}. Use --backend cpu.", fault.what()));
    }
    backend_ = Backend::kokkos;
    adopt({&space.device, 1});
    tile_ = batch_size_ = options.batch_size > 0 ? options.batch_size : space.tile;
    hardware_ = space.device.name;
}

void Workers::adopt(std::span<kernels::Device> devices) {
    per_site_ = devices.front().launchers.size();
    site_names_.clear();
    for (kernels::Device& device : devices) {
        site_names_.push_back(device.name);
        std::move(device.launchers.begin(), device.launchers.end(), std::back_inserter(launchers_));
    }
}

std::size_t Workers::slots() const {
    if (on_device()) return size() + 2;
    return size() == 1 ? 1 : 2 * size() + 2;
}

std::size_t Workers::pinned_a_slot() const { return pinned_a_gpu / sharers_ * sites() / slots(); }

std::size_t Workers::even_batch(std::uint64_t count) const {
    if (on_device()) return (count + size() - 1) / size();
    return std::max<std::uint64_t>(count / (8 * size()) / tile_, 1) * tile_;
}

RunOptions reference_options(RunOptions options) {
    options.backend = Backend::cpu;
    options.simd = Simd::automatic;
    options.threads = 1;
    options.batch_size = 0;
    return options;
}

void throw_if_stopped(RunOptions const& options) {
    if (options.stopped()) throw std::runtime_error("stopped before there was a result");
}

}  // namespace host
}  // namespace sidis
