#pragma once

#include <memory>
#include <span>

#include "kernels/memory.hpp"
#include "kernels/stages/stage.hpp"

namespace sidis::kernels {

/// All that a backend is: one worker's queue on a CPU core or a GPU. Its operations take effect in order, and
/// one thread uses it at a time. Columns must be `padded`.
class Launcher {
public:
    virtual ~Launcher() = default;

    /// Launchers that give the same object can share buffers.
    virtual std::shared_ptr<Memory> memory() const = 0;

    virtual void for_each(Stage const& stage, std::size_t count) = 0;
    virtual Sums<double> reduce(TallyWeights const& stage, std::size_t count) = 0;
    /// Lists, in order, the indices of the values inside `range`. Returns how many.
    virtual std::size_t select(ConstReals values, std::size_t count, Bound range, Reals indices) = 0;
    /// Lists the slot of each Ticket once for each of its copies. Returns the total; if that is more than
    /// `capacity`, the list is not valid.
    virtual std::size_t repeat(ConstReals tickets, std::size_t count, Reals slots, std::size_t capacity) = 0;
    virtual void clear(Reals values) = 0;

    /// Host memory that downloads can reach while the device computes.
    virtual std::shared_ptr<Memory> staging() const = 0;
    /// Complete after `finish`.
    template <class T>
    void download(DeviceSpan<T> from, std::span<std::remove_const_t<T>> to) {
        SIDIS_EXPECT(to.size() <= from.size());
        copy_to_host(to.data(), from.data(), to.size_bytes());
    }
    virtual void finish() = 0;

private:
    virtual void copy_to_host(void* host, void const* block, std::size_t bytes) = 0;
};

}  // namespace sidis::kernels
