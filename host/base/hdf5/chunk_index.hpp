#pragma once

#include <functional>
#include <span>
#include <vector>

#include "host/base/hdf5/bytes.hpp"

namespace sidis::host::hdf5 {

struct Chunk {
    Address address = 0;
    U32 bytes = 0;
    U32 skipped_filters = 0;
};

using WriteAt = std::function<void(Address, std::span<char const>)>;
using ReadAt = std::function<void(Address, std::span<char>)>;

/// The version 1 B-tree of a list whose chunks are appended in order. With it a chunk gets its place at no
/// cost, and can be written by any thread.
class ChunkIndex {
public:
    explicit ChunkIndex(U64 chunk_rows) : chunk_rows_(chunk_rows) {}

    /// The rows of all its chunks.
    U64 rows() const { return rows_; }
    Address root() const { return levels_.empty() ? NO_ADDRESS : levels_.back().back().address; }

    void append(Chunk const& chunk, Space& space);
    /// Writes what has changed. Wherever that is cut short, an earlier root still leads to all of its chunks.
    void write(WriteAt const& write_at);

private:
    /// Above the lowest level, the address is that of a node.
    struct Entry {
        Chunk chunk;
        U64 first_row;
    };
    struct Node {
        Address address, left = NO_ADDRESS, right = NO_ADDRESS;
        std::vector<Entry> entries{};

        Entry as_entry() const;
    };

    void add(std::size_t level, Entry const& entry, Space& space);

    U64 chunk_rows_, rows_ = 0;
    std::vector<std::vector<Node>>
        levels_;  ///< From the leaves up: the nodes that may differ from the file's.
};

/// The first `count` chunks of the list whose header is at `dataset`. The library finds each chunk by
/// counting from the first, which takes hours on a large file. Throws Error if the list has another kind of
/// index.
std::vector<Chunk> read_chunks(ReadAt const& read_at, Address dataset, std::size_t count);

}  // namespace sidis::host::hdf5
