#include "host/io/output/deflate.hpp"

#include <libdeflate.h>
#ifdef SIDIS_HAS_ISAL
#include <isa-l/igzip_lib.h>
#endif

#include <algorithm>
#include <new>
#include <stdexcept>

#include "host/io/output/byte_order.hpp"

namespace sidis::host {

Deflate::Deflate(int level) : level_(level), compressor_(nullptr, libdeflate_free_compressor) {}

std::size_t Deflate::pack(std::span<char const> bytes, std::span<char> out) {
    if (!compressor_) compressor_.reset(libdeflate_alloc_compressor(level_));
    if (!compressor_) throw std::bad_alloc();
    std::size_t const size =
        libdeflate_zlib_compress(compressor_.get(), bytes.data(), bytes.size(), out.data(), out.size());
    if (size == 0) throw std::logic_error("no room for the compressed bytes");
    return size;
}

#ifdef SIDIS_HAS_ISAL

/// With a Huffman code for each part, ISA-L's level 1 packs events as tightly as zlib's level 6 does.
std::size_t Deflate::pack_parts(std::span<char const> bytes, std::size_t count, std::span<char> out) {
    constexpr int last_fast_level = 6;
    if (level_ > last_fast_level) return pack(bytes, out);
    tables_.resize(ISAL_DEF_LVL1_DEFAULT);
    auto const stream = std::make_unique_for_overwrite<isal_zstream>();
    std::size_t const part = bytes.size() / count;
    std::size_t used = 0;
    // The head of RFC 1950, and the first byte as a stored block. Each part then has the byte before it as
    // its dictionary. Without one, ISA-L 2.30 hashes the address of `stream`, and its output varies from run
    // to run.
    for (char const byte : {'\x78', '\x01', '\0', '\x01', '\0', '\xfe', '\xff', bytes[0]}) out[used++] = byte;
    for (std::size_t i = 0; i < count; ++i) {
        bool const last = i + 1 == count;
        std::size_t const first = std::max<std::size_t>(i * part, 1);
        isal_deflate_init(stream.get());
        stream->level = 1;
        stream->level_buf = tables_.data();
        stream->level_buf_size = static_cast<std::uint32_t>(tables_.size());
        stream->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(&bytes[first]));
        stream->avail_in = static_cast<std::uint32_t>((i + 1) * part - first);
        stream->next_out = reinterpret_cast<std::uint8_t*>(&out[used]);
        stream->avail_out = static_cast<std::uint32_t>(out.size() - used - sizeof(std::uint32_t));
        stream->end_of_stream = last ? 1 : 0;
        stream->flush = last ? NO_FLUSH : FULL_FLUSH;
        if (isal_deflate_set_dict(stream.get(), stream->next_in - 1, 1) != COMP_OK ||
            isal_deflate(stream.get()) != COMP_OK || stream->avail_in > 0 || stream->avail_out == 0)
            throw std::logic_error("ISA-L cannot compress a chunk");
        used += stream->total_out;
    }
    std::uint32_t const sum = libdeflate_adler32(1, bytes.data(), bytes.size());
    return put_big_endian(&out[used], sum) - out.data();
}

#else

std::size_t Deflate::pack_parts(std::span<char const> bytes, std::size_t /*count*/, std::span<char> out) {
    return pack(bytes, out);
}

#endif

}  // namespace sidis::host
