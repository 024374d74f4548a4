#pragma once

#include <optional>
#include <vector>

#include "host/base/card/settings.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/events/split_checksum.hpp"
#include "host/io/output/output_file.hpp"

namespace sidis::host {

/// What an earlier job left of the run to be resumed.
struct EarlierRun {
    EventFileInfo info;
    bool published = false;                ///< It has the output's own name: nothing is left to do.
    std::vector<SplitChecksum> checksums;  ///< Of a partial file's columns.
};

/// Checks the output unless that is to be replaced, else the partial file. It finds nothing in a partial file
/// that cannot be read back.
std::optional<EarlierRun> find_earlier_run(OutputFile const& output, bool force, RunOptions const& options);
/// Keeps such a file, if there is one, under another name.
void set_damaged_run_aside(OutputFile& output, RunOptions const& options);

/// A file from before phys.continuation was made with it off.
bool was_continued(FileHeader const& header);
/// Follows such a file, unless the card gives the key. Adds a warning if that changes the result.
void adopt_continuation_off(Settings& settings);

/// Throws InputError unless a run of `header` would write the events of `earlier`. It leaves out the grid.
void require_same_run(EventFileInfo const& earlier, FileHeader const& header);
void require_same_grid(EventFileInfo const& earlier, FileHeader const& header);

/// Throws InputError if the output, whole or partial, belongs to another shard of the same number.
void require_no_other_shard(OutputFile const& output, std::string const& part);

}  // namespace sidis::host
