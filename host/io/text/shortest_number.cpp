#include "host/io/text/shortest_number.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

// The choice of digits is that of R. Giulietti, "The Schubfach way to render doubles" (2020). In this narrow
// range its powers of ten fit 64 bits, so that one product is exact and no case needs further care.
namespace sidis::host {
namespace {

constexpr unsigned MANTISSA_BITS = 52, POINT_BITS = 60;
constexpr std::uint64_t LEADING_BIT = std::uint64_t{1} << MANTISSA_BITS;
constexpr std::uint64_t FIXED_ONE = std::uint64_t{1} << POINT_BITS;
/// Sizes from 2^-9 to 2^16, where std::to_chars never writes an exponent.
constexpr int LEAST_BINADE = -9, BINADES = 25, EXPONENT_BIAS = 1023;
constexpr int MOST_DECIMALS = 19;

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

constexpr auto DECIMAL_SCALES = [] {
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
std::uint64_t shortest_digits(std::uint64_t mantissa, std::uint64_t spacing) {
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
constexpr auto FOUR_DIGITS = [] {
    static_assert(std::endian::native == std::endian::little);
    std::array<std::uint32_t, 10000> texts{};
    for (std::uint32_t i = 0; i < texts.size(); ++i)
        texts[i] = 0x30303030U | i / 1000 | i / 100 % 10 << 8U | i / 10 % 10 << 16U | i % 10 << 24U;
    return texts;
}();

std::uint64_t eight_digits(std::uint32_t number) {
    return FOUR_DIGITS[number / 10000] | std::uint64_t{FOUR_DIGITS[number % 10000]} << 32U;
}

/// The point and MOST_DECIMALS digits, less the zeros at their end.
char* write_decimals(char* out, std::uint64_t decimals) {
    constexpr std::uint64_t eight = integer_power(10, 8), zeros = 0x3030303030303030U;
    std::uint64_t const upper = decimals / eight;
    std::uint64_t const middle = eight_digits(upper % eight), last = eight_digits(decimals % eight);
    std::memcpy(out, &FOUR_DIGITS[upper / eight], 4);
    std::memcpy(out + 4, &middle, 8);
    std::memcpy(out + 12, &last, 8);
    *out = '.';
    if (last != zeros) return out + 20 - static_cast<unsigned>(std::countl_zero(last ^ zeros)) / 8;
    char* end = out + 12;
    while (end[-1] == '0') --end;
    return decimals == 0 ? out : end;
}

}  // namespace

char* write_shortest(char* out, double number) {
    auto const bits = std::bit_cast<std::uint64_t>(number);
    std::uint64_t const binade = (bits >> MANTISSA_BITS) % 2048 - (EXPONENT_BIAS + LEAST_BINADE);
    std::uint64_t const mantissa = bits % LEADING_BIT + LEADING_BIT;
    // The doubles below a power of two are closer than those above it.
    if (binade >= BINADES || mantissa == LEADING_BIT)
        return std::to_chars(out, out + NUMBER_ROOM, number == 0 ? 0.0 : number).ptr;

    DecimalScale const& scale = DECIMAL_SCALES[binade];
    std::uint64_t const whole = mantissa >> scale.fraction_bits;
    *out = '-';
    out += bits >> 63U;
    if (whole < 10) {
        *out++ = static_cast<char>('0' + whole);
    } else {
        out = std::to_chars(out, out + 5, whole).ptr;
    }
    return write_decimals(out,
                          (shortest_digits(mantissa, scale.spacing) - whole * scale.one) * scale.to_decimals);
}

}  // namespace sidis::host
