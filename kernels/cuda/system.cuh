#pragma once

#include <thrust/execution_policy.h>
#include <thrust/for_each.h>
#include <thrust/iterator/counting_iterator.h>

// What differs between Thrust's CUDA system and its host systems, on which the tests run the
// same launcher.
#if THRUST_DEVICE_SYSTEM == THRUST_DEVICE_SYSTEM_CUDA
#include <thrust/system/cuda/execution_policy.h>
#else
#include <vector_functions.h>

#include <atomic>
#endif

#define QUALIFIERS static inline __host__ __device__
#include <curand_philox4x32_x.h>
#undef QUALIFIERS

#include "kernels/cuda/runtime.hpp"

namespace sidis::kernels::cuda {

/// Algorithms that return nothing do not wait for the stream.
template <class Allocator>
auto policy([[maybe_unused]] Stream const& stream, Allocator& scratch) {
#if THRUST_DEVICE_SYSTEM == THRUST_DEVICE_SYSTEM_CUDA
    return thrust::cuda::par_nosync(scratch).on(stream.current());
#else
    return thrust::device(scratch);
#endif
}

/// A tile has far fewer than 2^32 points.
using Index = std::uint32_t;

inline thrust::counting_iterator<Index> point(std::size_t i) {
    return thrust::counting_iterator<Index>(static_cast<Index>(i));
}

#if THRUST_DEVICE_SYSTEM == THRUST_DEVICE_SYSTEM_CUDA
inline constexpr Index block_threads = 128;

template <class Functor>
__global__ void __launch_bounds__(block_threads)
    each_point(__grid_constant__ Functor const functor, Index count) {
    Index const i = blockIdx.x * block_threads + threadIdx.x;
    if (i < count) functor(i);
}
#endif

/// On a device, thrust::for_each would inline several copies of a stage, which multiplies the build time.
template <class Functor>
void for_each_point([[maybe_unused]] Stream const& stream, Functor const& functor, std::size_t count) {
    if (count == 0) return;
#if THRUST_DEVICE_SYSTEM == THRUST_DEVICE_SYSTEM_CUDA
    auto const points = static_cast<Index>(count);
    each_point<<<(points + block_threads - 1) / block_threads, block_threads, 0, stream.current()>>>(functor,
                                                                                                     points);
    check_launch();
#else
    thrust::for_each(thrust::device, point(0), point(count), functor);
#endif
}

struct ThrustPlatform {
    SIDIS_HD static void add([[maybe_unused]] double* sum, [[maybe_unused]] double value) {
#if defined(__CUDA_ARCH__)
        atomicAdd(sum, value);
#elif THRUST_DEVICE_SYSTEM == THRUST_DEVICE_SYSTEM_CUDA
        __builtin_trap();  // nvcc's host pass must compile this, but only the device calls it
#else
        std::atomic_ref(*sum).fetch_add(value, std::memory_order_relaxed);
#endif
    }

    SIDIS_HD static Four<std::uint32_t> philox(Four<std::uint32_t> const& counter, std::uint64_t key) {
        uint4 const words =
            curand_Philox4x32_10({counter.a, counter.b, counter.c, counter.d},
                                 {static_cast<unsigned>(key), static_cast<unsigned>(key >> 32U)});
        return {words.x, words.y, words.z, words.w};
    }
};

}  // namespace sidis::kernels::cuda
