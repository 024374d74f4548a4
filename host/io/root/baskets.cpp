#include "host/io/root/baskets.hpp"

#include <algorithm>
#include <system_error>

#include <fmt/format.h>

#include "host/io/root/root_loader.hpp"

namespace sidis::host {
namespace {

// A record is a TKey with 64-bit offsets, the TBasket's own fields, and the data.
constexpr std::string_view BASKET_CLASS = "TBasket";
constexpr std::size_t KEY_NUMBERS = 34, KEY_OWN_OFFSET = 18, BASKET_NUMBERS = 19;
/// Compressed data are frames, each with a head that has 24 bits for its sizes.
constexpr std::size_t FRAME_HEAD = 9, LONGEST_FRAME = 1U << 23U;

template <class... Numbers>
char* put_all(char* at, Numbers... numbers) {
    ((at = put_big_endian(at, numbers)), ...);
    return at;
}

/// For fewer than 255 characters.
char* put_name(char* at, std::string_view name) {
    return std::ranges::copy(name, put_big_endian(at, static_cast<std::uint8_t>(name.size()))).out;
}

/// Their count, then their places in the record, with one to spare.
void append_starts(std::vector<char>& data, std::span<std::uint32_t const> starts, std::uint32_t key_bytes) {
    std::size_t const end = data.size();
    data.resize(end + (starts.size() + 2) * sizeof(std::uint32_t));
    char* at = put_big_endian(&data[end], static_cast<std::uint32_t>(starts.size() + 1));
    for (std::uint32_t const start : starts) at = put_big_endian(at, start + key_bytes);
}

}  // namespace

BasketBlock::BasketBlock(root::Module const& module, std::string tree, int zlib_level)
    : module_(module), tree_(std::move(tree)), zlib_level_(zlib_level), deflate_(zlib_level) {}

void BasketBlock::clear() {
    baskets_.clear();
    used_ = 0;
}

void BasketBlock::add(std::string const& branch, std::size_t entries, std::vector<char>& data,
                      std::span<std::uint32_t const> starts) {
    constexpr std::int16_t key_version = 1004, cycle = 0, basket_version = 3;
    constexpr std::uint32_t first_day_of_1995 =
        1U << 22U | 1U << 17U;  // so that equal events give equal bytes
    constexpr std::int64_t top_directory = 100, not_yet_known = 0;
    auto const key_bytes = static_cast<std::int32_t>(KEY_NUMBERS + 3 + BASKET_CLASS.size() + branch.size() +
                                                     tree_.size() + BASKET_NUMBERS);
    auto const count = static_cast<std::int32_t>(entries),
               entry_bytes = static_cast<std::int32_t>(data.size());
    if (!starts.empty()) append_starts(data, starts, key_bytes);

    bytes_.resize(std::max(bytes_.size(), used_ + key_bytes + Deflate::room_for(data.size())));
    std::size_t const stored = compress(data, std::span(bytes_).subspan(used_ + key_bytes));
    root::Basket const basket{.offset = static_cast<std::int64_t>(used_),
                              .bytes = key_bytes + static_cast<std::int32_t>(stored),
                              .key_bytes = key_bytes,
                              .data_bytes = static_cast<std::int32_t>(data.size()),
                              .entries = count};
    char* at = put_all(&bytes_[used_], basket.bytes, key_version, basket.data_bytes, first_day_of_1995,
                       static_cast<std::int16_t>(key_bytes), cycle, not_yet_known, top_directory);
    at = put_name(put_name(put_name(at, BASKET_CLASS), branch), tree_);
    put_all(at, basket_version, key_bytes + basket.data_bytes,
            starts.empty() ? entry_bytes / count : count + 1, count, key_bytes + entry_bytes,
            std::uint8_t{0});
    baskets_.emplace_back(branch, basket);
    used_ += basket.bytes;
}

/// ROOT takes data for compressed only if they are shorter.
std::size_t BasketBlock::compress(std::span<char const> data, std::span<char> out) {
    std::size_t used = 0;
    for (std::size_t done = 0; done < data.size() && used < data.size(); done += LONGEST_FRAME) {
        auto const part = data.subspan(done, std::min(LONGEST_FRAME, data.size() - done));
        if (zlib_level_ == 0) {
            std::size_t const size = module_.lz4_frame(part.data(), part.size(), &out[used]);
            used += size > 0 ? size : data.size();
            continue;
        }
        std::size_t const size = deflate_.pack(part, out.subspan(used + FRAME_HEAD));
        put_little_endian<3>(put_little_endian<3>(std::copy_n("ZL\x08", 3, &out[used]), size), part.size());
        used += FRAME_HEAD + size;
    }
    if (used < data.size()) return used;
    std::memcpy(out.data(), data.data(), data.size());
    return data.size();
}

void BasketBlock::place(root::Baskets& all) {
    start_ = all.end;
    all.end += static_cast<std::int64_t>(used_);
    for (std::size_t i = 0; i < baskets_.size(); ++i) {
        if (i == all.branches.size()) all.branches.push_back({baskets_[i].first, {}});
        all.branches[i].second.emplace_back(baskets_[i].second).offset += start_;
    }
}

void BasketBlock::store(PartialFile const& file) try {
    for (auto const& [branch, basket] : baskets_)
        put_big_endian(&bytes_[basket.offset + KEY_OWN_OFFSET], start_ + basket.offset);
    file.write_at(start_, {bytes_.data(), used_});
} catch (std::system_error const& error) {
    throw std::runtime_error(fmt::format("{}. {}", error.what(), ADVICE_ON_ROOM));
}

}  // namespace sidis::host
