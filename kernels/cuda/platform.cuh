#pragma once

#include <curand_kernel.h>

#include "kernels/parallel/steps.hpp"

namespace sidis::kernels::cuda {

/// The lanes of a warp that are about to add to the same address.
class Peers {
public:
    __device__ explicit Peers(void const* address)
        : active_(__activemask()),
          lane_(static_cast<int>(threadIdx.x % warpSize)),
          peers_(__match_any_sync(active_, reinterpret_cast<std::uintptr_t>(address))) {}

    __device__ int size() const { return __popc(peers_); }
    __device__ int rank() const { return __popc(peers_ & ((1U << lane_) - 1)); }
    __device__ std::uint32_t from_first(std::uint32_t value) const {
        return __shfl_sync(active_, value, __ffs(peers_) - 1);
    }

    /// Leaves the sums over all peers with the first. In each round a lane takes over from the next that is
    /// left, and those of odd rank drop out (E. Westphal, "Voting and Shuffling to Optimize Atomic
    /// Operations", 2015).
    template <int N>
    __device__ void sum_to_first(double (&values)[N]) const {
        unsigned later = peers_ & (~1U << lane_);
        for (int place = rank(); __any_sync(active_, later != 0); place /= 2) {
            int const next = later != 0 ? __ffs(later) - 1 : lane_;
            SIDIS_UNROLL
            for (double& value : values) {
                double const other = __shfl_sync(active_, value, next);
                if (later != 0) value += other;
            }
            later &= ~__ballot_sync(active_, place % 2);
        }
    }

private:
    unsigned active_;
    int lane_;
    unsigned peers_;
};

struct Platform {
    template <int N>
    __device__ static void add(double* row, double const (&values)[N]) {
        double sums[N];
        SIDIS_UNROLL
        for (int i = 0; i < N; ++i) sums[i] = values[i];
        Peers const peers(row);
        peers.sum_to_first(sums);
        if (peers.rank() > 0) return;
        SIDIS_UNROLL
        for (int i = 0; i < N; ++i) {
            if (sums[i] != 0) atomicAdd(row + i, sums[i]);
        }
    }

    __device__ static std::uint32_t fetch_add(std::uint32_t* sum, std::uint32_t value) {
        return atomicAdd(sum, value);
    }

    /// Adds 1, and returns the value before.
    __device__ static std::uint32_t count(std::uint32_t* counter) {
        Peers const peers(counter);
        return peers.from_first(peers.rank() == 0 ? fetch_add(counter, peers.size()) : 0) + peers.rank();
    }

    /// cuRAND's subsequence is the upper half of Philox's counter, and its offset counts words of the lower.
    __device__ static Four<std::uint32_t> philox(RandomStream const& random, std::uint64_t trial,
                                                 unsigned block) {
        curandStatePhilox4_32_10_t state;
        curand_init(random.seed, std::uint64_t{random.stream} << 32U | random.third_word(block), 4 * trial,
                    &state);
        uint4 const words = curand4(&state);
        return {words.x, words.y, words.z, words.w};
    }
};

}  // namespace sidis::kernels::cuda
