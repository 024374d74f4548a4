#include "host/io/events/split_checksum.hpp"

// This makes the steps of XXH3 visible, and renames the rest, so the file stays out of unity builds.
#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>

namespace sidis::host {
namespace {

constexpr std::size_t SECRET_BYTES = sizeof XXH3_kSecret;
/// Where the last stripe and the merging of the lanes take their parts of the secret.
constexpr std::size_t LAST_STRIPE_SECRET = SECRET_BYTES - XXH_STRIPE_LEN - 7, MERGE_SECRET = 11;

void add_stripe(SplitChecksum::Lanes& lanes, char const* stripe, std::size_t secret) {
    XXH3_accumulate_512(lanes.data(), stripe, &XXH3_kSecret[secret]);
}

SplitChecksum::Lanes with_stripes(SplitChecksum::Lanes lanes, char const* bytes, std::size_t stripes) {
    for (std::size_t i = 0; i < stripes; ++i)
        add_stripe(lanes, bytes + i * XXH_STRIPE_LEN, i * XXH_SECRET_CONSUME_RATE);
    return lanes;
}

}  // namespace

void SplitChecksum::Piece::prepare(std::span<char const> bytes, std::uint64_t offset) {
    bytes_ = bytes;
    head_ = std::min<std::size_t>((KILOBYTE - offset % KILOBYTE) % KILOBYTE, bytes.size());
    sums_.resize((bytes.size() - head_) / KILOBYTE);
    for (std::size_t i = 0; i < sums_.size(); ++i)
        sums_[i] = with_stripes({}, &bytes[head_ + i * KILOBYTE], KILOBYTE / STRIPE);
}

SplitChecksum::SplitChecksum() : lanes_{{XXH3_INIT_ACC}} {}

void SplitChecksum::add(Piece const& piece, std::size_t count) {
    std::size_t done = std::min(piece.head_, count);
    keep(piece.bytes_.first(done));
    if (done < count) fold_kept();
    for (auto sums = piece.sums_.begin(); done + KILOBYTE < count; ++sums) {
        done += KILOBYTE;
        fold(*sums, done + KILOBYTE < count ? nullptr : &piece.bytes_[done]);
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
    std::ranges::copy(bytes, window_.begin() + STRIPE + kept_);
    kept_ += bytes.size();
}

/// `end` is that of the kilobyte's bytes, or null if another will be folded at once.
void SplitChecksum::fold(Lanes const& sums, char const* end) {
    std::ranges::transform(lanes_, sums, lanes_.begin(), std::plus());
    XXH3_scrambleAcc(lanes_.data(), &XXH3_kSecret[SECRET_BYTES - STRIPE]);
    if (end != nullptr) std::copy_n(end - STRIPE, STRIPE, window_.begin());
}

void SplitChecksum::fold_kept() {
    if (kept_ == 0) return;
    fold(with_stripes({}, &window_[STRIPE], KILOBYTE / STRIPE), window_.data() + window_.size());
    kept_ = 0;
}

std::uint64_t SplitChecksum::value() const {
    if (size_ <= KILOBYTE) return XXH3_64bits(&window_[STRIPE], kept_);
    Lanes lanes = with_stripes(lanes_, &window_[STRIPE], (kept_ - 1) / STRIPE);
    add_stripe(lanes, &window_[kept_], LAST_STRIPE_SECRET);
    return XXH3_mergeAccs(lanes.data(), &XXH3_kSecret[MERGE_SECRET], size_ * XXH_PRIME64_1);
}

}  // namespace sidis::host
