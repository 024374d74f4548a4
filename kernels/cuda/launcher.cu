#include <thrust/iterator/counting_iterator.h>
#include <thrust/iterator/transform_iterator.h>

#include <algorithm>
#include <cub/block/block_reduce.cuh>
#include <cub/device/device_scan.cuh>

#include "kernels/cuda/platform.cuh"
#include "kernels/cuda/runtime.hpp"
#include "kernels/parallel/parallel_launcher.hpp"

namespace sidis::kernels::cuda {

using parallel::Index;

constexpr Index block_threads = 128;

/// The blocks that ptxas must fit on a multiprocessor. With 0 it chooses, and keeps the large stages to the
/// 168 registers of three blocks. To a small stage it would rather give a spill than one register more.
template <class Step>
constexpr int least_blocks = 1;
template <class Functor>
constexpr int least_blocks<parallel::AtPoint<Functor, Platform>> =
    (std::is_base_of_v<Weighing, Functor> && !std::is_same_v<Functor, Weigh>) ||
            std::is_base_of_v<Contract, Functor>
        ? 0
        : 1;

/// thrust::for_each would inline several copies of a stage, which multiplies the build time.
template <class Step>
__global__ void __launch_bounds__(block_threads, least_blocks<Step>)
    each_point(__grid_constant__ Step const step, Index count) {
    Index const i = blockIdx.x * block_threads + threadIdx.x;
    if (i < count) step(i);
}

/// Each stretch has `blocks_each` blocks, which stride over it and add their sums to its own.
__global__ void __launch_bounds__(block_threads, 1)
    tally_weights(__grid_constant__ TallyWeights const stage, DeviceSpan<Stretch const> stretches,
                  Index blocks_each, DeviceSpan<Sums<double>> sums) {
    auto const number = static_cast<int>(blockIdx.x / blocks_each);
    Stretch const stretch = stretches[number];
    Index const first = blockIdx.x % blocks_each * block_threads;
    if (first >= stretch.count) return;
    Sums<double> own{};
    for (Index i = first + threadIdx.x; i < stretch.count; i += blocks_each * block_threads)
        own = own + stage(OneLane<Platform>{stretch.first + i, number});

    using Reduce = cub::BlockReduce<Sums<double>, block_threads>;
    __shared__ Reduce::TempStorage shared;
    Sums<double> const block = Reduce(shared).Sum(own);
    if (threadIdx.x > 0) return;
    double* const all = sums[number].of;
    SIDIS_UNROLL
    for (int i = 0; i < largest_w; ++i) atomicAdd(all + i, block.of[i]);
    // Numbers that are not negative have the order of their bits.
    atomicMax(reinterpret_cast<long long*>(all + largest_w), __double_as_longlong(block.of[largest_w]));
}

/// Writing to place i calls output(i, value). Thrust has such an iterator only from CUDA 12.8 on.
template <class Output>
struct CallingIterator {
    using iterator_category = std::random_access_iterator_tag;
    using value_type = std::uint64_t;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = CallingIterator;

    Output output;
    difference_type place = 0;

    SIDIS_HD CallingIterator operator+(difference_type step) const { return {output, place + step}; }
    SIDIS_HD reference operator[](difference_type step) const { return *this + step; }
    SIDIS_HD reference operator*() const { return *this; }
    SIDIS_HD void operator=(value_type value) const { output(place, value); }
};

struct Nothing {
    SIDIS_HD void operator()(Index /*point*/) const {}
};

/// See ParallelLauncher.
class Queue {
public:
    using Platform = cuda::Platform;

    /// An empty launch shows at once whether this GPU can run our code.
    Queue(int ordinal, std::shared_ptr<Memory> memory)
        : memory_(std::move(memory)), staging_(pinned_memory(ordinal)), stream_(ordinal) {
        for_each(1, Nothing{});
        finish();
    }

    template <class Step>
    void for_each(std::size_t count, Step const& step) {
        each_point<<<blocks_for(count), block_threads, 0, stream_.current()>>>(step,
                                                                               static_cast<Index>(count));
        stream_.check_launch();
    }

    template <class Value, class Output>
    void scan(std::size_t count, Value const& value, Output const& output) {
        auto const run = [&](char* scratch, std::size_t bytes) {
            stream_.check_launch(cub::DeviceScan::InclusiveSum(
                scratch, bytes, thrust::make_transform_iterator(thrust::counting_iterator<Index>(0), value),
                CallingIterator<Output>{output}, static_cast<Index>(count), stream_.current()));
            return bytes;
        };
        if (std::size_t const needed = run(nullptr, 0); needed > scratch_.size()) {
            finish();
            scratch_ = {memory_, needed};
        }
        run(scratch_.span().data(), scratch_.size());
    }

    void reduce(TallyWeights const& stage, Extent const& extent, DeviceSpan<Sums<double>> sums) {
        // The short tile of the check at the start then has both several blocks and a stride.
        constexpr Index least_points_a_thread = 4, most_blocks = 512;
        Index const blocks_each =
            std::min(blocks_for(extent.most / least_points_a_thread + 1), Index{most_blocks});
        stream_.clear(sums.data(), sums.size() * sizeof(Sums<double>));
        tally_weights<<<blocks_each * extent.last, block_threads, 0, stream_.current()>>>(
            stage, extent.stretches, blocks_each, sums);
        stream_.check_launch();
    }

    void clear(Reals values) { stream_.clear(values.data(), values.size() * sizeof(double)); }
    void copy_to_host(void* host, void const* block, std::size_t bytes) {
        stream_.copy_to_host(host, block, bytes);
    }
    void finish() { stream_.synchronize(); }
    std::shared_ptr<Memory> const& memory() const { return memory_; }
    std::shared_ptr<Memory> const& staging() const { return staging_; }

private:
    static Index blocks_for(std::size_t count) {
        return static_cast<Index>((count + block_threads - 1) / block_threads);
    }

    std::shared_ptr<Memory> memory_, staging_;
    Buffer<char> scratch_;  ///< CUB's. It is kept, because cudaFree would wait for every stream.
    Stream stream_;
};

}  // namespace sidis::kernels::cuda

namespace sidis::kernels {

Device open_gpu(int ordinal, int launchers) {
    std::shared_ptr<Memory> const memory = cuda::device_memory(ordinal);
    Device gpu{"GPU " + std::to_string(ordinal)};
    for (int i = 0; i < launchers; ++i)
        gpu.launchers.push_back(std::make_unique<parallel::ParallelLauncher<cuda::Queue>>(ordinal, memory));
    gpu.free_bytes = cuda::free_bytes(ordinal);
    return gpu;
}

}  // namespace sidis::kernels
