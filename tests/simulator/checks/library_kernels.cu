#include <curand_kernel.h>
#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/tabulate_output_iterator.h>
#include <thrust/iterator/transform_iterator.h>

#include <cub/block/block_reduce.cuh>
#include <cub/device/device_scan.cuh>

#include "tests/simulator/checks/kernels.hpp"

namespace sidis::simulator {
namespace {

struct Powers {
    f64 first, second;
    __device__ Powers operator+(Powers const& other) const {
        return {first + other.first, second + other.second};
    }
};

struct Remainder {
    __host__ __device__ u64 operator()(u32 i) const { return i % 5; }
};

struct StoreSum {
    u64* sums;
    __host__ __device__ void operator()(std::ptrdiff_t i, u64 sum) const { sums[i] = sum; }
};

}  // namespace

__global__ void reduce_block(f64* sums) {
    f64 const i = threadIdx.x;
    Powers const total = cub::BlockReduce<Powers, 128>().Sum(Powers{i, i * i});
    if (threadIdx.x != 0) return;
    sums[0] = total.first;
    sums[1] = total.second;
}

__global__ void draw_philox(u32* words, u64 seed, u64 subsequence, u64 offset) {
    curandStatePhilox4_32_10_t state;
    curand_init(seed, subsequence, offset, &state);
    *reinterpret_cast<uint4*>(words) = curand4(&state);
}

void scan_remainders(u64* exclusive, u64* inclusive, int count, cudaStream_t stream) {
    auto const remainders = thrust::make_transform_iterator(thrust::counting_iterator<u32>(0), Remainder{});
    void* scratch = nullptr;
    std::size_t bytes = 0;
    cub::DeviceScan::ExclusiveSum(scratch, bytes, remainders, exclusive, count, stream);
    cudaMalloc(&scratch, bytes);
    cub::DeviceScan::ExclusiveSum(scratch, bytes, remainders, exclusive, count, stream);
    cub::DeviceScan::InclusiveSum(scratch, bytes, remainders,
                                  thrust::make_tabulate_output_iterator(StoreSum{inclusive}), count, stream);
    cudaStreamSynchronize(stream);
    cudaFree(scratch);
}

}  // namespace sidis::simulator
