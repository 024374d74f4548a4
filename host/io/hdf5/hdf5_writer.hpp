#pragma once

#include "host/io/events/event_writer.hpp"
#include "host/io/events/split_checksum.hpp"

namespace sidis::host {

std::unique_ptr<FormatWriter> make_hdf5_writer(WriterSetup setup);

/// Goes on after a partial file's last checkpoint. `checksums` have seen its columns up to there. It writes
/// into a copy if there is room for one, and throws InputError if another job has changed the file since.
std::unique_ptr<EventWriter> continue_hdf5_writer(PartialFile const& file, EventFileInfo const& partial,
                                                  std::vector<SplitChecksum> checksums);

}  // namespace sidis::host
