#include "host/io/merge/pooling.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <sidis/error.hpp>

#include "host/base/card/settings.hpp"
#include "host/io/events/run_part.hpp"

namespace sidis::host {
namespace {

/// Beyond the physics: what changes the meaning of a weight or of a column.
KeyValues event_keys(EventFileInfo const& file) {
    KeyValues keys;
    for (char const* key : {"mc.unweight", "mc.negative_weights", "mc.nrad.gen.rej_scale",
                            "mc.rad.gen.rej_scale", "setup.vertex_z", "setup.raster"}) {
        if (auto const found = file.header.params.find(key); found != file.header.params.end())
            keys.insert(*found);
    }
    for (ColumnInfo const& column : file.columns) keys["the column " + column.name] = "there";
    return keys;
}

void require_alike(EventFileInfo const& first, EventFileInfo const& other) {
    auto difference = first_difference(other.header.physics, first.header.physics);
    char const* const what = difference ? "other physics" : "other events";
    if (!difference) difference = first_difference(event_keys(other), event_keys(first));
    if (!difference) return;
    bool const in_columns =
        first_differing_key(event_keys(other), event_keys(first)).value_or("").starts_with("the column");
    char const* const remedy =
        first_differing_key(other.header.physics, first.header.physics) == CONTINUATION_KEY
            ? "A file that lacks the key was made with it off. To add to such files, generate with --set "
              "phys.continuation=off."
        : in_columns ? "Merge only runs of one card. `sidis-gpu convert` with --set file.columns or "
                       "file.write_momenta gives a file the columns of another."
                     : "Merge only runs of one card.";
    throw InputError(fmt::format("{}: has {} than {}: {}. {}", other.path.string(), what, first.path.string(),
                                 *difference, remedy));
}

void require_independent(std::vector<EventFileInfo> const& inputs) {
    std::map<std::pair<std::int64_t, std::uint32_t>, std::filesystem::path> users;
    for (EventFileInfo const& input : inputs) {
        for (auto const& [seed, stream] : input.header.streams) {
            auto const [user, is_new] = users.emplace(std::pair(seed, stream), input.path);
            if (is_new) continue;
            throw InputError(
                fmt::format("{}: overlaps {}: both use the random stream {} of seed {}, "
                            "so their events would repeat. Give each job its own --seed or --shard.",
                            input.path.string(), user->second.string(), stream, seed));
        }
    }
}

void pool_caveats(FileHeader& merged, EventFileInfo const& input) {
    add_warnings(merged.warnings, input.inherited_warnings());
    for (auto const& [name, range] : input.header.limits) {
        auto& [lo, hi] = merged.limits.emplace(name, range).first->second;
        lo = std::min(lo, range[0]);
        hi = std::max(hi, range[1]);
    }
}

/// The part of a run that the inputs make up if they are all the ranks of one shard. Any other merge is a
/// whole run of its own.
std::string joined_shard(std::vector<EventFileInfo> const& inputs) {
    Shard const shard = RunPart::parse(inputs.front().header.part).shard;
    bool const all_ranks = std::ranges::all_of(inputs, [&](EventFileInfo const& input) {
        RunPart const part = RunPart::parse(input.header.part);
        return part.shard.index == shard.index && part.shard.count == shard.count &&
               part.rank.count == inputs.size();
    });
    if (!all_ranks || inputs.size() == 1 || shard.count == 1) return "";
    return fmt::format("shard {}/{}", shard.index, shard.count);
}

/// The first input's card, made true of the whole.
void describe_whole(EventFileInfo& merged, std::vector<EventFileInfo> const& inputs) {
    FileHeader& header = merged.header;
    for (EventFileInfo const& input : inputs) {
        if (input.header.luminosity == 0) header.luminosity = 0;
        if (input.header.grid != header.grid) header.grid = 0;
        if (input.header.backend != header.backend) header.backend = "mixed";
        pool_caveats(header, input);
    }
    for (RandomStream const& stream : header.streams) {
        if (stream.seed != header.streams.front().seed) header.params.erase("mc.seed");
    }
    header.part = joined_shard(inputs);
    header.params["file.event"] = merged.path.string();
    if (header.luminosity > 0) {
        header.params["mc.luminosity"] = fmt::format("{:.15g}", header.luminosity);
    } else {
        header.params.erase("mc.luminosity");
        if (merged.statistics.events > 0)
            header.params["mc.num_events"] = std::to_string(merged.statistics.events);
    }
}

}  // namespace

EventFileInfo pool(std::vector<EventFileInfo> const& inputs, std::filesystem::path const& output) {
    EventFileInfo const& first = inputs.at(0);
    EventFileInfo merged{output,         first.header,  first.statistics,
                         first.complete, first.columns, first.holders()};
    for (EventFileInfo const& input : std::span(inputs).subspan(1)) {
        require_alike(first, input);
        merged.statistics = combine(merged.statistics, input.statistics);
        merged.complete = merged.complete && input.complete;
        merged.header.luminosity += input.header.luminosity;
        for (RandomStream const& stream : input.header.streams) merged.header.streams.push_back(stream);
        for (Source const& source : input.holders()) merged.sources.push_back(source);
    }
    require_independent(inputs);
    describe_whole(merged, inputs);
    return merged;
}

}  // namespace sidis::host
