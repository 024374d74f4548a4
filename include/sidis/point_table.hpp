#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace sidis {

/// Columns of finite numbers, in the order of their file.
struct PointTable {
    std::map<std::string, std::vector<double>> columns;
    std::vector<std::size_t> lines;  ///< Each row's line in the file, from 1.
};

/// Finds columns of a CSV file by name and ignores the rest; docs/commands.md lists the forms that it takes.
/// `required` names at least one. Throws InputError.
PointTable read_point_table(std::filesystem::path const& path, std::vector<std::string> const& required,
                            std::vector<std::string> const& optional = {});

}  // namespace sidis
