#pragma once

#include <bit>
#include <type_traits>
#include <utility>

#include "tests/simulator/device/vector_levels.hpp"
#include "tests/simulator/device/warp.hpp"
#include "tests/simulator/instructions/table.hpp"

namespace sidis::simulator {

template <class T>
T from_bits(u64 bits) {
    if constexpr (std::is_same_v<T, f64>)
        return std::bit_cast<f64>(bits);
    else if constexpr (std::is_same_v<T, f32>)
        return std::bit_cast<f32>(static_cast<u32>(bits));
    else if constexpr (std::is_same_v<T, bool>)
        return (bits & 1) != 0;
    else
        return static_cast<T>(bits);
}

/// A signed number is extended with its sign, because a load or a conversion may write a wider register.
template <class T>
u64 to_bits(T value) {
    if constexpr (std::is_same_v<T, f64>)
        return std::bit_cast<u64>(value);
    else if constexpr (std::is_same_v<T, f32>)
        return std::bit_cast<u32>(value);
    else
        return static_cast<u64>(value);
}

/// Sets the active lanes to `value(lane)`. That is called for the idle lanes too, so that the loop is
/// vectorised.
template <class Value>
void write_lanes(Lanes& target, Mask mask, Value const& value) {
    u64* const lanes = target.data();
    if (mask == all_lanes) {
#pragma omp simd
        for (u64 lane = 0; lane < warp_size; ++lane) lanes[lane] = value(lane);
        return;
    }
#pragma omp simd
    for (u64 lane = 0; lane < warp_size; ++lane) lanes[lane] = blend(mask, lane, value(lane), lanes[lane]);
}

/// Applies a formula in each lane. The types of its parameters say how the operands are read.
template <class Formula, class Call = decltype(&Formula::operator())>
struct Lanewise;

template <class Formula, class Result, class... Operands>
struct Lanewise<Formula, Result (Formula::*)(Operands...) const> {
    template <std::size_t... i>
    static auto in_lane(Warp const& warp, Instruction const& instruction, std::index_sequence<i...>) {
        return [... inputs = warp[instruction.in[i]].data()](u64 lane) {
            return to_bits(Formula{}(from_bits<Operands>(inputs[lane])...));
        };
    }

    static void all_at_once(Warp& warp, Instruction const& instruction, Mask mask) {
        write_lanes(warp[instruction.out[0]], mask,
                    in_lane(warp, instruction, std::index_sequence_for<Operands...>{}));
    }

    static void one_by_one(Warp& warp, Instruction const& instruction, Mask mask) {
        auto const value = in_lane(warp, instruction, std::index_sequence_for<Operands...>{});
        for_each_lane(mask, [&](u32 lane) { warp[instruction.out[0]][lane] = value(lane); });
    }
};

/// The handler of a common instruction. The formula must bear any operands, since idle lanes hold anything.
template <class Formula>
Handler vectorised(Formula) {
    return VectorLevels<Lanewise<Formula>::all_at_once>::best();
}

/// The handler of a rare instruction, which is quicker to compile.
template <class Formula>
Handler scalar(Formula) {
    return Lanewise<Formula>::one_by_one;
}

template <class T>
constexpr u32 bits_in = 8 * sizeof(T);

/// PTX's name of a type.
template <class T>
std::string type_name() {
    return (std::is_floating_point_v<T> ? "f" : std::is_signed_v<T> ? "s" : "u") + std::to_string(bits_in<T>);
}

/// For an unsigned type, also the name of the untyped bits of its size.
template <class T>
std::string type_names() {
    return type_name<T>() + (std::is_unsigned_v<T> ? " b" + std::to_string(bits_in<T>) : "");
}

}  // namespace sidis::simulator
