#pragma once

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace sidis::host {

/// The bytes that the text of a number may change, which are more than it keeps.
inline constexpr std::size_t NUMBER_ROOM = 32;

/// The choice of digits is that of R. Giulietti, "The Schubfach way to render doubles" (2020). In this narrow
/// range its powers of ten fit 64 bits, so that one product is exact and no case needs further care.
namespace decimal {

inline constexpr unsigned MANTISSA_BITS = 52, POINT_BITS = 60;
inline constexpr std::uint64_t LEADING_BIT = std::uint64_t{1} << MANTISSA_BITS;
inline constexpr std::uint64_t FIXED_ONE = std::uint64_t{1} << POINT_BITS;
/// Sizes from 2^-9 to 2^16, where std::to_chars never writes an exponent.
inline constexpr int LEAST_BINADE = -9, BINADES = 25, EXPONENT_BIAS = 1023;
inline constexpr int MOST_DECIMALS = 19;

constexpr std::uint64_t integer_power(std::uint64_t base, int exponent) {
    return exponent == 0 ? 1 : base * integer_power(base, exponent - 1);
}

/// For the doubles between two powers of two, the decimal unit in which their spacing is from 1 to 10.
struct DecimalScale {
    std::uint64_t spacing;      ///< In that unit, times FIXED_ONE.
    std::uint64_t one;          ///< The number 1, in that unit.
    std::uint64_t to_decimals;  ///< That unit, in those of the last of MOST_DECIMALS.
    unsigned fraction_bits;     ///< Of the mantissa.
};

inline constexpr auto DECIMAL_SCALES = [] {
    std::array<DecimalScale, BINADES> scales{};
    for (int i = 0; i < BINADES; ++i) {
        unsigned const bits = MANTISSA_BITS - (LEAST_BINADE + i);
        int decimals = 0;
        while (integer_power(10, decimals) >> bits == 0) ++decimals;
        scales.at(i) = {integer_power(5, decimals) << (POINT_BITS + decimals - bits),
                        integer_power(10, decimals), integer_power(10, MOST_DECIMALS - decimals), bits};
    }
    return scales;
}();

/// Of the whole numbers that round to mantissa * spacing: the multiple of ten if there is one, else the
/// nearest.
inline std::uint64_t shortest_digits(std::uint64_t mantissa, std::uint64_t spacing) {
    auto const exact = static_cast<__uint128_t>(mantissa) * spacing;
    auto const whole = static_cast<std::uint64_t>(exact >> POINT_BITS);
    std::uint64_t const fraction = static_cast<std::uint64_t>(exact) % FIXED_ONE;
    std::uint64_t const nearest =
        whole + (fraction + whole % 2 > FIXED_ONE / 2 ? 1 : 0);  // a tie goes to even

    std::uint64_t const top = fraction + spacing / 2, ten = (whole + top / FIXED_ONE) / 10 * 10;
    std::uint64_t const below_top = top + (whole - ten) * FIXED_ONE;
    // A branch would be taken at random.
    return nearest + (ten - nearest) * static_cast<std::uint64_t>(below_top < spacing);
}

/// The text of 0000 to 9999, with the first character in the lowest byte.
inline constexpr auto FOUR_DIGITS = [] {
    static_assert(std::endian::native == std::endian::little);
    std::array<std::uint32_t, 10000> texts{};
    for (std::uint32_t i = 0; i < texts.size(); ++i)
        texts[i] = 0x30303030U | i / 1000 | i / 100 % 10 << 8U | i / 10 % 10 << 16U | i % 10 << 24U;
    return texts;
}();

/// Writes the point and the digits of fraction / 2^64, less the zeros at the end of MOST_DECIMALS.
inline char* write_decimals(char* out, std::uint64_t fraction) {
    auto const next_digits = [&fraction](std::uint64_t power_of_ten) {
        auto const product = static_cast<__uint128_t>(fraction) * power_of_ten;
        fraction = static_cast<std::uint64_t>(product);
        return FOUR_DIGITS[static_cast<std::size_t>(product >> 64U)];
    };
    std::array const fours = {next_digits(1000), next_digits(10000), next_digits(10000), next_digits(10000),
                              next_digits(10000)};
    std::uint64_t const middle = fours[1] | std::uint64_t{fours[2]} << 32U,
                        last = fours[3] | std::uint64_t{fours[4]} << 32U;
    std::memcpy(out, fours.data(), 4);
    std::memcpy(out + 4, &middle, 8);
    std::memcpy(out + 12, &last, 8);
    *out = '.';
    constexpr std::uint64_t zeros = 0x3030303030303030U;
    if (last != zeros) return out + 20 - static_cast<unsigned>(std::countl_zero(last ^ zeros)) / 8;
    char* end = out + 12;
    while (end[-1] == '0') --end;
    return end == out + 1 ? out : end;
}

/// The size of a number, rounded to its shortest digits.
struct Parts {
    static constexpr std::uint64_t OUT_OF_RANGE = ~std::uint64_t{0};

    std::uint64_t whole;
    std::uint64_t fraction;  ///< Times 2^64, and rounded up by less than the last of MOST_DECIMALS.
};

inline Parts parts_of(double number) {
    auto const bits = std::bit_cast<std::uint64_t>(number);
    std::uint64_t const binade = (bits >> MANTISSA_BITS) % 2048 - (EXPONENT_BIAS + LEAST_BINADE);
    std::uint64_t const mantissa = bits % LEADING_BIT + LEADING_BIT;
    // The doubles below a power of two are closer than those above it.
    if (binade >= BINADES || mantissa == LEADING_BIT) return {Parts::OUT_OF_RANGE, 0};

    DecimalScale const& scale = DECIMAL_SCALES[binade];
    std::uint64_t const whole = mantissa >> scale.fraction_bits;
    std::uint64_t const decimals =
        (shortest_digits(mantissa, scale.spacing) - whole * scale.one) * scale.to_decimals;
    // 2^64 / 10^19 is 1 + excess / 2^64, or 1.84. The sum is at most 1.55 above the exact product.
    constexpr auto excess =
        static_cast<std::uint64_t>(~__uint128_t{0} / integer_power(10, MOST_DECIMALS)) + 1;
    return {whole,
            decimals + static_cast<std::uint64_t>(static_cast<__uint128_t>(decimals) * excess >> 64U) + 1};
}

inline char* write_parts(char* out, double number, Parts parts) {
    if (parts.whole == Parts::OUT_OF_RANGE)
        return std::to_chars(out, out + NUMBER_ROOM - 1, number == 0 ? 0.0 : number).ptr;
    *out = '-';
    out += number < 0 ? 1 : 0;
    if (parts.whole < 10) {
        *out++ = static_cast<char>('0' + parts.whole);
    } else {
        out = std::to_chars(out, out + 5, parts.whole).ptr;
    }
    return write_decimals(out, parts.fraction);
}

}  // namespace decimal

/// Writes for each number a space and what std::to_chars does, the shortest text that reads back as that
/// number, and returns the end. It is several times quicker for sizes from 0.002 to 65536, and writes both
/// zeros as "0".
template <std::size_t N>
[[gnu::noinline, gnu::flatten]] char* write_shortest(char* out, std::array<double, N> const& numbers) {
    // A loop of its own lets the processor work on several numbers at once.
    std::array<decimal::Parts, N> parts;
    for (std::size_t i = 0; i < N; ++i) parts[i] = decimal::parts_of(numbers[i]);
    for (std::size_t i = 0; i < N; ++i) {
        *out++ = ' ';
        out = decimal::write_parts(out, numbers[i], parts[i]);
    }
    return out;
}

}  // namespace sidis::host
