#include "host/io/text/gzip.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <array>

#include "host/io/output/byte_order.hpp"

namespace sidis::host {

/// A member (RFC 1952) is a zlib stream (RFC 1950) with another head and end.
std::span<char const> Gzip::pack(std::span<char const> text, std::string& member) {
    constexpr std::array<char, 10> head = {'\x1f', '\x8b', 8, 0, 0, 0, 0, 0, 0, 3};  // deflate, no date, Unix
    constexpr std::size_t zlib_head = 2, zlib_end = 4, gzip_end = 8;
    member.resize(std::max(member.size(), head.size() + Deflate::room_for(text.size()) + gzip_end));

    std::span<char> const stream = std::span(member).subspan(head.size() - zlib_head);
    bool const fastest = level_ == 1 && !text.empty();
    char* end = stream.data() +
                (fastest ? deflate_.pack_parts(text, 1, stream) : deflate_.pack(text, stream)) - zlib_end;
    std::ranges::copy(head, member.begin());
    end = put_little_endian<4>(end, libdeflate_crc32(0, text.data(), text.size()));
    return {member.data(), put_little_endian<4>(end, text.size())};
}

std::string Gzip::pack(std::span<char const> text) {
    std::string member;
    member.resize(pack(text, member).size());
    return member;
}

}  // namespace sidis::host
