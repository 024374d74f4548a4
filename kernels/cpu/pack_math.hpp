#pragma once

#include <bit>
#include <limits>
#include <numbers>

#include "kernels/cpu/pack.hpp"

// Elementary functions of a pack. Unlike xsimd's they work on all its registers at once and skip the special
// cases that no formula meets. They are called, not inlined, so that they stay in the processor's cache of
// decoded instructions. Errors are in units of the result's last place (ulp), and NaN always gives NaN.
namespace sidis::kernels::SIDIS_ISA {
namespace {

/// `Count` terms from number `First` on, over x^First. `powers` are x, x^2, x^4 and so on.
template <int First, int Count, double (*coefficient)(int)>
SIDIS_HD Register some_terms(Register const* powers) {
    if constexpr (Count == 1) {
        constexpr double value = coefficient(First);
        return value;
    } else {
        constexpr int level = std::bit_width(Count - 1U) - 1, lower = 1 << level;
        return some_terms<First, lower, coefficient>(powers).data +
               powers[level].data * some_terms<First + lower, Count - lower, coefficient>(powers).data;
    }
}

/// The sum of coefficient(n) x^n for n < Terms. Estrin's scheme keeps the chain of dependent steps short.
template <int Terms, double (*coefficient)(int)>
SIDIS_HD Pack power_series(Pack const& x) {
    static_assert(Terms <= 16);
    Pack sum;
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i) {
        Register const second = x.r[i] * x.r[i], fourth = second * second;
        Register const powers[] = {x.r[i], second, fourth, fourth * fourth};
        sum.r[i] = some_terms<0, Terms, coefficient>(powers);
    }
    return sum;
}

constexpr double inverse_factorial(int n) { return n == 0 ? 1 : inverse_factorial(n - 1) / n; }
constexpr double alternating(int n) { return n % 2 == 0 ? 1 : -1; }
constexpr double atanh_term(int n) { return 2.0 / (2 * n + 1); }
constexpr double atan_term(int n) { return alternating(n) / (2 * n + 1); }
constexpr double sine_term(int n) { return alternating(n) * inverse_factorial(2 * n + 1); }
constexpr double cosine_term(int n) { return alternating(n) * inverse_factorial(2 * n); }

/// Adding this rounds to a whole number, which the sum then holds in its lowest bits.
inline constexpr double rounding_shift = 0x1.8p52;
inline constexpr int mantissa_bits = 52;
inline constexpr std::uint64_t exponent_bias = 1023;

#ifdef __AVX512F__
/// For the mantissas in each sixteenth of [1, 2): the inverse of their middle, and its logarithm.
struct LogTable {
    alignas(64) double inverse[16]{}, minus_log_inverse[16]{};

    constexpr LogTable() {
        for (int i = 0; i < 16; ++i) {
            inverse[i] = 1 / (1 + (i + 0.5) / 16);
            long double const s = (1.0L - inverse[i]) / (1.0L + inverse[i]);
            long double sum = 0;
            for (int n = 20; n >= 0; --n) sum = sum * s * s + 2.0L / (2 * n + 1);
            minus_log_inverse[i] = static_cast<double>(s * sum);
        }
    }
};

constexpr double log_term(int n) { return alternating(n) / (n + 1); }

/// Good to 2 ulp, but only to 2.2e-16 where the result is under 1/2 in size. Not finite unless x > 0.
SIDIS_HD_CALL inline Pack log(Pack const& x) {
    static constexpr LogTable table;
    Pack rest, coarse;
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i) {
        Register const mantissa = _mm512_getmant_pd(x.r[i], _MM_MANT_NORM_1_2, _MM_MANT_SIGN_nan);
        auto const look_up =
            [&, index = __m512i(bits_of(mantissa) >> (mantissa_bits - 4))](double const* values) {
                return Register(
                    _mm512_permutex2var_pd(_mm512_load_pd(values), index, _mm512_load_pd(values + 8)));
            };
        rest.r[i] = mantissa * look_up(table.inverse) - 1.0;
        coarse.r[i] =
            Register(_mm512_getexp_pd(x.r[i])) * std::numbers::ln2 + look_up(table.minus_log_inverse);
    }
    return coarse + rest * power_series<9, log_term>(rest);
}
#else
/// Good to 5 ulp for normal numbers, and levels off beyond them. NaN unless x > 0.
SIDIS_HD_CALL inline Pack log(Pack const& x) {
    // x = m 2^e with m within sqrt(2) of 1, and ln m = 2 atanh((m - 1)/(m + 1)).
    constexpr auto least_mantissa = __builtin_bit_cast(std::uint64_t, std::numbers::sqrt2 / 2);
    constexpr std::uint64_t one = exponent_bias << mantissa_bits;
    Pack m, e;
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i) {
        Words const shifted = bits_of(x.r[i]) + (one - least_mantissa);
        m.r[i] = from_bits((shifted & ((std::uint64_t{1} << mantissa_bits) - 1)) + least_mantissa);
        e.r[i] = from_bits((shifted >> mantissa_bits) | two_to_52_bits) - (two_to_52 + exponent_bias);
    }
    Pack const s = (m - 1) / (m + 1);
    Pack const value = e * std::numbers::ln2 + s * power_series<10, atanh_term>(s * s);
    return select(x > 0, value, std::numeric_limits<double>::quiet_NaN());
}
#endif

