#pragma once

#include <cstdint>

#include "kernels/math/portable.hpp"

// Random numbers are counted, not carried: Philox4x32-10 (Salmon et al., SC11) turns a key and a counter into
// four words. So a trial's numbers do not depend on who computes it, or when.
namespace sidis::kernels {

struct RandomStream {
    std::uint64_t seed;
    std::uint32_t stream;
    std::uint32_t purpose;  ///< Keeps training, integration and generation apart; under 2^24.

    /// The counter is (low and high word of the trial, this, stream).
    SIDIS_HD std::uint32_t third_word(unsigned block) const { return purpose << 8U | block; }
};

template <class T>
struct Four {
    T a, b, c, d;
};

/// The low halves of `Word`, a 64-bit integer or lanes of them, hold the state; the high halves are junk.
/// `multiply` gives the full product of a low half with a constant.
template <class Word, class Multiply>
SIDIS_HD Four<Word> philox(Four<Word> counter, std::uint64_t key, Multiply const& multiply) {
    auto key_low = static_cast<std::uint32_t>(key), key_high = static_cast<std::uint32_t>(key >> 32U);
    SIDIS_UNROLL
    for (int round = 0; round < 10; ++round) {
        Word const first = multiply(counter.a, 0xD2511F53U), second = multiply(counter.c, 0xCD9E8D57U);
        counter = {(second >> 32) ^ counter.b ^ std::uint64_t{key_low}, second,
                   (first >> 32) ^ counter.d ^ std::uint64_t{key_high}, first};
        key_low += 0x9E3779B9U;
        key_high += 0xBB67AE85U;
    }
    return counter;
}

/// The middle of the word's cell in (0, 1).
SIDIS_HD double uniform_from(std::uint32_t word) { return word * 0x1p-32 + 0x1p-33; }

}  // namespace sidis::kernels
