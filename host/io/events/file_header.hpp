#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <sidis/event_file.hpp>

#include "host/base/card/key_values.hpp"

namespace sidis::host {

/// "sidis-gpu 1.0.0"
std::string this_program();

std::string unfinished_run_warning(std::filesystem::path const& file);

/// Where a file's events come from. It is known before the first of them.
struct FileHeader {
    KeyValues params;   ///< Settings::resolved.
    KeyValues physics;  ///< Sampler::event_physics.
    std::string program = this_program();
    std::string backend;
    std::vector<RandomStream> streams;
    std::uint64_t grid = 0;  ///< Its fingerprint; 0 after a merge of runs on several grids.
    /// Which share of the run that `params` describes this is: "shard 2/8, rank 0/4". Empty for all of it.
    std::string part;
    double luminosity = 0;  ///< fb^-1, of that share; 0 for a run that ends on a count.
    Warnings warnings{};    ///< Sampler::warnings. Those of the statistics follow from them.
    SampledLimits limits{};
};

/// A file that holds events for a soft merge.
struct Source {
    std::filesystem::path path;
    std::uint64_t events = 0;
    std::uint64_t fingerprint = 0;
};

/// All that an event file holds but its events.
struct EventFileInfo {
    std::filesystem::path path;
    FileHeader header;
    RunStatistics statistics;
    bool complete = true;
    std::vector<ColumnInfo> columns;
    std::vector<Source> sources;
    std::uint64_t fingerprint = 0;  ///< Changes with the events or their normalisation.

    /// Those of the header and the statistics, and one if the run did not finish.
    Warnings warnings() const;
    /// The header's, and that one: what a file made from this one must repeat.
    Warnings inherited_warnings() const;
    FileSummary summary(std::string format) const;
    /// Its sources, or else itself.
    std::vector<Source> holders() const;
};

/// One member of each item, since files store lists of plain values.
template <class Item, class Member>
std::vector<Member> members(std::vector<Item> const& items, Member Item::*member) {
    std::vector<Member> values;
    values.reserve(items.size());
    for (Item const& item : items) values.push_back(item.*member);
    return values;
}

std::vector<ColumnInfo> columns_of(EventBatch const& batch);
bool is_momentum_column(std::string_view name);
/// Gives the keys that came after a file was written the values that its program acted on.
KeyValues with_later_keys(KeyValues params);
Card card_of(KeyValues const& params, std::filesystem::path const& file);

/// Throws InputError if this source of a soft merge is missing.
void require_source(EventFileInfo const& merged, std::filesystem::path const& source);
/// For formats that have no lists of text.
std::string as_lines(Warnings const& warnings);
/// Passes each to RunOptions::warn.
void warn_of(Warnings const& warnings, RunOptions const& options);
/// Shows progress, and throws if the run is stopped: for work that cannot end early with a result.
void report_or_stop(RunOptions const& options, Progress const& progress);

}  // namespace sidis::host
