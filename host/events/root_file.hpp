#pragma once

#include "host/events/event_writer.hpp"
#include "host/events/root_stats.hpp"

/// ROOT files in sidisgen's layout, ours and its own.
namespace sidis::host {

struct RootFile {
    EventFileInfo info;  ///< Its columns are the branches.
    RootStats stats;
};

/// Throws InputError for a damaged file, and for a chain whose files are missing or changed.
RootFile read_root(std::filesystem::path const& path);
/// Reads every event.
void verify_root(EventFileInfo const& info, RunOptions const& options);
FileSummary summarise(RootFile const& file);
FileSummary inspect_root(std::filesystem::path const& path, RunOptions const& options, bool verify);

/// Writes a chain of `merged.info.sources`, or a copy of their events.
void write_root_merge(std::filesystem::path const& path, RootFile const& merged, bool soft);

std::unique_ptr<EventWriter> make_root_writer(WriterSetup setup);

}  // namespace sidis::host
