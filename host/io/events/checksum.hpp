#pragma once

#include <xxhash.h>
#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h>  // the same sums, with the widest instructions of this CPU
#endif

#include <bit>
#include <cstdint>
#include <memory>
#include <new>

namespace sidis::host {

static_assert(std::endian::native == std::endian::little, "checksums are of little-endian bytes");

/// The 64-bit XXH3 of a stream of bytes, however it is cut into pieces.
class Checksum {
public:
    Checksum() : state_(XXH3_createState(), XXH3_freeState) {
        if (!state_) throw std::bad_alloc();
        XXH3_64bits_reset(state_.get());
    }

    template <class T>
    Checksum& add(T const* values, std::size_t count) {
        XXH3_64bits_update(state_.get(), values, count * sizeof(T));
        return *this;
    }
    std::uint64_t value() const { return XXH3_64bits_digest(state_.get()); }

private:
    std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state_;
};

template <class Values>
std::uint64_t checksum_of(Values const& values) {
    return Checksum().add(values.data(), values.size()).value();
}

}  // namespace sidis::host
