#pragma once

#include <optional>
#include <vector>

#include "host/events/checksum.hpp"
#include "host/events/file_header.hpp"
#include "host/events/output_file.hpp"

namespace sidis::host {

/// What an earlier job left of the run to be resumed.
struct EarlierRun {
    EventFileInfo info;
    bool published = false;           ///< It has the output's own name: nothing is left to do.
    std::vector<Checksum> checksums;  ///< Of a partial file's columns.
};

/// Checks the partial file, else the output unless that is to be replaced. A partial file that cannot be
/// read back is set aside, with a note.
std::optional<EarlierRun> find_earlier_run(OutputFile& output, bool force, RunOptions const& options);

/// Throws InputError unless a run of `header` would write the events of `earlier`. It leaves out the grid.
void require_same_run(EventFileInfo const& earlier, FileHeader const& header);
void require_same_grid(EventFileInfo const& earlier, FileHeader const& header);

/// Throws InputError if the output, whole or partial, belongs to another shard of the same number.
void require_no_other_shard(OutputFile const& output, std::string const& part);

}  // namespace sidis::host
