#pragma once

#include <stdexcept>

#include "host/base/hdf5/handle.hpp"
#include "host/base/hdf5/image.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/events/input_file.hpp"
#include "host/io/output/partial_file.hpp"

/// What event files and grid files hold beside their arrays; docs/files.md describes it.
namespace sidis::host {

inline constexpr char const* CHECKSUM_ATTRIBUTE = "xxh3";

/// Both run `work`, and name the file in what HDF5 throws.
template <class Work>
auto reading(std::filesystem::path const& path, Work const& work) try {
    return work();
} catch (hdf5::Error const& error) {
    throw DamagedFile(path, error.what());
}

template <class Work>
auto writing(std::filesystem::path const& path, Work const& work) try {
    return work();
} catch (hdf5::Error const& error) {
    throw std::runtime_error(path.string() + ": " + error.what());
}

/// A file being written. Unless it is closed, it stays as it was last flushed.
class FileInProgress {
public:
    explicit FileInProgress(hdf5::Handle file) : file_(std::move(file)) {}
    FileInProgress(FileInProgress const&) = delete;
    FileInProgress& operator=(FileInProgress const&) = delete;
    ~FileInProgress();

    operator hid_t() const { return file_; }
    void close();

private:
    hdf5::Handle file_;
};

hdf5::Attributes tag_attributes(FileSummary::Kind kind);
hdf5::Handle create_tagged(std::filesystem::path const& path, FileSummary::Kind kind);
hdf5::Handle create_event_file(PartialFile const& partial);
/// Throws InputError for a file of another kind or of a later format.
hdf5::Handle open_tagged(std::filesystem::path const& path, FileSummary::Kind kind);
FileSummary::Kind kind_of(std::filesystem::path const& path);

hdf5::Attributes statistics_attributes(RunStatistics const& statistics);
void write_statistics(hid_t file, RunStatistics const& statistics);
RunStatistics read_statistics(hid_t file);

void write_params(hid_t file, KeyValues const& params);
void write_header(hid_t file, FileHeader const& header, std::vector<ColumnInfo> const& columns);
/// Both are optional in format version 1.
void read_caveats(hid_t file, Warnings& warnings, SampledLimits& limits);
/// Writes the warnings and limits. /stats and /provenance must exist.
void write_caveats(hid_t file, FileHeader const& header, Warnings const& all_warnings);
/// Only the part of that which lies outside /stats.
void write_header_caveats(hid_t file, FileHeader const& header);
/// Their paths are stored as given, which should be relative to the file.
void write_sources(hid_t file, std::vector<Source> const& sources);
/// Also looks at a plain file's columns, but not at a soft merge's sources.
EventFileInfo read_hdf5_info(std::filesystem::path const& path);

/// With a chunk cache only if the column is compressed: plain values go straight to and from the caller.
hdf5::Handle open_column(hid_t events, std::string const& name);
bool is_single_precision(hid_t column);

}  // namespace sidis::host
