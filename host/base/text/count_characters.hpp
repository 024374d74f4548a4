#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace sidis::host {

/// The characters for which `holds` is true. Blocks of a fixed length let the compiler test many at once.
template <class Test>
std::size_t count_characters(std::string_view text, Test const& holds) {
    constexpr std::size_t block = 128;
    std::size_t count = 0;
    for (; text.size() >= block; text.remove_prefix(block)) {
        char const* const characters = text.data();
        std::uint8_t in_block = 0;
        for (std::size_t i = 0; i < block; ++i) in_block += holds(characters[i]) ? 1 : 0;
        count += in_block;
    }
    for (char const c : text) count += holds(c) ? 1 : 0;
    return count;
}

}  // namespace sidis::host
