#include <thrust/copy.h>
#include <thrust/fill.h>
#include <thrust/scan.h>
#include <thrust/transform_reduce.h>

#include "kernels/cuda/scratch.hpp"
#include "kernels/cuda/system.cuh"

namespace sidis::kernels::cuda {

using Lane = OneLane<ThrustPlatform>;

template <class Functor>
struct AtPoint {
    Functor functor;
    SIDIS_HD auto operator()(Index i) const { return functor(Lane{i}); }
};

struct AddSums {
    SIDIS_HD Sums<double> operator()(Sums<double> const& a, Sums<double> const& b) const { return a + b; }
};

struct InRange {
    ConstReals values;
    Bound range;
    SIDIS_HD bool operator()(Index i) const { return between(values[i], range.lo, range.hi); }
};

/// `ends` is the running sum of `copies`.
struct WriteCopies {
    ConstReals copies, ends;
    Reals indices;
    SIDIS_HD void operator()(Index i) const {
        auto const end = static_cast<std::size_t>(ends[i]);
        for (auto at = end - static_cast<std::size_t>(copies[i]); at < end; ++at) indices[at] = i;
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
                                        AtPoint<TallyWeights>{stage}, Sums<double>{}, AddSums{});
    }

    std::size_t select(ConstReals values, std::size_t count, Bound range, Reals indices) override {
        return thrust::copy_if(policy(stream_, scratch_), point(0), point(count), indices.data(),
                               InRange{values, range}) -
               indices.data();
    }

    std::size_t repeat(ConstReals copies, std::size_t count, Reals indices, std::size_t capacity) override {
        if (count == 0) return 0;
        if (ends_.size() < count) {
            finish();
            ends_ = {memory_, count};
        }
        thrust::inclusive_scan(policy(stream_, scratch_), copies.data(), copies.data() + count,
                               ends_.span().data());
        double last_end = 0;
        download(ends_.span().from(count - 1), {&last_end, 1});
        finish();
        auto const total = static_cast<std::size_t>(last_end);
        if (total <= capacity) for_each_point(stream_, WriteCopies{copies, ends_.span(), indices}, count);
        return total;
    }

    void clear(Reals values) override {
        thrust::fill_n(policy(stream_, scratch_), values.data(), values.size(), 0.0);
    }
    std::shared_ptr<std::byte[]> staging(std::size_t bytes) override { return stream_.pinned(bytes); }
    void finish() override { stream_.synchronize(); }

private:
    void copy_to_host(void* host, void const* block, std::size_t bytes) override {
        stream_.copy_to_host(host, block, bytes);
    }

    std::shared_ptr<Memory> memory_;
    Stream stream_;
    Scratch scratch_;
    Buffer<double> ends_;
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
