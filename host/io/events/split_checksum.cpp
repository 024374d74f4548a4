#include "host/io/events/split_checksum.hpp"

// This makes the steps of XXH3 visible, and renames the rest, so the file stays out of unity builds.
#define XXH_INLINE_ALL
#ifdef __x86_64__
#include <immintrin.h>
#define XXH_X86DISPATCH
#define XXH_DISPATCH_AVX2 1
#define XXH_TARGET_AVX2 __attribute__((target("avx2")))
#endif
#include <xxhash.h>

#include <algorithm>
#include <cstring>

namespace sidis::host {
namespace {

constexpr std::size_t KILOBYTE_STRIPES = 16;
/// Where three of the steps find their part of the secret.
constexpr std::size_t SCRAMBLE_SECRET = sizeof XXH3_kSecret - XXH_STRIPE_LEN,
                      LAST_STRIPE_SECRET = SCRAMBLE_SECRET - 7, MERGE_SECRET = 11;

using Lanes = SplitChecksum::Lanes;

std::uint8_t const* secret_of_stripe(std::size_t stripe) {
    return &XXH3_kSecret[stripe * XXH_SECRET_CONSUME_RATE];
}

Lanes with_stripes(Lanes lanes, char const* bytes, std::size_t stripes) {
    for (std::size_t i = 0; i < stripes; ++i)
        XXH3_accumulate_512(lanes.data(), bytes + i * XXH_STRIPE_LEN, secret_of_stripe(i));
    return lanes;
}

#ifdef __x86_64__

XXH_TARGET_AVX2 void sum_kilobyte_with_avx2(char const* bytes, Lanes& sums) {
    __m256i lanes[2] = {};
    for (std::size_t i = 0; i < KILOBYTE_STRIPES; ++i)
        XXH3_accumulate_512_avx2(lanes, bytes + i * XXH_STRIPE_LEN, secret_of_stripe(i));
    auto* const out = reinterpret_cast<__m256i*>(sums.data());
    out[0] = lanes[0];
    out[1] = lanes[1];
}

XXH_TARGET_AVX2 void fold_with_avx2(Lanes& lanes, std::span<Lanes const> kilobytes) {
    auto* const kept = reinterpret_cast<__m256i*>(lanes.data());
    __m256i now[2] = {kept[0], kept[1]};
    for (Lanes const& sums : kilobytes) {
        auto const* const halves = reinterpret_cast<__m256i const*>(sums.data());
        now[0] = _mm256_add_epi64(now[0], halves[0]);
        now[1] = _mm256_add_epi64(now[1], halves[1]);
        XXH3_scrambleAcc_avx2(now, &XXH3_kSecret[SCRAMBLE_SECRET]);
    }
    kept[0] = now[0];
    kept[1] = now[1];
}

#endif

void sum_kilobyte(char const* bytes, Lanes& sums) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return sum_kilobyte_with_avx2(bytes, sums);
#endif
    sums = with_stripes({}, bytes, KILOBYTE_STRIPES);
}

/// The step from each kilobyte to the next.
void fold(Lanes& lanes, std::span<Lanes const> kilobytes) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return fold_with_avx2(lanes, kilobytes);
#endif
    for (Lanes const& sums : kilobytes) {
        std::ranges::transform(lanes, sums, lanes.begin(), std::plus());
        XXH3_scrambleAcc(lanes.data(), &XXH3_kSecret[SCRAMBLE_SECRET]);
    }
}

}  // namespace

void SplitChecksum::Piece::prepare(std::span<char const> bytes, std::uint64_t offset) {
    bytes_ = bytes;
    head_ = std::min<std::size_t>((KILOBYTE - offset % KILOBYTE) % KILOBYTE, bytes.size());
    sums_.resize((bytes.size() - head_) / KILOBYTE);
    for (std::size_t i = 0; i < sums_.size(); ++i) sum_kilobyte(&bytes[head_ + i * KILOBYTE], sums_[i]);
}

SplitChecksum::SplitChecksum() : lanes_{{XXH3_INIT_ACC}} {}

void SplitChecksum::add(Piece const& piece, std::size_t count) {
    std::size_t done = std::min(piece.head_, count);
    keep(piece.bytes_.first(done));
    if (done < count) {
        fold_kept();
        std::size_t const kilobytes = (count - done - 1) / KILOBYTE;
        fold(lanes_, std::span(piece.sums_).first(kilobytes));
        done += kilobytes * KILOBYTE;
        if (kilobytes > 0) std::memcpy(window_.data(), &piece.bytes_[done - STRIPE], STRIPE);
    }
    keep(piece.bytes_.subspan(done, count - done));
    size_ += count;
}

void SplitChecksum::add(std::span<char const> bytes) {
    Piece piece;
    piece.prepare(bytes, size_);
    add(piece, bytes.size());
}

void SplitChecksum::keep(std::span<char const> bytes) {
    std::copy_n(bytes.data(), bytes.size(), window_.data() + STRIPE + kept_);
    kept_ += bytes.size();
}

void SplitChecksum::fold_kept() {
    if (kept_ == 0) return;
    Lanes sums{};
    sum_kilobyte(&window_[STRIPE], sums);
    fold(lanes_, {&sums, 1});
    std::memcpy(window_.data(), &window_[KILOBYTE], STRIPE);
    kept_ = 0;
}

std::uint64_t SplitChecksum::value() const {
    if (size_ <= KILOBYTE) return XXH3_64bits(&window_[STRIPE], kept_);
    Lanes lanes = with_stripes(lanes_, &window_[STRIPE], (kept_ - 1) / STRIPE);
    XXH3_accumulate_512(lanes.data(), &window_[kept_], &XXH3_kSecret[LAST_STRIPE_SECRET]);
    return XXH3_mergeAccs(lanes.data(), &XXH3_kSecret[MERGE_SECRET], size_ * XXH_PRIME64_1);
}

}  // namespace sidis::host
