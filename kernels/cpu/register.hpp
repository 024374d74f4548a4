#pragma once

#include <cstdint>
#include <utility>
#include <xsimd/xsimd.hpp>

#include "kernels/math/scalar.hpp"

// One SIMD register of the instruction set that this file is compiled for, and the operations on it that
// xsimd lacks. The unnamed namespace of the pack headers makes every formula on packs local to the file that
// includes them, so no symbol is shared between sets, and a call saves only the registers it must.
namespace sidis::kernels::SIDIS_ISA {
namespace {

#if defined(__AVX512F__)
using Register = xsimd::batch<double, xsimd::avx512f>;
#elif defined(__AVX2__)
using Register = xsimd::batch<double, xsimd::avx2>;
#else
using Register = xsimd::batch<double>;
#endif
using RegisterMask = Register::batch_bool_type;
inline constexpr int register_width = Register::size;

using Words [[gnu::vector_size(sizeof(Register))]] = std::uint64_t;

SIDIS_HD Words bits_of(Register value) { return __builtin_bit_cast(Words, value); }
SIDIS_HD Register from_bits(Words words) { return __builtin_bit_cast(Register, words); }

// A whole number under 2^52 is the mantissa of its sum with 2^52.
inline constexpr double two_to_52 = 0x1p52;
inline constexpr std::uint64_t two_to_52_bits = 0x4330000000000000;

SIDIS_HD Words to_words(Register whole) { return bits_of(whole + two_to_52) ^ two_to_52_bits; }

/// `uniform_from` for the low halves. As the mantissa of 2^20, a word counts in steps of 2^-32.
SIDIS_HD Register uniform_from_words(Words words) {
    constexpr auto base = __builtin_bit_cast(std::uint64_t, 0x1p20);
    return from_bits((words & 0xFFFFFFFFU) | base) - (0x1p20 - 0x1p-33);
}

// Both give b if either is NaN, which xsimd does not promise.
#if defined(__AVX512F__)
SIDIS_HD Register minimum(Register a, Register b) { return _mm512_min_pd(a, b); }
SIDIS_HD Register maximum(Register a, Register b) { return _mm512_max_pd(a, b); }
#elif defined(__AVX2__)
SIDIS_HD Register minimum(Register a, Register b) { return _mm256_min_pd(a, b); }
SIDIS_HD Register maximum(Register a, Register b) { return _mm256_max_pd(a, b); }
#else
SIDIS_HD Register minimum(Register a, Register b) { return xsimd::select(a < b, a, b); }
SIDIS_HD Register maximum(Register a, Register b) { return xsimd::select(a > b, a, b); }
#endif

#if defined(__AVX512F__)

// Newton steps from an estimate take a quarter of the time of the divider.

/// Finite for a zero of either sign.
SIDIS_HD Register rough_inverse_root(Register x) {
    return _mm512_mask_rsqrt14_pd(Register(1e170), _mm512_cmpneq_pd_mask(x, Register(0.0)), x);
}
/// Good to an ulp. NaN for infinity.
SIDIS_HD Register square_root(Register x) {
    Register const inverse = rough_inverse_root(x);
    Register root = x * inverse, half_inverse = 0.5 * inverse;
    Register const error = 0.5 - root * half_inverse;
    root = root + root * error;
    half_inverse = half_inverse + half_inverse * error;
    return root + (x - root * root) * half_inverse;
}
/// Good to 1.5 ulp. NaN for infinity.
SIDIS_HD Root<Register> root_of(Register x) {
    Register const inverse = rough_inverse_root(x);
    Register const root = x * inverse;
    Register const error = 1.0 - root * inverse;
    Register const step = error * error * (0.375 + 0.3125 * error) + 0.5 * error;
    return {root + root * step, inverse + inverse * step};
}
/// Good to 2.5 ulp while b and 1/b are normal numbers. NaN if b is 0 or infinity.
SIDIS_HD Register divide(Register a, Register b) {
    Register const estimate = _mm512_rcp14_pd(b);
    Register const error = 1.0 - b * estimate;
    Register const better = estimate + estimate * error;
    return a * (better + better * (error * error));
}
SIDIS_HD Words multiply_low(Words a, Words b) { return Words(_mm512_mul_epu32(__m512i(a), __m512i(b))); }
/// Appends the chosen lanes; may write a whole register.
SIDIS_HD int compress(double* out, RegisterMask chosen, Register values) {
    _mm512_storeu_pd(out, _mm512_maskz_compress_pd(chosen, values));
    return __builtin_popcount(static_cast<__mmask8>(chosen));
}
SIDIS_HD void transpose(Register (&r)[register_width]) {
    SIDIS_UNROLL
    for (std::size_t i = 0; i < 8; i += 2) {
        Register const even = _mm512_unpacklo_pd(r[i], r[i + 1]);
        r[i + 1] = _mm512_unpackhi_pd(r[i], r[i + 1]);
        r[i] = even;
    }
    // Twice, the even and the odd quarters of two registers are put together.
    SIDIS_UNROLL
    for (std::size_t apart = 2; apart < 8; apart *= 2) {
        SIDIS_UNROLL
        for (std::size_t i = 0; i < 8; ++i) {
            if ((i & apart) != 0) continue;
            Register const even = _mm512_shuffle_f64x2(r[i], r[i + apart], 0x88);
            r[i + apart] = _mm512_shuffle_f64x2(r[i], r[i + apart], 0xDD);
            r[i] = even;
        }
    }
}

#else

SIDIS_HD Register square_root(Register x) { return xsimd::sqrt(x); }
SIDIS_HD Root<Register> root_of(Register x) {
    Register const root = xsimd::sqrt(x);
    return {root, 1.0 / root};
}
SIDIS_HD Register divide(Register a, Register b) { return a / b; }

SIDIS_HD Words multiply_low(Words a, Words b) {
#if defined(__AVX2__)
    return Words(_mm256_mul_epu32(__m256i(a), __m256i(b)));
#elif defined(__SSE2__)
    return Words(_mm_mul_epu32(__m128i(a), __m128i(b)));
#else
    return (a & 0xFFFFFFFFU) * b;
#endif
}

SIDIS_HD int compress(double* out, RegisterMask chosen, Register values) {
    double lanes[register_width];
    values.store_unaligned(lanes);
    auto const flags = __builtin_bit_cast(Words, chosen);
    int count = 0;
    SIDIS_UNROLL
    for (int i = 0; i < register_width; ++i) {
        out[count] = lanes[i];
        count += static_cast<int>(flags[i] & 1U);
    }
    return count;
}

SIDIS_HD void transpose(Register (&r)[register_width]) {
#if defined(__AVX2__)
    __m256d const low[] = {_mm256_unpacklo_pd(r[0], r[1]), _mm256_unpacklo_pd(r[2], r[3])};
    __m256d const high[] = {_mm256_unpackhi_pd(r[0], r[1]), _mm256_unpackhi_pd(r[2], r[3])};
    r[0] = _mm256_permute2f128_pd(low[0], low[1], 0x20);
    r[1] = _mm256_permute2f128_pd(high[0], high[1], 0x20);
    r[2] = _mm256_permute2f128_pd(low[0], low[1], 0x31);
    r[3] = _mm256_permute2f128_pd(high[0], high[1], 0x31);
#else
    double square[register_width][register_width];
    for (int i = 0; i < register_width; ++i) r[i].store_unaligned(square[i]);
    for (int i = 0; i < register_width; ++i) {
        double column[register_width];
        for (int j = 0; j < register_width; ++j) column[j] = square[j][i];
        r[i] = Register::load_unaligned(column);
    }
#endif
}

#endif

// The gather instructions are several times slower than separate loads on processors with the microcode
// against Downfall, and on AMD's.

template <int... Lane>
SIDIS_HD Register gather(double const* values, std::int32_t const* index,
                         std::integer_sequence<int, Lane...>) {
    return Register::register_type{values[index[Lane]]...};
}

/// values[index] and values[index + 1], with half the loads.
SIDIS_HD void gather_pair(double const* values, std::int32_t const* index, Register& first,
                          Register& second) {
#if defined(__AVX512F__)
    auto const four = [&](int lane) {
        __m512d pairs = _mm512_castpd128_pd512(_mm_loadu_pd(values + index[lane]));
        pairs = _mm512_insertf64x2(pairs, _mm_loadu_pd(values + index[lane + 2]), 1);
        pairs = _mm512_insertf64x2(pairs, _mm_loadu_pd(values + index[lane + 4]), 2);
        return _mm512_insertf64x2(pairs, _mm_loadu_pd(values + index[lane + 6]), 3);
    };
    __m512d const even = four(0), odd = four(1);
    first = _mm512_unpacklo_pd(even, odd);
    second = _mm512_unpackhi_pd(even, odd);
#elif defined(__AVX2__)
    __m256d const even = _mm256_loadu2_m128d(values + index[2], values + index[0]);
    __m256d const odd = _mm256_loadu2_m128d(values + index[3], values + index[1]);
    first = _mm256_unpacklo_pd(even, odd);
    second = _mm256_unpackhi_pd(even, odd);
#else
    first = gather(values, index, std::make_integer_sequence<int, register_width>());
    second = gather(values + 1, index, std::make_integer_sequence<int, register_width>());
#endif
}

}  // namespace
}  // namespace sidis::kernels::SIDIS_ISA
