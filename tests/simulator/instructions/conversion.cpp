#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "tests/simulator/instructions/lanewise.hpp"
#include "tests/simulator/ptx/syntax.hpp"

namespace sidis::simulator {
namespace {

/// Rounds towards zero and clamps. A NaN gives the highest bit alone, unless a float becomes 32 bits or
/// fewer.
template <class Integer, class Real>
Integer clamped_integer(Real value) {
    using Limits = std::numeric_limits<Integer>;
    constexpr auto lowest = static_cast<Real>(Limits::min()), highest = static_cast<Real>(Limits::max());
    constexpr auto of_nan = static_cast<Integer>(
        sizeof(Real) == 8 || sizeof(Integer) == 8 ? u64{1} << (bits_in<Integer> - 1) : 0);
    auto const inside = static_cast<Integer>(value > lowest && value < highest ? value : 0);
    return std::isnan(value)  ? of_nan
           : value >= highest ? Limits::max()
           : value <= lowest  ? Limits::min()
                              : inside;
}

/// Between two integers, the narrower type decides the result.
template <class T>
void add_integer_conversions(InstructionTable& table) {
    Handler const through = vectorised([](T a) { return a; });
    for (auto const other : split("s8 u8 s16 u16 s32 u32 s64 u64", " ")) {
        if (bytes_of_type(other) >= sizeof(T))
            table.add(fmt::format("cvt.{}.{}", type_name<T>(), other), through);
        if (bytes_of_type(other) > sizeof(T))
            table.add(fmt::format("cvt.{}.{}", other, type_name<T>()), through);
    }
}

template <class Integer, class Real>
void add_mixed_conversions(InstructionTable& table) {
    auto const types = type_name<Integer>() + "." + type_name<Real>();
    auto const to_real = [](Integer a) { return static_cast<Real>(a); };
    auto const truncate = [](Real a) { return clamped_integer<Integer>(a); };
    if constexpr (sizeof(Real) == 8 && sizeof(Integer) >= 4) {
        table.add("cvt.rn.f64", type_name<Integer>(), vectorised(to_real));
        table.add("cvt.rzi", types, vectorised(truncate));
    } else {
        table.add("cvt.rn." + type_name<Real>(), type_name<Integer>(), scalar(to_real));
        table.add("cvt.rzi", types, scalar(truncate));
    }
    table.add("cvt.rni", types, scalar([](Real a) { return clamped_integer<Integer>(std::nearbyint(a)); }));
    table.add("cvt.rmi", types, scalar([](Real a) { return clamped_integer<Integer>(std::floor(a)); }));
    table.add("cvt.rpi", types, scalar([](Real a) { return clamped_integer<Integer>(std::ceil(a)); }));
}

template <class Real>
void add_roundings(InstructionTable& table) {
    auto const types = type_name<Real>() + "." + type_name<Real>();
    table.add("cvt.rzi", types, vectorised([](Real a) { return std::trunc(a); }));
    table.add("cvt.rni", types, vectorised([](Real a) { return std::nearbyint(a); }));
    table.add("cvt.rmi", types, vectorised([](Real a) { return std::floor(a); }));
    table.add("cvt.rpi", types, vectorised([](Real a) { return std::ceil(a); }));
}

template <class... Integers>
void add_conversions_of(InstructionTable& table) {
    (add_integer_conversions<Integers>(table), ...);
    (add_mixed_conversions<Integers, f32>(table), ...);
    (add_mixed_conversions<Integers, f64>(table), ...);
}

template <Space space>
void add_address_conversions(InstructionTable& table, std::string const& name) {
    table.add("cvta." + name, "u64", vectorised([](u32 address) { return generic_base(space) + address; }));
    table.add("cvta.to." + name, "u64",
              vectorised([](u64 address) { return address - generic_base(space); }));
}

}  // namespace

void add_conversion_rows(InstructionTable& table) {
    add_conversions_of<s8, u8, s16, u16, s32, u32, s64, u64>(table);
    add_roundings<f32>(table);
    add_roundings<f64>(table);
    table.add("cvt.f64.f32", vectorised([](f32 a) { return f64{a}; }));
    table.add("cvt.rn.f32.f64", vectorised([](f64 a) { return static_cast<f32>(a); }));

    table.add("cvta.global cvta.to.global cvta.const cvta.to.const", "u64",
              vectorised([](u64 address) { return address; }));
    add_address_conversions<Space::shared>(table, "shared");
    add_address_conversions<Space::local>(table, "local");
    add_address_conversions<Space::parameter>(table, "param");
}

}  // namespace sidis::simulator
