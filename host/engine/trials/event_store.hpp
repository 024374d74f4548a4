#pragma once

#include <functional>

#include <sidis/events.hpp>

#include "host/engine/setup/event_layout.hpp"
#include "host/engine/workers/column_store.hpp"
#include "kernels/launcher.hpp"

namespace sidis::host {

/// Where stages build events.
struct EventColumns {
    kernels::Columns reals;
    kernels::ColumnsOf<std::int32_t> integers;
};

/// Those of a layout that `chosen` takes.
template <class Chosen>
ColumnSet columns_in(EventLayout const& layout, Chosen const& chosen) {
    ColumnSet set;
    for (EventColumn const& column : layout) {
        if (std::invoke(chosen, column)) set.add(column.row, column.member + 1);
    }
    return set;
}

/// The next batch then seldom needs new memory.
constexpr std::size_t with_room_to_grow(std::size_t events) { return events + events / 4 + 64; }

/// Owns those that a layout needs.
class EventBuffers {
public:
    EventBuffers() = default;
    EventBuffers(std::shared_ptr<kernels::Memory> const& memory, EventLayout const& layout,
                 std::size_t capacity);

    std::size_t capacity() const { return reals_.capacity(); }
    EventColumns from(std::size_t event) const {
        return {reals_.view().from(event), integers_.view().from(event)};
    }

private:
    ColumnStore<double> reals_;
    ColumnStore<std::int32_t> integers_;
};

/// A batch's events on the host. A CPU builds them in place, and a GPU's are copied here.
class EventStore {
public:
    explicit EventStore(EventLayout const& layout) : layout_(&layout) {}

    std::size_t size() const { return size_; }
    void clear() { size_ = 0; }
    /// Makes room for `capacity` events, and keeps those that are there.
    void reserve(kernels::Launcher& launcher, std::size_t capacity);
    /// Adds `count` events, and returns their columns in the host's memory.
    EventColumns extend(kernels::Launcher& launcher, std::size_t count);
    /// Complete after the launcher's `finish`.
    void append(kernels::Launcher& launcher, EventColumns const& built, std::size_t count);
    EventBatch view() const;

private:
    EventLayout const* layout_;
    EventBuffers buffers_;
    std::size_t size_ = 0;
};

}  // namespace sidis::host
