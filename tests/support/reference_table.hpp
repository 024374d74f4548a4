#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace sidis::test {

/// A clean CSV file of reference values, read without the product's own reader.
class ReferenceTable {
public:
    explicit ReferenceTable(std::filesystem::path const& path) {
        std::ifstream file(path);
        std::string line;
        if (!std::getline(file, line)) throw std::runtime_error("cannot read " + path.string());
        std::vector<std::string> const names = split(line);
        for (; std::getline(file, line); ++rows_) {
            std::vector<std::string> const cells = split(line);
            for (std::size_t i = 0; i < names.size(); ++i) cells_[names[i]].push_back(cells.at(i));
        }
        if (rows_ == 0) throw std::runtime_error(path.string() + " has no rows");
    }

    std::size_t rows() const { return rows_; }
    std::string const& text(std::string const& name, std::size_t row) const {
        return cells_.at(name).at(row);
    }
    double number(std::string const& name, std::size_t row) const { return std::stod(text(name, row)); }
    std::vector<double> column(std::string const& name) const {
        std::vector<double> values(rows_);
        for (std::size_t row = 0; row < rows_; ++row) values[row] = number(name, row);
        return values;
    }

private:
    static std::vector<std::string> split(std::string const& line) {
        std::vector<std::string> cells;
        std::istringstream stream(line);
        for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
        return cells;
    }

    std::size_t rows_ = 0;
    std::map<std::string, std::vector<std::string>> cells_;
};

}  // namespace sidis::test
