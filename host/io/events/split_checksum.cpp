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

/// One stream's lanes, and the sums that end its next kilobytes.
struct Folding {
    Lanes* lanes;
    std::span<Lanes const> kilobytes;
};

std::uint8_t const* secret_of_stripe(std::uint64_t stripe) {
    return &XXH3_kSecret[stripe % KILOBYTE_STRIPES * XXH_SECRET_CONSUME_RATE];
}

#ifdef __x86_64__

XXH_TARGET_AVX2 void sum_stripes_with_avx2(char const* bytes, std::uint64_t first, std::size_t count,
                                           Lanes& sums) {
    __m256i lanes[2] = {};
    std::uint8_t const* const secret = secret_of_stripe(first);
    for (std::size_t i = 0; i < count; ++i)
        XXH3_accumulate_512_avx2(lanes, bytes + i * XXH_STRIPE_LEN, secret + i * XXH_SECRET_CONSUME_RATE);
    auto* const out = reinterpret_cast<__m256i*>(sums.data());
    out[0] = lanes[0];
    out[1] = lanes[1];
}

/// Folds the first `count` kilobytes of N streams in step, and takes them off their lists.
template <std::size_t N>
XXH_TARGET_AVX2 void fold_with_avx2(Folding* streams, std::size_t count) {
    __m256i now[N][2];
    for (std::size_t k = 0; k < N; ++k) {
        auto const* const kept = reinterpret_cast<__m256i const*>(streams[k].lanes->data());
        now[k][0] = kept[0];
        now[k][1] = kept[1];
    }
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t k = 0; k < N; ++k) {
            auto const* const sums = reinterpret_cast<__m256i const*>(streams[k].kilobytes[i].data());
            now[k][0] = _mm256_add_epi64(now[k][0], sums[0]);
            now[k][1] = _mm256_add_epi64(now[k][1], sums[1]);
            XXH3_scrambleAcc_avx2(now[k], &XXH3_kSecret[SCRAMBLE_SECRET]);
        }
    }
    for (std::size_t k = 0; k < N; ++k) {
        auto* const kept = reinterpret_cast<__m256i*>(streams[k].lanes->data());
        kept[0] = now[k][0];
        kept[1] = now[k][1];
        streams[k].kilobytes = streams[k].kilobytes.subspan(count);
    }
}

/// Two streams keep the processor busy. Each goes on with the next until it is done.
void fold_in_pairs(std::span<Folding const> streams) {
    std::array<Folding, 2> pair{};
    for (Folding const& next : streams) {
        if (pair[0].kilobytes.empty()) pair[0] = pair[1];
        pair[1] = next;
        if (std::size_t const common = std::min(pair[0].kilobytes.size(), next.kilobytes.size()); common > 0)
            fold_with_avx2<2>(pair.data(), common);
    }
    for (Folding& last : pair) {
        if (!last.kilobytes.empty()) fold_with_avx2<1>(&last, last.kilobytes.size());
    }
}

#endif

/// They must lie in one kilobyte. `first` counts the stream's earlier stripes.
void sum_stripes(char const* bytes, std::uint64_t first, std::size_t count, Lanes& sums) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return sum_stripes_with_avx2(bytes, first, count, sums);
#endif
    Lanes lanes{};
    for (std::size_t i = 0; i < count; ++i)
        XXH3_accumulate_512(lanes.data(), bytes + i * XXH_STRIPE_LEN, secret_of_stripe(first + i));
    sums = lanes;
}

void add_lanes(Lanes& lanes, Lanes const& sums) {
    std::ranges::transform(lanes, sums, lanes.begin(), std::plus());
}

/// The step from each kilobyte to the next.
void fold(std::span<Folding const> streams) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return fold_in_pairs(streams);
#endif
    for (auto const [lanes, kilobytes] : streams) {
        for (Lanes const& sums : kilobytes) {
            add_lanes(*lanes, sums);
            XXH3_scrambleAcc(lanes->data(), &XXH3_kSecret[SCRAMBLE_SECRET]);
        }
    }
}

}  // namespace

