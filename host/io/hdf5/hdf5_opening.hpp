#pragma once

#include "host/io/events/event_writer.hpp"
#include "host/io/hdf5/growing_file.hpp"

/// All that the HDF5 library does for an event file that is to grow. It has closed the file when these
/// return.
namespace sidis::host {

GrowingFile create_growing_file(WriterSetup const& setup, std::vector<ColumnInfo> const& columns);

/// The chunk of a column that an earlier job left partly filled.
struct OpenChunk {
    hdf5::Chunk chunk;
    std::vector<char> values;  ///< Only if it is compressed.
};

struct ReopenedFile {
    GrowingFile file;                    ///< With the full chunks.
    std::vector<OpenChunk> open_chunks;  ///< One for each column, or none.
};

/// Goes on in a copy if there is room for one. The file stays at its checkpoint until the next.
ReopenedFile reopen_growing_file(PartialFile const& file, EventFileInfo const& partial);

}  // namespace sidis::host
