#pragma once

#include "host/io/events/file_header.hpp"
#include "host/io/output/output_file.hpp"

namespace sidis::host {

/// Writes and publishes the output. A soft merge reads the events only to `verify` them.
FileSummary merge_into(OutputFile& output, std::vector<std::filesystem::path> const& inputs, bool soft,
                       bool verify, RunOptions const& options);

}  // namespace sidis::host
