#include "host/engine/trials/channels.hpp"

#include <algorithm>

namespace sidis::host {
namespace {

static_assert(EVENT_TYPES.size() <= kernels::most_event_types);

std::vector<Channel> list_channels() {
    std::vector<Channel> channels;
    auto const add = [&](auto const& row) {
        auto const map = [own = row.map](kernels::Weighing const& weighing) {
            auto stage = own;
            static_cast<kernels::Weighing&>(stage) = weighing;
            return kernels::Stage(stage);
        };
        channels.push_back(
            {row.facts, static_cast<int>(channels.size()), EVENT_TYPES.at(row.facts.event_type - 1), map});
    };
    std::apply([&](auto const&... rows) { (add(rows), ...); }, kernels::channel_rows());
    return channels;
}

}  // namespace

bool Channel::is_sampled(Settings const& settings, kernels::MapChoices const& maps) const {
    return settings.mc.*type.enabled && (!needs_photon_split || maps.photon_split < kernels::no_photon_split);
}

std::vector<Channel> const& channel_table() {
    static std::vector<Channel> const table = list_channels();
    return table;
}

Channel const* find_channel(std::string_view name) {
    auto const found = std::ranges::find(channel_table(), name, &Channel::name);
    return found != channel_table().end() ? &*found : nullptr;
}

}  // namespace sidis::host
