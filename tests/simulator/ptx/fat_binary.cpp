#include "tests/simulator/ptx/fat_binary.hpp"

#include <lz4.h>
#include <zstd.h>

#include <cstring>

#include "tests/simulator/fault.hpp"
#include "tests/simulator/kernel.hpp"

namespace sidis::simulator {
namespace {

// NVIDIA documents only the wrapper, in fatbinary_section.h. The rest is read off nvcc's output.
struct FatWrapper {
    u32 magic, version;
    char const* data;
};

struct FatHeader {
    u32 magic;
    u16 version, header_bytes;
    u64 bytes;
};

struct FatEntry {
    u16 kind, version;
    u32 header_bytes;
    u64 padded_bytes;
    u32 compressed_bytes;
    std::array<u32, 5> unused;
    u64 flags, reserved, plain_bytes;
};

constexpr u32 fat_magic = 0xBA55ED50;
constexpr u16 ptx_kind = 1;
constexpr u64 lz4_flag = 0x2000, zstd_flag = 0x8000;

template <class Record>
Record record_at(char const* bytes) {
    Record record;
    std::memcpy(&record, bytes, sizeof record);
    return record;
}

std::string unpacked(FatEntry const& entry, char const* payload) {
    if (!(entry.flags & (lz4_flag | zstd_flag))) return {payload, entry.padded_bytes};
    std::string text(entry.plain_bytes, '\0');
    bool const failed =
        entry.flags & zstd_flag
            ? ZSTD_isError(ZSTD_decompress(text.data(), text.size(), payload, entry.compressed_bytes)) != 0
            : LZ4_decompress_safe(payload, text.data(), static_cast<int>(entry.compressed_bytes),
                                  static_cast<int>(text.size())) < 0;
    if (failed) fault("the PTX of a fat binary cannot be decompressed");
    return text;
}

}  // namespace

std::string ptx_of(void const* fat_binary_wrapper) {
    char const* const data = static_cast<FatWrapper const*>(fat_binary_wrapper)->data;
    auto const header = record_at<FatHeader>(data);
    if (header.magic != fat_magic) fault("a fat binary has an unknown format");
    for (u64 at = 0; at < header.bytes;) {
        char const* const place = data + header.header_bytes + at;
        auto const entry = record_at<FatEntry>(place);
        if (entry.kind == ptx_kind) return unpacked(entry, place + entry.header_bytes);
        at += entry.header_bytes + entry.padded_bytes;
    }
    fault("a fat binary holds no PTX; give nvcc a code=compute_XX");
}

}  // namespace sidis::simulator
