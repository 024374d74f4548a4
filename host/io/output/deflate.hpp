#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

struct libdeflate_compressor;

namespace sidis::host {

/// Makes zlib streams, which HDF5 and ROOT read without a plug-in. `out` must have the size `room_for`, and
/// both calls return how much of it they used.
class Deflate {
public:
    explicit Deflate(int level);

    static std::size_t room_for(std::size_t bytes) { return bytes + bytes / 8 + 4096; }

    std::size_t pack(std::span<char const> bytes, std::span<char> out);
    /// For `count` equal parts that have little in common, such as the planes of shuffled numbers.
    std::size_t pack_parts(std::span<char const> bytes, std::size_t count, std::span<char> out);

private:
    int level_;
    std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_;
    std::vector<std::uint8_t> tables_;  ///< ISA-L's.
};

}  // namespace sidis::host
