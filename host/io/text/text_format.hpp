#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "host/io/events/event_writer.hpp"

namespace sidis::host {

/// The text of the events of one batch, which must outlive it.
class EventText {
public:
    /// More bytes than any event takes.
    static constexpr std::size_t ROOM = 4096;

    EventText() = default;
    EventText(EventText const&) = delete;
    EventText& operator=(EventText const&) = delete;
    virtual ~EventText() = default;

    /// Returns the end of what it wrote.
    virtual char* write(std::size_t row, char* out) = 0;
};

/// What a format gives the text writer. All three are pure functions.
struct TextFormat {
    /// What comes before the events. Its size is the same for all `warnings` that start with the header's.
    std::string (*head)(FileHeader const& header, Warnings const& warnings);
    /// `first` is the place in the file of the batch's first event.
    std::unique_ptr<EventText> (*events)(WriterSetup const& setup, EventBatch const& batch,
                                         std::uint64_t first);
    /// What takes the place of the last event's text, which is empty if there is none.
    std::string (*ending)(std::string last_event, Estimate const& cross_section, RunStatistics const& run);
};

}  // namespace sidis::host
