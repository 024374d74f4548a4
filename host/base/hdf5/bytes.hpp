#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <type_traits>

/// For the parts of a file that are written without the library. They follow the HDF5 File Format
/// Specification, version 3.0, in the forms that HDF5 1.8 reads.
namespace sidis::host::hdf5 {

static_assert(std::endian::native == std::endian::little, "numbers are stored as they lie in memory");

using Address = std::uint64_t;
inline constexpr Address NO_ADDRESS = ~Address{0};

using U8 = std::uint8_t;
using U16 = std::uint16_t;
using U32 = std::uint32_t;
using U64 = std::uint64_t;

/// Numbers, each in the width of its type, and strings, one after the other.
template <class... Fields>
std::string bytes_of(Fields const&... fields) {
    std::string bytes;
    auto const append = [&]<class T>(T const& field) {
        if constexpr (std::is_arithmetic_v<T>) {
            bytes.append(reinterpret_cast<char const*>(&field), sizeof field);
        } else {
            bytes.append(field);
        }
    };
    (append(fields), ...);
    return bytes;
}

inline U64 multiple_of_eight(U64 size) { return (size + 7) / 8 * 8; }

/// The end of a file that only grows.
struct Space {
    Address end = 0;

    /// At a multiple of eight, so that no number in an index lies across two pages.
    Address take(U64 size) {
        Address const start = multiple_of_eight(end);
        end = start + size;
        return start;
    }
};

}  // namespace sidis::host::hdf5
