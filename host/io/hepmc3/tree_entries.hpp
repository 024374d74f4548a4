#pragma once

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "host/io/root/baskets.hpp"

/// Values as ROOT streams them.
namespace sidis::host::hepmc3 {

template <class Number>
requires std::is_arithmetic_v<Number> std::string streamed(Number number) {
    std::string bytes(sizeof number, '\0');
    put_big_endian(bytes.data(), number);
    return bytes;
}

inline std::string streamed(std::string const& text) {
    constexpr std::uint8_t long_mark = 255;
    if (text.size() < long_mark) return streamed(static_cast<std::uint8_t>(text.size())) + text;
    return streamed(long_mark) + streamed(static_cast<std::int32_t>(text.size())) + text;
}

/// One member of each item of a list that is split into branches.
template <class Item>
std::string streamed_members(std::vector<Item> const& items) {
    std::string bytes;
    for (Item const& item : items) bytes += streamed(item);
    return bytes;
}

template <class Item>
std::string streamed(std::vector<Item> const& items) {
    constexpr std::uint32_t byte_count_mark = 0x40000000;
    constexpr std::int16_t version = 9;
    std::string const rest =
        streamed(version) + streamed(static_cast<std::int32_t>(items.size())) + streamed_members(items);
    return streamed(byte_count_mark | static_cast<std::uint32_t>(rest.size())) + rest;
}

/// Those of one basket.
struct Entries {
    std::vector<char> data;
    std::vector<std::uint32_t> starts;

    /// `entry_of(row)` gives the bytes of each.
    template <class EntryOf>
    Entries& fill(std::size_t rows, EntryOf const& entry_of) {
        keep(0);
        for (std::size_t row = 0; row < rows; ++row) add(entry_of(row));
        return *this;
    }

    void add(std::string_view entry) {
        starts.push_back(static_cast<std::uint32_t>(data.size()));
        data.insert(data.end(), entry.begin(), entry.end());
    }

    /// Drops all but the first `rows`, which must be fewer than there are, or none.
    void keep(std::size_t rows) {
        data.resize(rows == 0 ? 0 : starts[rows]);
        starts.resize(rows);
    }
};

}  // namespace sidis::host::hepmc3
