#include "host/io/events/event_buffer.hpp"

#include <algorithm>

namespace sidis::host {

EventBatch rows_of(EventBatch batch, std::size_t first, std::size_t count) {
    batch.size = count;
    for (Column& column : batch.columns)
        std::visit([&](auto& values) { values = values.subspan(first, count); }, column.values);
    return batch;
}

EventBuffer::EventBuffer(EventBatch columns, std::size_t capacity) : all_(std::move(columns)) {
    all_.size = capacity;
    auto const allocate = [&]<class T>(std::span<T const>& values) {
        std::shared_ptr<T[]> const room = std::make_unique_for_overwrite<T[]>(capacity);
        values = {room.get(), capacity};
        values_.push_back(room);
    };
    for (Column& column : all_.columns) std::visit(allocate, column.values);
}

void EventBuffer::fill(std::size_t first, EventBatch const& events) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
        auto const copy = [&]<class T>(std::span<T const> values) {
            std::copy_n(values.data(), events.size, static_cast<T*>(values_[i].get()) + first);
        };
        std::visit(copy, events.columns[i].values);
    }
}

}  // namespace sidis::host
