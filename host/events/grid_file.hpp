#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "host/events/output_file.hpp"
#include "host/sampling/grid.hpp"

/// The trained grid, as HDF5 whatever the file's name.
namespace sidis::host {

/// Throws InputError for a missing, foreign or damaged file. Sampler::use checks the physics.
Grid load_grid(std::filesystem::path const& path);
/// Throws InputError if the file exists, unless `force`.
void save_grid(Grid const& grid, std::filesystem::path const& path, bool force);
void save_grid(Grid const& grid, OutputFile& output);

/// The file's bytes, to send to another process.
std::vector<char> grid_to_bytes(Grid const& grid);
Grid grid_from_bytes(std::vector<char> bytes);

/// Equal for grids that give the same events; never 0.
std::uint64_t fingerprint(Grid const& grid);

}  // namespace sidis::host
