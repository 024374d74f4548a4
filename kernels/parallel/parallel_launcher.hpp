#pragma once

#include <utility>

#include "kernels/parallel/steps.hpp"

namespace sidis::kernels::parallel {

/// The launcher of any backend that gives each point a thread. `Queue` supplies what differs between them:
///
///   Platform                     As OneLane needs it, and also the atomic `count` and `fetch_add`
///   for_each(count, step)        Calls step(i)
///   scan(count, value, output)   Calls output(i, the sum of value(0) to value(i))
///   reduce, clear, copy_to_host, finish, memory, staging   As in Launcher
template <class Queue>
class ParallelLauncher final : public Launcher {
public:
    template <class... Arguments>
    explicit ParallelLauncher(Arguments&&... arguments) : queue_(std::forward<Arguments>(arguments)...) {}

    std::shared_ptr<Memory> memory() const override { return queue_.memory(); }

    void for_each(Stage const& stage, Extent const& extent) override {
        if (extent.most > 0) std::visit([&](auto const& functor) { launch(functor, extent); }, stage);
    }

    void sort(PickCells const& stage, std::size_t count, TrialOrder const& order) override {
        auto const cells = static_cast<std::size_t>(stage.table.size);
        CellSort const sort{stage,
                            order,
                            room(in_cell_, cells),
                            room(in_channel_, order.channels.size()),
                            room(cell_starts_, cells),
                            room(ranks_, count)};
        queue_.for_each(count, PickAndCount<Platform>{sort});
        queue_.for_each(cells, PlaceCells<Platform>{sort});
        queue_.for_each(count, PlaceTrials{sort});
    }

    void reduce(TallyWeights const& stage, Extent const& extent, DeviceSpan<Sums<double>> sums) override {
        queue_.reduce(stage, extent, sums);
    }

    void repeat(ConstReals tickets, std::size_t count, Reals slots,
                DeviceSpan<std::uint64_t> total) override {
        queue_.scan(count, CountCopies{tickets}, ListCopies{tickets.part(0, count), slots, total});
    }

    void clear(Reals values) override { queue_.clear(values); }
    std::shared_ptr<Memory> staging() const override { return queue_.staging(); }
    void finish() override { queue_.finish(); }

private:
    using Platform = typename Queue::Platform;

    template <class Functor>
    void launch(Functor const& functor, Extent const& extent) {
        queue_.for_each(extent.most, AtPoint<Functor, Platform>{functor, extent});
    }

    void launch(Contract const& stage, Extent const& extent) { launch_for_model<0>(stage, extent); }

    template <int kind>
    void launch_for_model(Contract const& stage, Extent const& extent) {
        if constexpr (kind < model_kinds) {
            if (stage.kind != ModelKind{kind}) return launch_for_model<kind + 1>(stage, extent);
            launch(ContractFor<ModelKind{kind}>{stage}, extent);
        }
    }

    DeviceSpan<Index> room(Buffer<Index>& buffer, std::size_t size) {
        if (buffer.size() < size) {
            if (buffer.size() > 0) finish();
            buffer = {memory(), size};
        }
        return buffer.span();
    }

    void copy_to_host(void* host, void const* block, std::size_t bytes) override {
        queue_.copy_to_host(host, block, bytes);
    }

    Buffer<Index> in_cell_, in_channel_, cell_starts_, ranks_;
    Queue queue_;  ///< Last, so that its work ends before the buffers go.
};

}  // namespace sidis::kernels::parallel
