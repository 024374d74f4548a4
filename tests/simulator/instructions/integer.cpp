#include <algorithm>

#include "tests/simulator/instructions/lanewise.hpp"

namespace sidis::simulator {
namespace {

/// Holds the whole product of two T.
template <class T>
using Wide =
    std::conditional_t<sizeof(T) == 8, std::conditional_t<std::is_signed_v<T>, __int128_t, __uint128_t>,
                       std::conditional_t<std::is_signed_v<T>, s64, u64>>;

/// A sum in extended precision. The formula gives it with the carry, or the borrow, above the bits of T.
template <class T, class Formula, bool reads_carry, bool writes_carry>
void with_carry(Warp& warp, Instruction const& instruction, Mask mask) {
    for_each_lane(mask, [&](u32 lane) {
        auto const operand = [&](std::size_t i) {
            return Wide<T>{from_bits<T>(warp[instruction.in[i]][lane])};
        };
        Wide<T> const sum =
            Formula{}(operand(0), operand(1), operand(2), reads_carry && has_lane(warp.carries, lane));
        warp[instruction.out[0]][lane] = static_cast<T>(sum);
        if (writes_carry)
            warp.carries = (warp.carries & ~(Mask{1} << lane)) | Mask{sum >> bits_in<T> != 0} << lane;
    });
}

template <class T, class Formula>
void add_carry_rows(InstructionTable& table, std::string const& name, std::string const& half, Formula) {
    auto const type = type_name<T>() + (half == ".hi" ? "" : " " + type_name<std::make_signed_t<T>>());
    table.add(name + half + ".cc", type, with_carry<T, Formula, false, true>);
    table.add(name + "c" + half, type, with_carry<T, Formula, true, false>);
    table.add(name + "c" + half + ".cc", type, with_carry<T, Formula, true, true>);
}

template <class T>
void add_extended_rows(InstructionTable& table) {
    using W = Wide<T>;
    add_carry_rows<T>(table, "add", "", [](W a, W b, W, W carry) { return a + b + carry; });
    add_carry_rows<T>(table, "sub", "", [](W a, W b, W, W borrow) { return a - b - borrow; });
    add_carry_rows<T>(table, "mad", ".lo",
                      [](W a, W b, W c, W carry) { return static_cast<T>(a * b) + c + carry; });
    add_carry_rows<T>(table, "mad", ".hi",
                      [](W a, W b, W c, W carry) { return (a * b >> bits_in<T>)+c + carry; });
}

template <class T>
void add_rows_of_integer(InstructionTable& table) {
    auto const type = type_name<T>();
    table.add("min", type, scalar([](T a, T b) { return std::min(a, b); }));
    table.add("max", type, scalar([](T a, T b) { return std::max(a, b); }));
    table.add("abs", type, scalar([](T a) { return a > 0 ? to_bits(a) : -to_bits(a); }));
    table.add("div", type, scalar([](T a, T b) { return static_cast<T>(b == 0 ? -1 : Wide<T>{a} / b); }));
    table.add("rem", type, scalar([](T a, T b) { return static_cast<T>(b == 0 ? -1 : Wide<T>{a} % b); }));
    table.add("mul.hi", type,
              vectorised([](T a, T b) { return static_cast<T>(Wide<T>{a} * b >> bits_in<T>); }));
    table.add("mad.hi", type,
              scalar([](T a, T b, u64 c) { return static_cast<u64>(Wide<T>{a} * b >> bits_in<T>) + c; }));
    if constexpr (sizeof(T) < 8) {
        table.add("mul.wide", type, vectorised([](T a, T b) { return Wide<T>{a} * b; }));
        table.add("mad.wide", type, scalar([](T a, T b, u64 c) { return to_bits(Wide<T>{a} * b) + c; }));
    }
}

}  // namespace

void add_integer_rows(InstructionTable& table) {
    // The low bits of these results depend only on the low bits of the operands, so one row serves many
    // types.
    constexpr std::string_view narrow = "s16 u16 s32 u32", wide = "s64 u64", all = "s16 u16 s32 u32 s64 u64";
    table.add("add", all, vectorised([](u64 a, u64 b) { return a + b; }));
    table.add("sub", all, vectorised([](u64 a, u64 b) { return a - b; }));
    table.add("neg", all, vectorised([](u64 a) { return -a; }));
    table.add("mul.lo", narrow, vectorised([](u32 a, u32 b) { return u64{a} * b; }));
    table.add("mul.lo", wide, vectorised([](u64 a, u64 b) { return a * b; }));
    table.add("mad.lo", all, vectorised([](u64 a, u64 b, u64 c) { return a * b + c; }));

    add_rows_of_integer<s16>(table);
    add_rows_of_integer<u16>(table);
    add_rows_of_integer<s32>(table);
    add_rows_of_integer<u32>(table);
    add_rows_of_integer<s64>(table);
    add_rows_of_integer<u64>(table);
    add_extended_rows<u32>(table);
    add_extended_rows<u64>(table);
}

}  // namespace sidis::simulator