void SplitChecksum::Piece::prepare(std::span<char const> bytes, std::uint64_t offset) {
    bytes_ = bytes;
    sums_.clear();
    ended_ = 0;
    if (bytes.empty()) return;
    std::uint64_t const end = (offset + bytes.size() - 1) / STRIPE;
    for (std::uint64_t stripe = (offset + STRIPE - 1) / STRIPE; stripe < end;) {
        std::size_t const count = std::min(KILOBYTE_STRIPES - stripe % KILOBYTE_STRIPES, end - stripe);
        sum_stripes(&bytes[stripe * STRIPE - offset], stripe, count, sums_.emplace_back());
        stripe += count;
        if (stripe % KILOBYTE_STRIPES == 0) ++ended_;
    }
}

void SplitChecksum::Piece::prefetch() const {
    constexpr int for_reading = 0, second_level = 2;
    if (bytes_.empty()) return;
    for (Lanes const& sums : sums_) __builtin_prefetch(&sums, for_reading, second_level);
    for (char const* edge : {&bytes_.front(), &bytes_.back()})
        __builtin_prefetch(edge, for_reading, second_level);
}

SplitChecksum::SplitChecksum() : lanes_{{XXH3_INIT_ACC}} {}

void SplitChecksum::add_each(std::span<SplitChecksum> checksums, std::span<Piece const> pieces) {
    std::vector<Folding> streams(pieces.size());
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        checksums[i].finish_stripe(pieces[i].bytes_);
        checksums[i].remember(pieces[i].bytes_);
        streams[i] = {&checksums[i].lanes_, std::span(pieces[i].sums_).first(pieces[i].ended_)};
    }
    fold(streams);
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (pieces[i].ended_ < pieces[i].sums_.size()) add_lanes(checksums[i].lanes_, pieces[i].sums_.back());
    }
}

void SplitChecksum::add(Piece piece, std::size_t count) {
    std::span<char const> const bytes = piece.bytes_.first(count);
    // The sums up to the last kilobyte that these bytes go beyond are good as they are.
    constexpr std::size_t kilobyte = KILOBYTE_STRIPES * STRIPE;
    std::uint64_t const first = (size_ + STRIPE - 1) / STRIPE * STRIPE / kilobyte;
    std::uint64_t const last = (size_ + std::max<std::size_t>(count, 1) - 1) / kilobyte;
    if (last <= first) return add(bytes);
    piece.bytes_ = bytes.first(last * kilobyte + 1 - size_);
    piece.sums_.resize(piece.ended_ = last - first);
    add(piece);
    add(bytes.subspan(piece.bytes_.size()));
}

void SplitChecksum::add(std::span<char const> bytes) {
    Piece piece;
    piece.prepare(bytes, size_);
    add(piece);
}

/// Sums the stripe that has the last byte so far, if `next` goes beyond it.
void SplitChecksum::finish_stripe(std::span<char const> next) {
    if (size_ == 0) return;
    std::uint64_t const stripe = (size_ - 1) / STRIPE;
    std::size_t const begun = size_ - stripe * STRIPE;
    if (begun + next.size() <= STRIPE) return;
    std::array<char, STRIPE> bytes{};
    std::copy_n(next.begin(), STRIPE - begun, std::copy_n(last_.end() - begun, begun, bytes.begin()));
    Lanes sums{};
    sum_stripes(bytes.data(), stripe, 1, sums);
    if ((stripe + 1) % KILOBYTE_STRIPES != 0) return add_lanes(lanes_, sums);
    fold(std::array{Folding{&lanes_, {&sums, 1}}});
}

void SplitChecksum::remember(std::span<char const> bytes) {
    if (size_ + bytes.size() <= first_.size()) std::ranges::copy(bytes, first_.begin() + size_);
    std::span<char const> const fresh = bytes.last(std::min(bytes.size(), STRIPE));
    std::memmove(last_.data(), last_.data() + fresh.size(), STRIPE - fresh.size());
    std::ranges::copy(fresh, last_.end() - fresh.size());
    size_ += bytes.size();
}

std::uint64_t SplitChecksum::value() const {
    static_assert(LONGEST_SHORT_STREAM == XXH3_MIDSIZE_MAX && STRIPE == XXH_STRIPE_LEN);
    if (size_ <= first_.size()) return XXH3_64bits(first_.data(), size_);
    Lanes lanes = lanes_;
    XXH3_accumulate_512(lanes.data(), last_.data(), &XXH3_kSecret[LAST_STRIPE_SECRET]);
    return XXH3_mergeAccs(lanes.data(), &XXH3_kSecret[MERGE_SECRET], size_ * XXH_PRIME64_1);
}

}  // namespace sidis::host
