#include "host/io/text/gzip.hpp"

#include <libdeflate.h>

#include <new>

namespace sidis::host {

Gzip::Gzip(int level) : compressor_(libdeflate_alloc_compressor(level), libdeflate_free_compressor) {
    if (!compressor_) throw std::bad_alloc();
}

std::span<char const> Gzip::pack(std::span<char const> text, std::string& member) const {
    std::size_t const most = libdeflate_gzip_compress_bound(compressor_.get(), text.size());
    if (member.size() < most) member.resize(most);
    return {member.data(),
            libdeflate_gzip_compress(compressor_.get(), text.data(), text.size(), member.data(), most)};
}

std::string Gzip::pack(std::span<char const> text) const {
    std::string member;
    member.resize(pack(text, member).size());
    return member;
}

}  // namespace sidis::host
