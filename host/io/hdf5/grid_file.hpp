#pragma once

#include <cstdint>
#include <filesystem>

#include "host/base/results/grid.hpp"
#include "host/io/output/output_file.hpp"

/// The trained grid, as HDF5 whatever the file's name.
namespace sidis::host {

/// Throws InputError for a missing, foreign or damaged file. Sampler::use checks the physics.
Grid load_grid(std::filesystem::path const& path);
/// Throws InputError if the file exists, unless `force`.
void save_grid(Grid const& grid, std::filesystem::path const& path, bool force);
void save_grid(Grid const& grid, OutputFile& output);

/// Equal for grids that give the same events; never 0.
std::uint64_t fingerprint(Grid const& grid);

}  // namespace sidis::host
