#pragma once

#include <functional>
#include <vector>

#include "host/base/results/event_types.hpp"
#include "kernels/stages/stage.hpp"

namespace sidis::host {

/// A row of kernels/stages/channel_table.hpp.
struct Channel : kernels::ChannelFacts {
    int row;
    EventType const& type;
    /// The stage that maps its trials.
    std::function<kernels::Stage(kernels::Weighing const&)> map;

    /// Whether its photon shifts a look-up of the structure functions.
    bool can_leave_model() const { return type.has_photon && !exclusive; }
    bool is_sampled(Settings const& settings, kernels::MapChoices const& maps) const;
};

std::vector<Channel> const& channel_table();
/// Or null.
Channel const* find_channel(std::string_view name);

}  // namespace sidis::host
