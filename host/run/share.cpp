#include "host/run/share.hpp"

#include <limits>

#include <fmt/format.h>

#include <sidis/error.hpp>

#include "host/io/events/format.hpp"

namespace sidis::host {
namespace {

std::uint64_t part_of_count(std::uint64_t total, Shard part) {
    return total / part.count + (part.index < total % part.count ? 1 : 0);
}

std::filesystem::path with_shard_index(std::string name, std::uint32_t index) {
    constexpr std::string_view placeholder = "{shard}";
    for (std::size_t at = name.find(placeholder); at != std::string::npos; at = name.find(placeholder)) {
        name.replace(at, placeholder.size(), std::to_string(index));
    }
    return name;
}

}  // namespace

Share share_of(Settings const& settings, Shard shard, Shard rank) {
    if (shard.index >= shard.count) {
        throw InputError(
            fmt::format("--shard {}/{}: in I/N, I runs from 0 to N - 1.", shard.index, shard.count));
    }
    std::uint64_t const parts = std::uint64_t{shard.count} * rank.count;
    if (parts > std::numeric_limits<std::uint32_t>::max()) {
        throw InputError(
            fmt::format("{} shards and ranks are more than there are random streams. Use fewer.", parts));
    }

    Share share;
    // In this order the streams of shards stay apart even if they have different numbers of ranks.
    share.request.stream = shard.index + shard.count * rank.index;
    if (auto const events = settings.mc.num_events) {
        if (*events < parts) {
            throw InputError(
                fmt::format("{}: that is the total, and too few for {} shards or ranks. Ask for more.",
                            settings.cite("mc.num_events"), parts));
        }
        share.request.events = part_of_count(part_of_count(*events, shard), rank);
    } else {
        share.request.luminosity = settings.mc.luminosity.value_or(0) / static_cast<double>(parts);
    }

    share.file = share.shard_file = with_shard_index(settings.file.event, shard.index);
    if (shard.count > 1) share.part = fmt::format("shard {}/{}", shard.index, shard.count);
    if (rank.count > 1) {
        share.part += fmt::format("{}rank {}/{}", share.part.empty() ? "" : ", ", rank.index, rank.count);
        share.file = marked_name(share.file, fmt::format(".rank{}", rank.index));
    }
    return share;
}

}  // namespace sidis::host
