#include "tests/simulator/device/ordering.hpp"

#include <algorithm>

#include "tests/simulator/fault.hpp"

namespace sidis::simulator {
namespace {

std::string describe(Operation const& operation, Use use) {
    return fmt::format("{} by {} on stream {}", use == Use::read ? "read" : "written", operation.name,
                       operation.stream);
}

bool overlap(Extent a, Extent b) { return a.begin < b.end && b.begin < a.end; }

bool are_ordered(Operation const& a, Operation const& b) {
    return a.is_covered_by(b.clock) || b.is_covered_by(a.clock);
}

}  // namespace

void Clock::advance(std::size_t stream) {
    ticks_.resize(std::max(ticks_.size(), stream + 1));
    ++ticks_[stream];
}

void Clock::merge(Clock const& other) {
    ticks_.resize(std::max(ticks_.size(), other.ticks_.size()));
    for (std::size_t stream = 0; stream < ticks_.size(); ++stream)
        ticks_[stream] = std::max(ticks_[stream], other[stream]);
}

void UseLog::add(OperationPointer const& operation, Use use, Extent extent) {
    Entry* same = nullptr;
    for (Entry& entry : entries_) {
        bool const conflict = (use == Use::write || entry.use == Use::write) && overlap(entry.extent, extent);
        if (conflict && !are_ordered(*entry.operation, *operation))
            fault("no wait between two streams: a buffer is {} and {}", describe(*entry.operation, entry.use),
                  describe(*operation, use));
        if (entry.operation->stream == operation->stream && entry.use == use && entry.extent == extent)
            same = &entry;
    }
    if (!same)
        entries_.push_back({operation, use, extent});
    else if (same->operation->tick() < operation->tick())
        same->operation = operation;
}

void UseLog::forget_parts_covered_by(Clock const& host) {
    std::erase_if(entries_, [&](Entry const& entry) {
        return entry.extent != Extent{} && entry.operation->is_covered_by(host);
    });
}

void UseLog::check_release(Clock const& host, char const* call) const {
    for (Entry const& entry : entries_)
        if (!entry.operation->is_covered_by(host))
            fault("no wait before {}: the buffer is {}", call, describe(*entry.operation, entry.use));
}

}  // namespace sidis::simulator
