#include "host/base/hdf5/chunk_index.hpp"

#include <cstring>

#include "host/base/hdf5/handle.hpp"

namespace sidis::host::hdf5 {
namespace {

/// A node has a head, and then keys with an address between each two.
constexpr std::size_t NODE_ENTRIES = 64, NODE_HEAD = 24, KEY_BYTES = 24,
                      ENTRY_BYTES = KEY_BYTES + sizeof(Address);
constexpr std::size_t NODE_BYTES = NODE_HEAD + NODE_ENTRIES * ENTRY_BYTES + KEY_BYTES;

std::string chunk_key(Chunk const& chunk, U64 row) {
    return bytes_of(chunk.bytes, chunk.skipped_filters, row, U64{0});
}

void require_known_form(bool known) {
    if (!known)
        throw Error("its columns are not stored as this program stores them, so it cannot be continued");
}

template <class T>
T number_at(ReadAt const& read_at, Address address) {
    T number{};
    read_at(address, {reinterpret_cast<char*>(&number), sizeof number});
    return number;
}

bool has_signature(ReadAt const& read_at, Address address, std::string const& signature) {
    std::string found(signature.size(), '\0');
    read_at(address, found);
    return found == signature;
}

/// Searches the messages of a version 2 header, and those that it continues in, for the layout.
Address index_among(ReadAt const& read_at, Address at, Address end, std::size_t message_head) {
    constexpr U8 layout = 8, continuation = 16;
    constexpr U16 version_3_chunked = 0x0203;
    for (; at + message_head <= end; at += message_head + number_at<U16>(read_at, at + 1)) {
        Address const body = at + message_head;
        auto const type = number_at<U8>(read_at, at);
        if (type == layout) {
            require_known_form(number_at<U16>(read_at, body) == version_3_chunked);
            return number_at<Address>(read_at, body + 3);
        }
        if (type != continuation) continue;
        auto const more = number_at<Address>(read_at, body);  // between a signature and a checksum
        Address const found =
            index_among(read_at, more + 4, more + number_at<U64>(read_at, body + 8) - 4, message_head);
        if (found != NO_ADDRESS) return found;
    }
    return NO_ADDRESS;
}

Address index_of(ReadAt const& read_at, Address dataset) {
    constexpr unsigned size_width = 0x03, has_order = 0x04, has_limits = 0x10, has_times = 0x20;
    require_known_form(has_signature(read_at, dataset, "OHDR"));
    unsigned const flags = number_at<U8>(read_at, dataset + 5);
    Address const size_at =
        dataset + 6 + ((flags & has_times) != 0 ? 16 : 0) + ((flags & has_limits) != 0 ? 4 : 0);
    std::size_t const width = std::size_t{1} << (flags & size_width);
    U64 size = 0;
    read_at(size_at, {reinterpret_cast<char*>(&size), width});
    return index_among(read_at, size_at + width, size_at + width + size, (flags & has_order) != 0 ? 6 : 4);
}

void collect_chunks(ReadAt const& read_at, Address node, std::size_t count, std::vector<Chunk>& chunks) {
    require_known_form(node != NO_ADDRESS && has_signature(read_at, node, "TREE"));
    bool const leaf = number_at<U8>(read_at, node + 5) == 0;
    std::string entries(number_at<U16>(read_at, node + 6) * ENTRY_BYTES, '\0');
    read_at(node + NODE_HEAD, entries);
    for (std::size_t at = 0; at < entries.size() && chunks.size() < count; at += ENTRY_BYTES) {
        Chunk chunk;
        std::memcpy(&chunk.bytes, &entries[at], sizeof(U32));
        std::memcpy(&chunk.skipped_filters, &entries[at + sizeof(U32)], sizeof(U32));
        std::memcpy(&chunk.address, &entries[at + KEY_BYTES], sizeof(Address));
        if (leaf) {
            chunks.push_back(chunk);
        } else {
            collect_chunks(read_at, chunk.address, count, chunks);
        }
    }
}

}  // namespace

ChunkIndex::Entry ChunkIndex::Node::as_entry() const {
    Entry entry = entries.front();
    entry.chunk.address = address;
    return entry;
}

void ChunkIndex::append(Chunk const& chunk, Space& space) {
    add(0, {chunk, rows_}, space);
    rows_ += chunk_rows_;
}

void ChunkIndex::add(std::size_t level, Entry const& entry, Space& space) {
    if (level == levels_.size()) levels_.push_back({Node{space.take(NODE_BYTES)}});
    Node& last = levels_[level].back();
    if (last.entries.size() < NODE_ENTRIES) return last.entries.push_back(entry);

    Node const next{.address = space.take(NODE_BYTES), .left = last.address, .entries = {entry}};
    last.right = next.address;
    if (level + 1 == levels_.size()) add(level + 1, last.as_entry(), space);
    levels_[level].push_back(next);
    add(level + 1, next.as_entry(), space);
}

/// Nothing is pointed to before it is written, and a node's count comes after its entries.
void ChunkIndex::write(WriteAt const& write_at) {
    constexpr U8 of_chunks = 1;
    for (std::size_t level = 0; level < levels_.size(); ++level) {
        std::vector<Node>& nodes = levels_[level];
        U64 end_row = rows_;
        for (std::size_t i = nodes.size(); i-- > 0;) {
            Node const& node = nodes[i];
            std::string body;
            for (Entry const& entry : node.entries)
                body += bytes_of(chunk_key(entry.chunk, entry.first_row), entry.chunk.address);
            body += chunk_key({}, end_row);
            body.resize(NODE_BYTES - NODE_HEAD);
            write_at(node.address + NODE_HEAD, body);
            write_at(node.address, bytes_of("TREE", of_chunks, static_cast<U8>(level),
                                            static_cast<U16>(node.entries.size()), node.left, node.right));
            end_row = node.entries.front().first_row;
        }
        nodes.erase(nodes.begin(), nodes.end() - 1);
    }
}

std::vector<Chunk> read_chunks(ReadAt const& read_at, Address dataset, std::size_t count) {
    std::vector<Chunk> chunks;
    if (count > 0) collect_chunks(read_at, index_of(read_at, dataset), count, chunks);
    require_known_form(chunks.size() == count);
    return chunks;
}

}  // namespace sidis::host::hdf5
