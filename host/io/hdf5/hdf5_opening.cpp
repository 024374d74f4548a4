#include "host/io/hdf5/hdf5_opening.hpp"

#include <algorithm>
#include <bit>

#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/events/split_checksum.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"

namespace sidis::host {
namespace {

/// A plain chunk takes its full room on disk, so a sixteenth of the run wastes little, and the upper limit
/// keeps the index of a long run small. A compressed one is made by one thread, which holds one of each
/// column.
std::uint32_t chunk_rows(WriterSetup const& setup, std::size_t columns) {
    constexpr std::uint64_t compressed_values = 1U << 19U;  // in all columns
    std::uint64_t const compressed =
        std::min<std::uint64_t>(std::bit_floor(compressed_values / columns), 1U << 15U);
    std::uint64_t const most = setup.compression > 0 ? compressed : 1U << 20U;
    std::uint64_t const least = std::clamp<std::uint64_t>(setup.expected_events, 64, 4096);
    std::uint64_t const chunks = std::max<std::uint64_t>((setup.expected_events + most - 1) / most, 16);
    return static_cast<std::uint32_t>(std::max((setup.expected_events + chunks - 1) / chunks, least));
}

/// They hang from no group of the file until a checkpoint names them. It closes the file.
FixedGroups add_fixed_groups(hdf5::Handle opened, FileHeader const& header,
                             std::vector<ColumnInfo> const& columns) {
    FileInProgress file(std::move(opened));
    FixedGroups groups;
    hdf5::Handle parent = hdf5::create_unnamed_group(file);
    write_header(parent, header, columns);
    write_header_caveats(parent, header);
    for (std::string const& name : hdf5::member_names(parent)) groups[name] = hdf5::address_of(parent, name);
    parent.close();
    file.close();
    return groups;
}

bool is_unchanged(std::filesystem::path const& path, EventFileInfo const& checked) try {
    EventFileInfo const now = read_hdf5_info(path);
    return now.fingerprint == checked.fingerprint && now.header.params == checked.header.params;
} catch (InputError const&) {
    return false;
}

struct StoredColumn {
    hdf5::ListLayout layout;
    hdf5::Address header;
    std::vector<char> last_values;  ///< Those after its last full chunk, if it is compressed.
};

std::vector<StoredColumn> read_stored_columns(hid_t file, EventFileInfo const& partial) {
    hdf5::Handle const events = hdf5::open_group(file, "events");
    std::vector<StoredColumn> columns;
    for (ColumnInfo const& column : partial.columns) {
        hdf5::Handle const dataset = hdf5::open_dataset(events, column.name);
        StoredColumn& stored = columns.emplace_back(
            StoredColumn{hdf5::list_layout(dataset), hdf5::address_of(events, column.name)});
        hdf5::ListLayout const &layout = stored.layout, &first = columns.front().layout;
        if (layout.chunk_rows != first.chunk_rows || layout.deflate_level != first.deflate_level)
            throw hdf5::Error("its columns differ in their chunks, so it cannot be continued");
        std::uint64_t const rows = partial.statistics.events, count = rows % layout.chunk_rows;
        if (count == 0 || layout.deflate_level == 0) continue;
        stored.last_values.resize(count * layout.value_bytes);
        hdf5::Handle const type(H5Dget_type(dataset), "read the type of a column");
        hdf5::read_rows(dataset, type, rows - count, count, stored.last_values.data());
    }
    return columns;
}

}  // namespace

GrowingFile create_growing_file(WriterSetup const& setup, std::vector<ColumnInfo> const& columns) {
    PrivateName const hidden(setup.path.name());
    FixedGroups groups = add_fixed_groups(hdf5::create_file(hidden.path()), setup.header, columns);
    std::vector<GrowingFile::Column> lists;
    lists.reserve(columns.size());
    for (ColumnInfo const& column : columns) {
        std::uint32_t const width = column.integer || setup.single_precision ? 4 : 8;
        lists.push_back({column,
                         {column.integer, width, chunk_rows(setup, columns.size()),
                          static_cast<std::uint32_t>(setup.compression)}});
    }
    setup.path.hold(hidden);
    GrowingFile file(setup.path, std::move(groups), std::move(lists), setup.header);
    file.commit({{}, std::vector(columns.size(), SplitChecksum().value())});
    setup.path.take_name(hidden);
    return file;
}

/// The job that began the file may still have it open, unseen by any lock: hence the copy.
ReopenedFile reopen_growing_file(PartialFile const& file, EventFileInfo const& partial) {
    PrivateName::sweep(file.name());
    PrivateName const copy(file.name());
    bool const copied = file.copy_to(copy);
    if (!is_unchanged(file.name(), partial) || (copied && !is_unchanged(copy.path(), partial)))
        throw InputError(file.name().string() + ": another job is writing it. Give each job its own output.");
    if (!copied) remove(copy.path());  // to have its room
    std::filesystem::path const& path = copied ? copy.path() : file.name();
    std::vector<StoredColumn> stored = read_stored_columns(hdf5::open_file(path), partial);
    FixedGroups groups = add_fixed_groups(hdf5::open_file_to_write(path), partial.header, partial.columns);
    file.mark_worth_keeping();
    if (copied) {
        file.adopt(copy);
    } else {
        file.continue_existing();
    }

    std::vector<GrowingFile::Column> lists;
    lists.reserve(stored.size());
    for (std::size_t i = 0; i < stored.size(); ++i) lists.push_back({partial.columns[i], stored[i].layout});
    ReopenedFile reopened{{file, std::move(groups), std::move(lists), partial.header}};
    std::uint64_t const rows = partial.statistics.events, chunk = stored.front().layout.chunk_rows;
    auto const read_at = [&](hdf5::Address at, std::span<char> bytes) { file.read_at(at, bytes); };
    for (std::size_t i = 0; i < stored.size(); ++i) {
        std::vector<hdf5::Chunk> const chunks =
            hdf5::read_chunks(read_at, stored[i].header, (rows + chunk - 1) / chunk);
        for (std::size_t full = 0; full < rows / chunk; ++full) reopened.file.keep_chunk(i, chunks[full]);
        if (rows % chunk > 0)
            reopened.open_chunks.push_back({chunks.back(), std::move(stored[i].last_values)});
    }
    return reopened;
}

}  // namespace sidis::host
