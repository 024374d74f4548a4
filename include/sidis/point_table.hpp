#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace sidis {

/// Columns of finite numbers, in the order of their file.
struct PointTable {
    std::map<std::string, std::vector<double>> columns;
    std::vector<std::size_t> lines;  ///< Each row's line in the file, from 1.
};

/// A column of text, whose cells stand one after another in `text`.
struct TextColumn {
    std::string name;
    std::string text{};
    std::vector<std::size_t> ends{};  ///< Of each cell.

    std::size_t size() const { return ends.size(); }
    std::string_view operator[](std::size_t row) const {
        std::size_t const start = row == 0 ? 0 : ends[row - 1];
        return std::string_view(text).substr(start, ends[row] - start);
    }
};

/// Names the lines of a table that a warning is about.
class LineList {
public:
    void add(std::size_t line);
    bool empty() const { return count_ == 0; }
    /// "line 3", "lines 3, 7", or the first 20 "and 5 more".
    std::string text() const;

private:
    std::string named_;
    std::size_t count_ = 0;
};

/// Finds columns of a CSV file by name and ignores the rest; docs/commands.md lists the forms that it takes.
/// `required` names at least one. Throws InputError. `read_point_set` also knows the variables' other names.
PointTable read_point_table(std::filesystem::path const& path, std::vector<std::string> const& required,
                            std::vector<std::string> const& optional = {});

}  // namespace sidis
