#pragma once

#include <xxhash.h>

#include <cstdint>
#include <iterator>

namespace sidis::host {

/// Of the bytes of a string or an array of numbers. `earlier` chains it to another hash.
template <class Contiguous>
std::uint64_t content_hash(Contiguous const& content, std::uint64_t earlier = 0) {
    return XXH64(std::data(content), std::size(content) * sizeof(*std::data(content)), earlier);
}

}  // namespace sidis::host
