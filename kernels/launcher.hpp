#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "kernels/memory.hpp"
#include "kernels/stages/stage.hpp"

namespace sidis::kernels {

/// Where Launcher::sort leaves a tile's trials.
struct TrialOrder {
    SampledChannels channels;
    DeviceSpan<Stretch> stretches;  ///< One for each channel.
    Reals offsets;                  ///< For each slot, the place of its trial in the tile.
};

/// All that a backend is: one worker's queue on a CPU core or a GPU. Its operations take effect in order, and
/// only `finish` waits for them. One thread uses it at a time. Columns must be `padded`.
class Launcher {
public:
    virtual ~Launcher() = default;

    /// Launchers that give the same object can share buffers.
    virtual std::shared_ptr<Memory> memory() const = 0;

    virtual void for_each(Stage const& stage, Extent const& extent) = 0;
    /// Runs the stage on `count` trials, and gives each a slot in the stretch of its cell's channel. The
    /// order within a stretch is the backend's choice, and no result may depend on it.
    virtual void sort(PickCells const& stage, std::size_t count, TrialOrder const& order) = 0;
    /// `extent` must be all stretches, and `sums` gets a value for each.
    virtual void reduce(TallyWeights const& stage, Extent const& extent, DeviceSpan<Sums<double>> sums) = 0;
    /// Lists the slot of each Ticket once for each of its copies, and leaves their number in `total`. If that
    /// is more than `slots` holds, the list is not valid. `count` must not be 0.
    virtual void repeat(ConstReals tickets, std::size_t count, Reals slots,
                        DeviceSpan<std::uint64_t> total) = 0;
    virtual void clear(Reals values) = 0;

    /// Host memory that downloads can reach while the device computes. It is `memory` if that is the host's.
    virtual std::shared_ptr<Memory> staging() const = 0;
    /// Complete after `finish`.
    template <class T>
    void download(DeviceSpan<T> from, std::span<std::remove_const_t<T>> to) {
        SIDIS_EXPECT(to.size() <= from.size());
        if (!to.empty()) copy_to_host(to.data(), from.data(), to.size_bytes());
    }
    virtual void finish() = 0;

private:
    virtual void copy_to_host(void* host, void const* block, std::size_t bytes) = 0;
};

/// A place where stages run, with the launchers that share its Memory.
struct Device {
    std::string name;
    std::vector<std::unique_ptr<Launcher>> launchers;
    std::size_t free_bytes;
};

/// An array that stages fill and the host reads.
template <class T>
class Mirror {
public:
    Mirror() = default;
    Mirror(Launcher const& launcher, std::size_t size)
        : on_device_(launcher.memory(), size), on_host_(launcher.staging(), size) {}

    DeviceSpan<T> span() const { return on_device_.span(); }
    void fetch(Launcher& launcher) const {
        launcher.download(span(), {on_host_.span().data(), on_host_.size()});
    }
    /// What `fetch` brought, after the launcher's `finish`.
    std::span<T const> fetched() const { return {on_host_.span().data(), on_host_.size()}; }

private:
    Buffer<T> on_device_, on_host_;
};

}  // namespace sidis::kernels
