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

// The two kinds of list: the times that each point enters it, and with what value.

struct IndicesInRange {
    ConstReals values;
    Bound range;
    SIDIS_HD std::uint64_t operator()(Index i) const {
        return between(values[i], range.lo, range.hi) ? 1 : 0;
    }
    SIDIS_HD static double entry(Index i) { return i; }
};

struct TicketSlots {
    ConstReals tickets;
    SIDIS_HD std::uint64_t operator()(Index i) const { return Ticket::copies(tickets[i]); }
    SIDIS_HD double entry(Index i) const { return Ticket::slot(tickets[i]); }
};

template <class Kind>
struct FillList {
    Kind kind;
    DeviceSpan<std::uint64_t const> ends;  ///< The running sum of the times.
    Reals entries;
    SIDIS_HD void operator()(Index i) const {
        for (std::uint64_t at = i == 0 ? 0 : ends[i - 1]; at < ends[i]; ++at) entries[at] = kind.entry(i);
    }
};

class ThrustLauncher final : public Launcher {
public:
    ThrustLauncher(int ordinal, std::shared_ptr<Memory> const& memory)
        : memory_(memory), staging_(pinned_memory(ordinal)), stream_(ordinal), scratch_(memory) {}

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
        return list(IndicesInRange{values, range}, count, indices, count);
    }

    std::size_t repeat(ConstReals tickets, std::size_t count, Reals slots, std::size_t capacity) override {
        return list(TicketSlots{tickets}, count, slots, capacity);
    }

    void clear(Reals values) override {
        thrust::fill_n(policy(stream_, scratch_), values.data(), values.size(), 0.0);
    }
    std::shared_ptr<Memory> staging() const override { return staging_; }
    void finish() override { stream_.synchronize(); }

private:
    template <class Kind>
    std::size_t list(Kind const& kind, std::size_t count, Reals entries, std::size_t capacity) {
        if (count == 0) return 0;
        if (ends_.size() < count) {
            finish();
            ends_ = {memory_, count};
        }
        thrust::transform_inclusive_scan(policy(stream_, scratch_), point(0), point(count),
                                         ends_.span().data(), kind, Plus{});
        std::uint64_t total = 0;
        download(ends_.span().from(count - 1), {&total, 1});
        finish();
        if (total <= capacity) for_each_point(stream_, FillList<Kind>{kind, ends_.span(), entries}, count);
        return total;
    }

    void copy_to_host(void* host, void const* block, std::size_t bytes) override {
        stream_.copy_to_host(host, block, bytes);
    }

    std::shared_ptr<Memory> memory_, staging_;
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
