#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/base/hdf5/bytes.hpp"
#include "host/base/hdf5/handle.hpp"

namespace sidis::host::hdf5 {

/// Whether the file has HDF5's signature.
bool is_hdf5(std::filesystem::path const& path);
Handle open_file(std::filesystem::path const& path);

/// These two write HDF5 1.8's format, whose metadata has checksums and no "open for writing" flag. Metadata
/// reaches the disk only on `flush` and on closing, so a killed process leaves the last flushed state.
Handle create_file(std::filesystem::path const& path);
Handle open_file_to_write(std::filesystem::path const& path);
void flush(hid_t file);
/// Keeps all later writes, those of closing too, from the file, which stays as last flushed.
void abandon(hid_t file) noexcept;

Handle create_group(hid_t parent, std::string const& name);
/// It stays in the file, though nothing links to it.
Handle create_unnamed_group(hid_t file);
Handle open_group(hid_t parent, std::string const& name);
bool has_member(hid_t group, std::string const& name);
/// Of the member's header.
Address address_of(hid_t group, std::string const& name);
/// In alphabetical order.
std::vector<std::string> member_names(hid_t group);

}  // namespace sidis::host::hdf5
