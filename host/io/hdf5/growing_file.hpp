#pragma once

#include <array>

#include "host/base/hdf5/chunk_index.hpp"
#include "host/base/hdf5/image.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/output/partial_file.hpp"

namespace sidis::host {

/// The groups that no checkpoint changes, by name. The library writes them.
using FixedGroups = std::map<std::string, hdf5::Address>;

/// What a checkpoint says of the events.
struct Checkpoint {
    RunStatistics statistics;
    std::vector<std::uint64_t> checksums;  ///< Of each column.
};

/// The room and the metadata of an HDF5 event file, which is valid at every moment. A checkpoint writes its
/// headers where the last one has nothing, and then one write of 48 bytes makes them the file's.
class GrowingFile {
public:
    struct Column {
        ColumnInfo info;
        hdf5::ListLayout layout;
        hdf5::ChunkIndex index{layout.chunk_rows};
    };

    /// It uses only what lies beyond the present end of `file`.
    GrowingFile(PartialFile file, FixedGroups groups, std::vector<Column> columns, FileHeader const& header);

    PartialFile const& file() const { return file_; }
    std::vector<Column> const& columns() const { return columns_; }

    /// Gives the column's next chunk its place.
    hdf5::Address add_chunk(std::size_t column, std::size_t bytes);
    /// The next chunk is one that the file has already.
    void keep_chunk(std::size_t column, hdf5::Chunk const& chunk);

    /// The chunks that hold its events must be written.
    void commit(Checkpoint const& checkpoint);
    void finish(Checkpoint const& checkpoint, bool complete, Warnings const& warnings);

private:
    struct Headers {
        hdf5::Address start, root;
        std::string bytes;
    };

    Headers headers_at(hdf5::Address start, Checkpoint const& checkpoint, bool complete,
                       Warnings warnings) const;
    void switch_to(Headers const& headers);

    PartialFile file_;
    FixedGroups groups_;
    std::vector<Column> columns_;
    Warnings warnings_;
    hdf5::Space space_;
    /// Checkpoints take turns in two places, the next of which is first.
    std::array<hdf5::Address, 2> places_{};
    std::size_t place_bytes_;
};

}  // namespace sidis::host
