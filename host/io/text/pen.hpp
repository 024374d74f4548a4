#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>

#include "host/io/text/shortest_number.hpp"

namespace sidis::host {

/// A short text that is made once and copied often. It is copied in whole words of 32 bytes.
class Phrase {
public:
    static constexpr std::size_t WORD = 32, CAPACITY = 6 * WORD;

    Phrase() = default;
    /// Throws std::length_error for more than CAPACITY characters.
    explicit Phrase(std::string_view text) : size_(text.size()) {
        if (size_ > CAPACITY) throw std::length_error("a phrase is too long");
        text.copy(text_.data(), size_);
    }

    char* copy_to(char* out) const {
        std::size_t const size = size_;
        std::memcpy(out, text_.data(), WORD);
        for (std::size_t done = WORD; done < size; done += WORD) std::memcpy(out + done, &text_[done], WORD);
        return out + size;
    }

protected:
    std::array<char, CAPACITY> text_{};
    std::size_t size_ = 0;
};

/// Writes into a buffer that has room for all that it is given, and for 32 bytes more. Each number gets a
/// space in front.
class Pen {
public:
    explicit Pen(char* start) : at_(start) {}

    template <class... Items>
    void write(Items const&... items) {
        (put(items), ...);
    }
    char* end() const { return at_; }

private:
    void put(Phrase const& phrase) { at_ = phrase.copy_to(at_); }
    void put(char letter) { *at_++ = letter; }
    template <std::size_t N>
    void put(std::array<double, N> const& numbers) {
        at_ = write_shortest(at_, numbers);
    }
    void put(int number) {
        put(' ');
        at_ = std::to_chars(at_, at_ + NUMBER_ROOM, number).ptr;
    }

    char* at_;
};

/// The text of N numbers that often are those of the event before.
template <std::size_t N>
class RepeatedNumbers : private Phrase {
public:
    static_assert(N * NUMBER_ROOM <= CAPACITY);

    Phrase const& of(std::array<double, N> const& numbers) {
        double change = 0;  // a sum needs one branch, where comparing needs two for each number
#pragma GCC unroll 8
        for (std::size_t i = 0; i < N; ++i) change += std::abs(numbers[i] - numbers_[i]);
        if (!(change <= 0)) {
            numbers_ = numbers;
            size_ = write_shortest(text_.data(), numbers) - text_.data();
        }
        return *this;
    }

private:
    std::array<double, N> numbers_{std::numeric_limits<double>::quiet_NaN()};
};

/// A number as a Pen writes it, without the space.
inline std::string shortest_text(double number) {
    std::array<char, NUMBER_ROOM> text{};
    return {text.data() + 1, write_shortest(text.data(), std::array{number})};
}

}  // namespace sidis::host
