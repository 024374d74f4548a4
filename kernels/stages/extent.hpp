#pragma once

#include <cstdint>

#include "kernels/sampling/vegas.hpp"

// A tile's trials are sorted by channel. Only the device learns how many each channel got, so that the host
// can queue all stages without waiting for it.
namespace sidis::kernels {

/// The slots that one channel's trials have in the columns. `first` is a multiple of `widest_pack`.
struct Stretch {
    std::uint32_t first, count;
};

/// The points of a launch: those below a count, or those of some consecutive stretches.
struct Extent {
    std::size_t most;  ///< The count, or a bound on the slots that the stretches span.
    DeviceSpan<Stretch const> stretches{};
    int first = 0, last = 0;

    Extent(std::size_t count) : most(count) {}
    /// `trials` is the sum over all stretches.
    Extent(std::size_t trials, DeviceSpan<Stretch const> all, int first_stretch, int last_stretch)
        : most(trials + widest_pack * static_cast<std::size_t>(last_stretch - first_stretch - 1)),
          stretches(all),
          first(first_stretch),
          last(last_stretch) {}
};

/// The highest code of an event type that a stage has room for.
inline constexpr int most_event_types = 4;

/// A value for each type of event.
struct ByEventType {
    double values[most_event_types];

    SIDIS_HD double& operator[](int code) { return values[code - 1]; }
    SIDIS_HD double operator[](int code) const { return values[code - 1]; }
};

/// What a launch over several channels knows of each. A lane's `stretch` is its place in a list of these.
struct SampledChannel {
    ChannelGrid grid;
    int row;   ///< In the table of channels.
    int type;  ///< Of its events.
    bool holds_born;
};
using SampledChannels = DeviceSpan<SampledChannel const>;

}  // namespace sidis::kernels
