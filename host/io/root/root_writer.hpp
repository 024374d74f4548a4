#pragma once

#include "host/io/events/event_writer.hpp"
#include "host/io/root/root_file.hpp"

namespace sidis::host {

std::unique_ptr<FormatWriter> make_root_writer(WriterSetup setup);

/// Writes a chain of `merged.info.sources`, or a copy of their events.
void write_root_merge(PartialFile const& file, RootFile const& merged, bool soft);

}  // namespace sidis::host