/// Good to 4 ulp. Levels off beyond |x| = 700.
SIDIS_HD_CALL inline Pack exp(Pack const& x) {
    constexpr double ln2_high = 0x1.62e42feep-1, ln2_low = 0x1.a39ef35793c76p-33;
    Pack const bounded = max(-700, min(700, x));
    Pack power = bounded * std::numbers::log2e + (rounding_shift + exponent_bias);
    Pack const n = power - (rounding_shift + exponent_bias);
    SIDIS_UNROLL
    for (Register& each : power.r) each = from_bits(bits_of(each) << mantissa_bits);
    return power * power_series<13, inverse_factorial>(bounded - n * ln2_high - n * ln2_low);
}

/// For |angle| under 10^5, good to 3 ulp, or to 5e-20 next to a zero other than 0.
SIDIS_HD_CALL inline Angle<Pack> sin_cos(Pack const& angle) {
    constexpr double half_pi_high = 0x1.921fb544p0, half_pi_low = 0x1.0b4611a626331p-34;
    Pack const quadrant = angle * (2 / std::numbers::pi) + rounding_shift;
    Pack const n = quadrant - rounding_shift;
    Pack const rest = angle - n * half_pi_high - n * half_pi_low, rest_sq = rest * rest;
    Pack const sine = rest * power_series<8, sine_term>(rest_sq),
               cosine = power_series<9, cosine_term>(rest_sq);
    Angle<Pack> result;
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i) {
        constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
        Words const turns = bits_of(quadrant.r[i]), s = bits_of(sine.r[i]), c = bits_of(cosine.r[i]);
        Words const exchange = (s ^ c) & -(turns & 1U);
        result.sin.r[i] = from_bits(s ^ exchange ^ ((turns << 62U) & sign));
        result.cos.r[i] = from_bits(c ^ exchange ^ (((turns + 1) << 62U) & sign));
    }
    return result;
}

/// Good to 7 ulp. NaN at the origin, and pi for y = -0 and x < 0.
SIDIS_HD_CALL inline Pack atan2(Pack const& y, Pack const& x) {
    using std::numbers::pi;
    // Fold into the first octant, then turn back by 0, pi/8 or pi/4, whichever is nearest.
    constexpr double tan_pi_16 = 0.19891236737965800, tan_3_pi_16 = 0.66817863791929891;
    Pack const across = min(abs(x), abs(y)), along = max(abs(y), abs(x));  // in this order, either NaN stays
    PackMask const middle = across > tan_pi_16 * along, high = across > tan_3_pi_16 * along;
    Pack const tangent = select(high, 1.0, select(middle, std::numbers::sqrt2 - 1, 0.0));
    Pack const rest = (across - tangent * along) / (along + tangent * across);
    Pack angle =
        select(high, pi / 4, select(middle, pi / 8, 0.0)) + rest * power_series<11, atan_term>(rest * rest);
    angle = select(abs(y) > abs(x), pi / 2 - angle, angle);
    angle = select(x < 0, pi - angle, angle);
    return select(y < 0, -angle, angle);
}

}  // namespace
}  // namespace sidis::kernels::SIDIS_ISA
