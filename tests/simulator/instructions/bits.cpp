// Moves, logic, shifts and bit fields, as NVIDIA's "Parallel Thread Execution ISA" defines them.
#include <algorithm>

#include "tests/simulator/instructions/lanewise.hpp"

namespace sidis::simulator {
namespace {

constexpr u32 no_bit = ~u32{0};

u64 low_bits(u32 count) { return count >= 64 ? ~u64{0} : (u64{1} << count) - 1; }

template <class T>
T shifted_right(T value, u32 count) {
    if constexpr (std::is_signed_v<T>)
        return static_cast<T>(s64{value} >> std::min<u64>(count, 63));
    else
        return static_cast<T>(u64{value} >> (count & 63) & (count > 63 ? 0 : ~u64{0}));
}

template <class T>
T reversed_bits(T value) {
    T reversed = 0;
    for (u32 bit = 0; bit < bits_in<T>; ++bit) reversed = reversed << 1 | (value >> bit & 1);
    return reversed;
}

/// The place of the highest bit that is no sign bit.
template <class T>
u32 highest_bit(T value) {
    if constexpr (std::is_signed_v<T>) value = value < 0 ? ~value : value;
    return static_cast<u32>(std::bit_width(static_cast<u64>(value))) - 1;
}

template <class T>
u64 extracted_field(T value, u8 place, u8 length) {
    if (length == 0) return 0;
    u64 const field = to_bits(shifted_right(value, place)) & low_bits(length);
    bool const negative = std::is_signed_v<T> && (shifted_right(value, place + length - 1) & 1) != 0;
    return negative ? field | ~low_bits(length) : field;
}

u64 inserted_field(u64 field, u64 value, u8 place, u8 length) {
    if (place > 63) return value;
    u64 const mask = low_bits(length) << place;
    return (value & ~mask) | (field << place & mask);
}

/// The place of the nth set bit from `base` on, downwards if n is negative.
u32 nth_set_bit(u32 mask, u32 base, s32 n) {
    if (n == 0) return has_lane(mask, base & 31) ? base : no_bit;
    s32 const step = n > 0 ? 1 : -1;
    for (u32 place = base; place < 32; place += step)
        if (has_lane(mask, place) && (n -= step) == 0) return place;
    return no_bit;
}

u64 joined(u32 low, u32 high) { return u64{high} << 32 | low; }

u32 permuted_bytes(u32 low, u32 high, u32 selectors) {
    u32 result = 0;
    for (u32 i = 0; i < 4; ++i, selectors >>= 4) {
        auto const byte = static_cast<u32>(joined(low, high) >> 8 * (selectors & 7) & 0xFF);
        result |= (selectors & 8 ? (byte >> 7) * 0xFF : byte) << 8 * i;
    }
    return result;
}

u32 by_truth_table(u32 a, u32 b, u32 c, u32 table) {
    u32 result = 0;
    for (u32 row = 0; row < 8; ++row)
        if (has_lane(table, row)) result |= (row & 4 ? a : ~a) & (row & 2 ? b : ~b) & (row & 1 ? c : ~c);
    return result;
}

template <class Piece, std::size_t pieces>
void unpack(Warp& warp, Instruction const& instruction, Mask mask) {
    u64 const* const whole = warp[instruction.in[0]].data();
    for (std::size_t i = 0; i < pieces; ++i)
        write_lanes(warp[instruction.out[i]], mask,
                    [=](u64 lane) { return whole[lane] >> i * bits_in<Piece>; });
}

template <class T>
void add_rows_of_bits(InstructionTable& table) {
    auto const types = type_names<T>();
    table.add("shr", types, vectorised([](T a, u32 count) { return shifted_right(a, count); }));
    table.add("bfe", types,
              scalar([](T a, u8 place, u8 length) { return extracted_field(a, place, length); }));
    table.add("bfind", types, scalar([](T a) { return highest_bit(a); }));
    table.add("bfind.shiftamt", types, scalar([](T a) {
                  return highest_bit(a) == no_bit ? no_bit : bits_in<T> - 1 - highest_bit(a);
              }));
    if constexpr (std::is_unsigned_v<T>) {
        table.add("popc", types, scalar([](T a) { return std::popcount(a); }));
        table.add("clz", types, scalar([](T a) { return std::countl_zero(a); }));
        table.add("brev", types, scalar([](T a) { return reversed_bits(a); }));
        table.add("cnot", types, scalar([](T a) { return a == 0; }));
    }
}

void add_move_rows(InstructionTable& table) {
    table.add("mov", vectorised([](u64 a) { return a; }));
    table.add("selp", "b16 s16 u16 b32 s32 u32 f32 b64 s64 u64 f64",
              vectorised([](u64 a, u64 b, u64 first) { return first & 1 ? a : b; }));
    table.add("pack.v2.b64", vectorised([](u64 low, u64 high) { return high << 32 | (low & 0xFFFFFFFF); }));
    table.add("pack.v2.b32", scalar([](u16 low, u16 high) { return u32{high} << 16 | low; }));
    table.add("pack.v4.b64",
              scalar([](u16 a, u16 b, u16 c, u16 d) { return joined(u32{b} << 16 | a, u32{d} << 16 | c); }));
    table.add("unpack.v2.b64", VectorLevels<unpack<u32, 2>>::best());
    table.add("unpack.v2.b32", unpack<u16, 2>);
    table.add("unpack.v4.b64", unpack<u16, 4>);
}

}  // namespace

void add_bit_rows(InstructionTable& table) {
    add_move_rows(table);
    constexpr std::string_view all = "pred b16 b32 b64";
    table.add("and", all, vectorised([](u64 a, u64 b) { return a & b; }));
    table.add("or", all, vectorised([](u64 a, u64 b) { return a | b; }));
    table.add("xor", all, vectorised([](u64 a, u64 b) { return a ^ b; }));
    table.add("not", all, vectorised([](u64 a) { return ~a; }));
    table.add("shl", all, vectorised([](u64 a, u64 count) {
                  return a << (count & 63) & (count & 0xFFFFFFC0 ? 0 : ~u64{0});
              }));
    table.add("bfi", all, scalar([](u64 field, u64 a, u8 place, u8 length) {
                  return inserted_field(field, a, place, length);
              }));
    table.add("fns.b32", scalar([](u32 mask, u32 base, s32 n) { return nth_set_bit(mask, base, n); }));
    table.add("prmt.b32",
              scalar([](u32 a, u32 b, u32 selectors) { return permuted_bytes(a, b, selectors); }));
    table.add("lop3.b32",
              scalar([](u32 a, u32 b, u32 c, u32 rows) { return by_truth_table(a, b, c, rows); }));
    table.add("shf.l.wrap.b32", scalar([](u32 a, u32 b, u32 n) { return joined(a, b) << (n & 31) >> 32; }));
    table.add("shf.r.wrap.b32", scalar([](u32 a, u32 b, u32 n) { return joined(a, b) >> (n & 31); }));
    table.add("shf.l.clamp.b32",
              scalar([](u32 a, u32 b, u32 n) { return joined(a, b) << std::min(n, 32U) >> 32; }));
    table.add("shf.r.clamp.b32",
              scalar([](u32 a, u32 b, u32 n) { return joined(a, b) >> std::min(n, 32U); }));

    add_rows_of_bits<s16>(table);
    add_rows_of_bits<u16>(table);
    add_rows_of_bits<s32>(table);
    add_rows_of_bits<u32>(table);
    add_rows_of_bits<s64>(table);
    add_rows_of_bits<u64>(table);
}

}  // namespace sidis::simulator
