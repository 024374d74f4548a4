#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>

#include "host/base/text/csv_table.hpp"
#include "host/models/sets/sf_table.hpp"

// A user's table of structure functions on a rectangular grid. Faults throw InputError.
namespace sidis::host {

inline constexpr std::size_t MAX_SF_TABLE_NODES = 2'000'000;
inline constexpr std::size_t MAX_SF_TABLE_BYTES = std::size_t{1} << 30U;
/// The coordinates, in the order of the dimensions of a function's HDF5 dataset.
inline constexpr std::array<char const*, 4> SF_FILE_AXES = {"x", "z", "Q_sq", "ph_t_sq"};

/// One row for each node, from CSV or HDF5. Both readers refuse more than MAX_SF_TABLE_NODES.
CsvTable read_sf_columns(std::filesystem::path const& path);
/// The same from the bytes of a CSV file. `name` starts the messages.
CsvTable parse_sf_columns(std::string bytes, std::string const& name);

struct UserTable {
    HostTable<4> table;
    std::uint64_t hash;  ///< Of the numbers, whatever their format and order.
};

UserTable make_user_table(CsvTable const& columns, std::string const& name, kernels::Polarised polarised);

}  // namespace sidis::host
