#include <algorithm>
#include <cstring>
#include <map>

#include "kernels/cpu/cpu.hpp"
#include "kernels/cpu/cpu_loops.hpp"

namespace sidis::kernels {
namespace {

class CpuLauncher final : public Launcher {
public:
    CpuLauncher(CpuLoops const& loops, std::shared_ptr<Memory> memory)
        : loops_(loops), memory_(std::move(memory)) {}

    std::shared_ptr<Memory> memory() const override { return memory_; }

    void for_each(Stage const& stage, Extent const& extent) override {
        if (extent.stretches.empty()) loops_.for_each(stage, {0, static_cast<std::uint32_t>(extent.most)}, 0);
        for (int i = extent.first; i < extent.last; ++i) loops_.for_each(stage, extent.stretches[i], i);
    }

    void sort(PickCells const& stage, std::size_t count, TrialOrder const& order) override {
        for_each(stage, count);
        std::size_t slot = 0;
        for (std::size_t i = 0; i < order.channels.size(); ++i) {
            ChannelGrid const& grid = order.channels[i].grid;
            Bound const cells{static_cast<double>(grid.first_cell), grid.first_cell + grid.cells - 1.0};
            std::size_t const found = loops_.select(stage.cells, count, cells, order.offsets.from(slot));
            order.stretches[i] = {static_cast<std::uint32_t>(slot), static_cast<std::uint32_t>(found)};
            slot += padded(found);
        }
    }

    void reduce(TallyWeights const& stage, Extent const& extent, DeviceSpan<Sums<double>> sums) override {
        for (int i = 0; i < extent.last; ++i) sums[i] = loops_.reduce(stage, extent.stretches[i], i);
    }

    void repeat(ConstReals tickets, std::size_t count, Reals slots,
                DeviceSpan<std::uint64_t> total) override {
        total[0] = loops_.repeat(tickets, count, slots, slots.size());
    }

    void clear(Reals values) override { std::fill_n(values.data(), values.size(), 0.0); }
    std::shared_ptr<Memory> staging() const override { return memory_; }
    void finish() override {}

private:
    void copy_to_host(void* host, void const* block, std::size_t bytes) override {
        std::memcpy(host, block, bytes);
    }

    CpuLoops const& loops_;
    std::shared_ptr<Memory> memory_;
};

/// Those that were built and that this processor can run.
std::map<Simd, CpuLoops const*> usable_loops() {
    std::map<Simd, CpuLoops const*> loops{{Simd::scalar, &scalar::loops}};
#ifdef SIDIS_HAS_BASELINE
    loops[Simd::baseline] = &baseline::loops;
#endif
#ifdef SIDIS_HAS_AVX2
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) loops[Simd::avx2] = &avx2::loops;
#endif
#ifdef SIDIS_HAS_AVX512
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        loops[Simd::avx512] = &avx512::loops;
#endif
    return loops;
}

}  // namespace

std::vector<Simd> simd_levels() {
    std::vector<Simd> levels;
    for (auto const& entry : usable_loops()) levels.push_back(entry.first);
    return levels;
}

std::unique_ptr<Launcher> make_cpu_launcher(Simd simd, std::shared_ptr<Memory> memory) {
    return std::make_unique<CpuLauncher>(*usable_loops().at(simd), std::move(memory));
}

}  // namespace sidis::kernels
