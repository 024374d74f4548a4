#include "tests/simulator/device/execution.hpp"

#include <algorithm>
#include <utility>

#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

/// Registers for so many warps, with the kernel's constants in them. The rest is left as it was, as on a GPU.
Lanes* prepare_registers(Kernel const& kernel, std::size_t warps) {
    static auto& file = *new std::vector<Lanes>;
    file.resize(std::max(file.size(), warps * kernel.registers()));
    for (std::size_t warp = 0; warp < warps; ++warp)
        for (auto const& [place, value] : kernel.constants)
            file[warp * kernel.registers() + place].fill(value);
    return file.data();
}

void start_warp(Warp& warp, u64 threads) {
    u64 const lanes = threads - warp.first_thread;
    warp.alive = lanes >= warp_size ? all_lanes : (Mask{1} << lanes) - 1;
    warp.groups.assign(1, {0, warp.alive});
    run_warp(warp, false);
}

void run_thread_block(ThreadBlock& block, std::vector<Warp>& warps, u64 threads) {
    for (auto* const memory : {&block.shared, &block.dynamic_shared})
        std::fill(memory->begin(), memory->end(), std::byte{poison});
    auto const waits = [](Warp const& warp) { return !warp.groups.empty(); };
    for (Warp& warp : warps) start_warp(warp, threads);
    while (std::any_of(warps.begin(), warps.end(), waits)) {
        block.votes = std::exchange(block.coming_votes, {});
        for (Warp& warp : warps)
            if (waits(warp)) run_warp(warp, true);
    }
}

}  // namespace

void execute(Launch& launch) {
    Kernel const& kernel = *launch.kernel;
    u64 const threads = volume(launch.block), blocks = volume(launch.grid);
    std::vector<Warp> warps((threads + warp_size - 1) / warp_size);
    // Without a barrier a warp ends before the next one starts, so all use the same storage.
    std::size_t const resident = kernel.has_barrier ? warps.size() : 1,
                      local_bytes = kernel.local_bytes * warp_size;
    Lanes* const registers = prepare_registers(kernel, resident);
    std::vector<std::byte> local(resident * local_bytes, std::byte{poison});
    ThreadBlock block{.shared = std::vector<std::byte>(kernel.shared_bytes),
                      .dynamic_shared = std::vector<std::byte>(launch.dynamic_shared_bytes)};
    for (u32 i = 0; i < warps.size(); ++i)
        warps[i] = {registers + i % resident * kernel.registers(), &launch, &block,
                    local.data() + i % resident * local_bytes, i * warp_size};

    bool const backwards = settings().backwards && !kernel.polls;
    if (backwards) std::reverse(warps.begin(), warps.end());
    for (u64 i = 0; i < blocks; ++i) {
        block.number = backwards ? blocks - 1 - i : i;
        run_thread_block(block, warps, threads);
    }
    if (launch.statistics) launch.statistics->end_launch(blocks * threads);
}

}  // namespace sidis::simulator
