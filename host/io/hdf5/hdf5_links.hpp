#pragma once

#include "host/io/events/file_header.hpp"
#include "host/io/output/partial_file.hpp"

namespace sidis::host {

/// Writes a soft merge: `merged.sources`, joined by virtual datasets under paths relative to the file.
void write_hdf5_links(PartialFile const& partial, EventFileInfo const& merged);

/// A warning if other programs may be unable to open all its sources at once.
Warnings open_file_warnings(EventFileInfo const& merged);

/// Throws InputError if a source of this soft merge is missing or is no longer what was merged.
void check_hdf5_sources(EventFileInfo const& merged);

}  // namespace sidis::host
