#include "kernels/kokkos/backend.hpp"

#include <algorithm>
#include <limits>

#include "kernels/cuda/gpu.hpp"
#include "kernels/kokkos/view_memory.hpp"
#include "kernels/parallel/parallel_launcher.hpp"

namespace sidis::kernels::kokkos {

using parallel::Index;
using Space = Kokkos::DefaultExecutionSpace;
using DeviceSpace = Space::memory_space;
#ifdef KOKKOS_HAS_SHARED_HOST_PINNED_SPACE
using StagingSpace = Kokkos::SharedHostPinnedSpace;
#else
using StagingSpace = Kokkos::HostSpace;
#endif

struct Platform : SerialPlatform {
    template <int N>
    SIDIS_HD static void add(double* row, double const (&values)[N]) {
        SIDIS_UNROLL
        for (int i = 0; i < N; ++i) {
            if (values[i] != 0) Kokkos::atomic_add(row + i, values[i]);
        }
    }
    SIDIS_HD static Index fetch_add(Index* sum, Index value) { return Kokkos::atomic_fetch_add(sum, value); }
    SIDIS_HD static Index count(Index* counter) { return fetch_add(counter, 1); }
};

template <class Value, class Output>
struct InclusiveScan {
    using value_type = std::uint64_t;
    Value value;
    Output output;

    SIDIS_HD void operator()(Index i, value_type& sum, bool is_final) const {
        sum += value(i);
        if (is_final) output(i, sum);
    }
};

/// A reduction over an array, whose elements start at zero.
struct TallyStretch {
    using value_type = double[];
#if KOKKOS_VERSION >= 30700
    using Joined = double;
#else
    using Joined = double volatile;
#endif
    TallyWeights stage;
    DeviceSpan<Stretch const> stretches;
    int number;
    unsigned value_count = sum_count;

    SIDIS_HD void operator()(Index i, double* sums) const {
        if (i >= stretches[number].count) return;
        join(sums, stage(OneLane<Platform>{stretches[number].first + i, number}).of);
    }
    SIDIS_HD void join(Joined* sums, Joined const* more) const {
        SIDIS_UNROLL
        for (int i = 0; i < sum_count; ++i)
            sums[i] = Sums<double>::joined(i, double{sums[i]}, double{more[i]});
    }
};

/// See ParallelLauncher.
class Queue {
public:
    using Platform = kokkos::Platform;

    template <class Step>
    void for_each(std::size_t count, Step const& step) {
        std::scoped_lock const lock(instance_mutex);
        Kokkos::parallel_for("sidis::for_each", range(count), step);
    }

    template <class Value, class Output>
    void scan(std::size_t count, Value const& value, Output const& output) {
        std::scoped_lock const lock(instance_mutex);
        Kokkos::parallel_scan("sidis::scan", range(count), InclusiveScan<Value, Output>{value, output});
    }

    static void reduce(TallyWeights const& stage, Extent const& extent, DeviceSpan<Sums<double>> sums) {
        std::scoped_lock const lock(instance_mutex);
        for (int i = 0; i < extent.last; ++i) {
            Kokkos::parallel_reduce("sidis::tally", range(extent.most),
                                    TallyStretch{stage, extent.stretches, i},
                                    Borrowed<double, DeviceSpace>(sums[i].of, sum_count));
        }
    }

    static void clear(Reals values) {
        std::scoped_lock const lock(instance_mutex);
        Kokkos::deep_copy(Space(), Borrowed<double, DeviceSpace>(values.data(), values.size()), 0.0);
    }

    static void copy_to_host(void* host, void const* block, std::size_t bytes) {
        std::scoped_lock const lock(instance_mutex);
        Kokkos::deep_copy(Space(), Borrowed<char, Kokkos::HostSpace>(static_cast<char*>(host), bytes),
                          Borrowed<char const, DeviceSpace>(static_cast<char const*>(block), bytes));
    }

    static void finish() { Space().fence(); }
    std::shared_ptr<Memory> const& memory() const { return memory_; }
    std::shared_ptr<Memory> const& staging() const { return staging_; }

private:
    static Kokkos::RangePolicy<Space, Kokkos::IndexType<Index>> range(std::size_t count) {
        return {0, static_cast<Index>(count)};
    }

    std::shared_ptr<Memory> memory_ = std::make_shared<ViewMemory<DeviceSpace>>();
    std::shared_ptr<Memory> staging_ = on_host ? memory_ : std::make_shared<ViewMemory<StagingSpace>>();
};

}  // namespace sidis::kernels::kokkos

namespace sidis::kernels {

KokkosSpace open_kokkos() {
#ifdef KOKKOS_ENABLE_CUDA
    if (GpuProbe const probe = probe_gpus(); probe.gpus.empty())  // Kokkos would abort
        throw GpuError("this build's Kokkos runs on CUDA, and no GPU can be used: " + probe.why_none);
#endif
    kokkos::runs_stages = true;
    kokkos::start();
    constexpr std::size_t points_a_thread = 2048, largest_tile = std::size_t{1} << 19U;
    auto const threads = static_cast<std::size_t>(kokkos::Space().concurrency());
    std::string name = kokkos::Space::name();
    if (kokkos::on_host) name += threads == 1 ? ", 1 thread" : ", " + std::to_string(threads) + " threads";
    // Kokkos does not tell how much memory is free.
    KokkosSpace space{{name, {}, std::numeric_limits<std::size_t>::max()},
                      std::min(threads * points_a_thread, largest_tile)};
    space.device.launchers.push_back(std::make_unique<parallel::ParallelLauncher<kokkos::Queue>>());
    return space;
}

}  // namespace sidis::kernels
