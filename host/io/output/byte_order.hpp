#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

/// Both write a number, and return its end.
namespace sidis::host {

static_assert(std::endian::native == std::endian::little);

template <class Number>
char* put_big_endian(char* at, Number number) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &number, sizeof number);
    bits = __builtin_bswap64(bits) >> (64 - 8 * sizeof number);
    std::memcpy(at, &bits, sizeof number);
    return at + sizeof number;
}

/// Only the lowest `bytes` of it.
template <std::size_t bytes>
char* put_little_endian(char* at, std::uint64_t number) {
    static_assert(bytes <= sizeof number);
    std::memcpy(at, &number, bytes);
    return at + bytes;
}

}  // namespace sidis::host
