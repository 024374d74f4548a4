#pragma once

#include "host/io/events/file_header.hpp"
#include "host/io/root/root_stats.hpp"

/// Reads ROOT files in sidisgen's layout, ours and its own.
namespace sidis::host {

struct RootFile {
    EventFileInfo info;  ///< Its columns are the branches.
    RootStats stats;
};

/// Throws InputError for a damaged file, and for a chain whose files are missing or changed.
RootFile read_root(std::filesystem::path const& path, RunOptions const& options, bool verify);
FileSummary summarise(RootFile const& file);
FileSummary inspect_root(std::filesystem::path const& path, RunOptions const& options, bool verify);

}  // namespace sidis::host
