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
        /// Brings what `add` will read into this core's cache, if other work has pushed it out.
        void prefetch() const;
        std::span<char const> bytes() const { return bytes_; }

    private:
        friend SplitChecksum;

        std::span<char const> bytes_;
        /// Of the stripes that begin in the piece and end before its last byte, by their kilobyte.
        std::vector<Lanes> sums_;
        std::size_t ended_ = 0;  ///< How many of those end their kilobyte: all, or all but the last.
    };

    SplitChecksum();

    /// Gives each checksum the piece that comes next. A step must wait for the one before, so several take
    /// less time together than one after the other.
    static void add_each(std::span<SplitChecksum> checksums, std::span<Piece const> pieces);
    void add(Piece const& piece) { add_each({this, 1}, {&piece, 1}); }
    /// Only its first `count` bytes.
    void add(Piece piece, std::size_t count);
    void add(std::span<char const> bytes);
    std::uint64_t value() const;

private:
    static constexpr std::size_t STRIPE = 64, LONGEST_SHORT_STREAM = 240;

    void finish_stripe(std::span<char const> next);
    void remember(std::span<char const> bytes);

    /// XXH3 treats its last stripe apart, so one is summed only when more follows.
    Lanes lanes_;
    std::array<char, STRIPE> last_{};
    std::uint64_t size_ = 0;
    std::array<char, LONGEST_SHORT_STREAM> first_{};  ///< A short stream has a formula of its own.
};

template <class T>
std::span<char const> as_chars(std::span<T const> values) {
    return {reinterpret_cast<char const*>(values.data()), values.size_bytes()};
}

}  // namespace sidis::host
