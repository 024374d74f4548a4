#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace sidis::host {

/// The same XXH3 as Checksum gives, with nearly all the work done out of order. Within a kilobyte XXH3 only
/// adds to its eight lanes, so any thread can find those sums. What is left in order is one step a kilobyte.
class SplitChecksum {
public:
    struct alignas(64) Lanes : std::array<std::uint64_t, 8> {};

    class Piece {
    public:
        /// `offset` counts the bytes that come before these. They must last until the piece is added.
        void prepare(std::span<char const> bytes, std::uint64_t offset);
        std::span<char const> bytes() const { return bytes_; }

    private:
        friend SplitChecksum;

        std::span<char const> bytes_;
        std::size_t head_ = 0;  ///< The bytes before the first whole kilobyte.
        std::vector<Lanes> sums_;
    };

    SplitChecksum();

    /// Takes the first `count` bytes of the piece that comes next.
    void add(Piece const& piece, std::size_t count);
    void add(std::span<char const> bytes);
    std::uint64_t value() const;

private:
    static constexpr std::size_t STRIPE = 64, KILOBYTE = 1024;

    void keep(std::span<char const> bytes);
    void fold_kept();

    Lanes lanes_;
    std::uint64_t size_ = 0;
    /// The last stripe that was folded, and then the `kept_` bytes since. XXH3 treats its last kilobyte
    /// apart, so one is folded only when more follows.
    std::array<char, STRIPE + KILOBYTE> window_{};
    std::size_t kept_ = 0;
};

template <class T>
std::span<char const> as_chars(std::span<T const> values) {
    return {reinterpret_cast<char const*>(values.data()), values.size_bytes()};
}

}  // namespace sidis::host
