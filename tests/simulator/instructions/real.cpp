#include <cmath>

#include "tests/simulator/instructions/lanewise.hpp"

namespace sidis::simulator {
namespace {

/// The approximations of doubles read and write only the upper 32 bits.
f64 upper_half(f64 value) { return from_bits<f64>(to_bits(value) & 0xFFFFFFFF00000000); }

/// A NaN gives way to the other operand, and -0 is less than +0.
template <class T>
T real_minimum(T a, T b) {
    T const lesser = a < b || std::isnan(b) ? a : b;
    return a == b ? from_bits<T>(to_bits(a) | to_bits(b)) : lesser;
}

template <class T>
void add_rows_of_real(InstructionTable& table) {
    auto const type = type_name<T>();
    table.add("add add.rn", type, vectorised([](T a, T b) { return a + b; }));
    table.add("sub sub.rn", type, vectorised([](T a, T b) { return a - b; }));
    table.add("mul mul.rn", type, vectorised([](T a, T b) { return a * b; }));
    table.add("fma.rn mad.rn", type, vectorised([](T a, T b, T c) { return std::fma(a, b, c); }));
    table.add("div.rn", type, vectorised([](T a, T b) { return a / b; }));
    table.add("rcp.rn", type, vectorised([](T a) { return 1 / a; }));
    table.add("sqrt.rn", type, vectorised([](T a) { return std::sqrt(a); }));
    table.add("abs", type, vectorised([](T a) { return std::abs(a); }));
    table.add("neg", type, vectorised([](T a) { return -a; }));
    table.add("copysign", type, vectorised([](T sign, T a) { return std::copysign(a, sign); }));
    table.add("min", type, vectorised([](T a, T b) { return real_minimum(a, b); }));
    table.add("max", type, vectorised([](T a, T b) { return -real_minimum(-a, -b); }));
    table.add("rsqrt.approx", type, scalar([](T a) { return 1 / std::sqrt(a); }));
    table.add("testp.finite", type, scalar([](T a) { return std::isfinite(a); }));
    table.add("testp.infinite", type, scalar([](T a) { return std::isinf(a); }));
    table.add("testp.notanumber", type, scalar([](T a) { return std::isnan(a); }));
}

}  // namespace

void add_real_rows(InstructionTable& table) {
    add_rows_of_real<f32>(table);
    add_rows_of_real<f64>(table);
    table.add("rcp.approx.ftz.f64", vectorised([](f64 a) { return upper_half(1 / upper_half(a)); }));
    table.add("rsqrt.approx.ftz.f64",
              vectorised([](f64 a) { return upper_half(1 / std::sqrt(upper_half(a))); }));
    table.add("rcp.approx rcp.approx.ftz", "f32", scalar([](f32 a) { return 1 / a; }));
    table.add("ex2.approx ex2.approx.ftz", "f32", scalar([](f32 a) { return std::exp2(a); }));
    table.add("lg2.approx lg2.approx.ftz", "f32", scalar([](f32 a) { return std::log2(a); }));
    // What SIM_FUSE makes of a difference.
    table.add("a * b - c", vectorised([](f64 a, f64 b, f64 c) { return std::fma(a, b, -c); }));
    table.add("c - a * b", vectorised([](f64 a, f64 b, f64 c) { return std::fma(-a, b, c); }));
}

}  // namespace sidis::simulator
