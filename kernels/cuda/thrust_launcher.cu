#include <thrust/fill.h>
#include <thrust/transform_reduce.h>
#include <thrust/transform_scan.h>

#include "kernels/cuda/scratch.hpp"
#include "kernels/cuda/system.cuh"

namespace sidis::kernels::cuda {

using Lane = OneLane<ThrustPlatform>;

template <class Functor>
struct AtPoint {
    Functor functor;
    SIDIS_HD auto operator()(Index i) const { return functor(Lane{i}); }
};

struct Plus {
    template <class T>
    SIDIS_HD T operator()(T const& a, T const& b) const {
        return a + b;
    }
};

struct OnceIfInRange {
    ConstReals values;
    Bound range;
    SIDIS_HD std::uint64_t operator()(Index i) const {
        return between(values[i], range.lo, range.hi) ? 1 : 0;
    }
};

struct Copies {
    ConstReals copies;
    SIDIS_HD std::uint64_t operator()(Index i) const { return static_cast<std::uint64_t>(copies[i]); }
};

/// `ends` is the running sum of the times that each index is listed.
struct ListIndices {
    DeviceSpan<std::uint64_t const> ends;
    Reals indices;
    SIDIS_HD void operator()(Index i) const {
        for (std::uint64_t at = i == 0 ? 0 : ends[i - 1]; at < ends[i]; ++at) indices[at] = i;
    }
};

class ThrustLauncher final : public Launcher {
public:
    ThrustLauncher(int ordinal, std::shared_ptr<Memory> const& memory)
        : memory_(memory), stream_(ordinal), scratch_(memory) {}

    std::shared_ptr<Memory> memory() const override { return memory_; }

    void for_each(Stage const& stage, std::size_t count) override {
        std::visit(
            [&](auto const& functor) {
                for_each_point(stream_, AtPoint<std::decay_t<decltype(functor)>>{functor}, count);
            },
            stage);
    }

    Sums<double> reduce(TallyWeights const& stage, std::size_t count) override {
        return thrust::transform_reduce(policy(stream_, scratch_), point(0), point(count),
                                        AtPoint<TallyWeights>{stage}, Sums<double>{}, Plus{});
    }

    std::size_t select(ConstReals values, std::size_t count, Bound range, Reals indices) override {
        return list(OnceIfInRange{values, range}, count, indices, count);
    }

    std::size_t repeat(ConstReals copies, std::size_t count, Reals indices, std::size_t capacity) override {
        return list(Copies{copies}, count, indices, capacity);
    }

    void clear(Reals values) override {
        thrust::fill_n(policy(stream_, scratch_), values.data(), values.size(), 0.0);
    }
    std::shared_ptr<std::byte[]> staging(std::size_t bytes) override { return stream_.pinned(bytes); }
    void finish() override { stream_.synchronize(); }

private:
    template <class Times>
    std::size_t list(Times const& times, std::size_t count, Reals indices, std::size_t capacity) {
        if (count == 0) return 0;
        if (ends_.size() < count) {
            finish();
            ends_ = {memory_, count};
        }
        thrust::transform_inclusive_scan(policy(stream_, scratch_), point(0), point(count),
                                         ends_.span().data(), times, Plus{});
        std::uint64_t total = 0;
        download(ends_.span().from(count - 1), {&total, 1});
        finish();
        if (total <= capacity) for_each_point(stream_, ListIndices{ends_.span(), indices}, count);
        return total;
    }

    void copy_to_host(void* host, void const* block, std::size_t bytes) override {
        stream_.copy_to_host(host, block, bytes);
    }

    std::shared_ptr<Memory> memory_;
    Stream stream_;
    Scratch scratch_;
    Buffer<std::uint64_t> ends_;
};

}  // namespace sidis::kernels::cuda

namespace sidis::kernels {

Gpu open_gpu(int ordinal, int launchers) {
    std::shared_ptr<Memory> const memory = cuda::device_memory(ordinal);
    Gpu gpu;
    for (int i = 0; i < launchers; ++i)
        gpu.launchers.push_back(std::make_unique<cuda::ThrustLauncher>(ordinal, memory));
    gpu.free_bytes = cuda::free_bytes(ordinal);
    return gpu;
}

}  // namespace sidis::kernels
