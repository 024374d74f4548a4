#pragma once

#include <filesystem>

#include <sidis/options.hpp>

#include "host/io/output/partial_file.hpp"

/// ROOT has no checksum for its metadata or for a basket that does not compress, and can crash on a damaged
/// file. So ours end in a seal, which lies past the end that ROOT knows of: a tag, and the XXH3 of the rest.
namespace sidis::host {

/// For a file that ROOT has closed.
void seal_root(PartialFile const& file, int threads = 1);

/// Throws DamagedFile if the file has changed since it was sealed. Returns false if it has no seal.
bool check_root_seal(std::filesystem::path const& path, RunOptions const& options);

}  // namespace sidis::host
