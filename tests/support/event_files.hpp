#pragma once

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include <sidis/event_file.hpp>

namespace sidis::test {

/// Whole columns by name, with integers as doubles.
using EventTable = std::map<std::string, std::vector<double>>;

inline void append(EventTable& table, EventBatch const& batch) {
    for (Column const& column : batch.columns) {
        std::vector<double>& all = table[column.name];
        std::visit([&](auto values) { all.insert(all.end(), values.begin(), values.end()); }, column.values);
    }
}

inline EventTable read_events(std::filesystem::path const& path) {
    EventTable table;
    EventReader reader(path);
    while (EventBatch const* batch = reader.next()) append(table, *batch);
    return table;
}

inline std::string bytes_of(std::filesystem::path const& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

inline void write_bytes(std::filesystem::path const& path, std::string const& bytes) {
    std::ofstream(path, std::ios::binary) << bytes;
}

}  // namespace sidis::test
