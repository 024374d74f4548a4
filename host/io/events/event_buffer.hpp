#pragma once

#include <memory>
#include <vector>

#include <sidis/events.hpp>

namespace sidis::host {

/// A view of `count` events of a batch.
EventBatch rows_of(EventBatch batch, std::size_t first, std::size_t count);

/// Room for events that must outlive their batch.
class EventBuffer {
public:
    EventBuffer(EventBatch columns, std::size_t capacity);

    std::size_t capacity() const { return all_.size; }
    /// Several threads may fill different rows at once.
    void fill(std::size_t first, EventBatch const& events);
    EventBatch view(std::size_t count) const { return rows_of(all_, 0, count); }

private:
    EventBatch all_;
    std::vector<std::shared_ptr<void>> values_;
};

}  // namespace sidis::host
