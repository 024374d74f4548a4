#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace sidis {

/// One quantity for every event of a batch.
struct Column {
    std::string name;
    std::string unit;
    std::variant<std::span<double const>, std::span<std::int32_t const>> values;
};

/// Events in columns, named as in the event file. It owns no values: they last until the next batch.
struct EventBatch {
    std::size_t size = 0;
    std::vector<Column> columns;

    bool has(std::string_view name) const;
    /// Both throw std::out_of_range if there is no column of that name and type.
    std::span<double const> reals(std::string_view name) const;
    std::span<std::int32_t const> integers(std::string_view name) const;
};

}  // namespace sidis
