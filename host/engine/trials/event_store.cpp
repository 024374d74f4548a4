#include "host/engine/trials/event_store.hpp"

#include <algorithm>

namespace sidis::host {
namespace {

/// Calls `visit` with each column of the layout in both of `from` and `to`.
template <class Visit>
void each_column(EventLayout const& layout, EventColumns const& from, EventColumns const& to,
                 Visit const& visit) {
    for (EventColumn const& column : layout) {
        if (column.is_integer()) {
            visit(from.integers(column.row, column.member), to.integers(column.row, column.member));
        } else {
            visit(from.reals(column.row, column.member), to.reals(column.row, column.member));
        }
    }
}

}  // namespace

EventBuffers::EventBuffers(std::shared_ptr<kernels::Memory> const& memory, EventLayout const& layout,
                           std::size_t capacity)
    : reals_(memory, columns_in(layout, std::not_fn(&EventColumn::is_integer)), capacity),
      integers_(memory, columns_in(layout, &EventColumn::is_integer), capacity) {}

void EventStore::reserve(kernels::Launcher& launcher, std::size_t capacity) {
    if (capacity <= buffers_.capacity()) return;
    if (size_ == 0) buffers_ = {};  // so that the two are never held at once
    EventBuffers larger(launcher.staging(), *layout_, capacity);
    if (size_ > 0) {
        launcher.finish();
        each_column(*layout_, buffers_.from(0), larger.from(0),
                    [&](auto from, auto to) { std::copy_n(from.data(), size_, to.data()); });
    }
    buffers_ = std::move(larger);
}

EventColumns EventStore::extend(kernels::Launcher& launcher, std::size_t count) {
    if (size_ + count > buffers_.capacity()) reserve(launcher, with_room_to_grow(size_ + count));
    size_ += count;
    return buffers_.from(size_ - count);
}

void EventStore::append(kernels::Launcher& launcher, EventColumns const& built, std::size_t count) {
    each_column(*layout_, built, extend(launcher, count), [&](auto from, auto to) {
        launcher.download(from, {to.data(), count});
    });
}

EventBatch EventStore::view() const {
    EventBatch batch{size_, {}};
    EventColumns const all = buffers_.from(0);
    for (EventColumn const& wanted : *layout_) {
        auto const add = [&]<class T>(kernels::ColumnsOf<T> const& columns) {
            // A store without events may have no memory yet.
            T const* const first = size_ > 0 ? columns(wanted.row, wanted.member).data() : nullptr;
            batch.columns.push_back({wanted.name, wanted.unit, std::span(first, size_)});
        };
        wanted.is_integer() ? add(all.integers) : add(all.reals);
    }
    return batch;
}

}  // namespace sidis::host
