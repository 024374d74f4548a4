#pragma once

#include "kernels/cpu/register.hpp"

// The number type of a CPU: several registers of points at once. One formula is a long chain of dependent
// operations, and independent registers fill the gaps in it.
namespace sidis::kernels::SIDIS_ISA {
namespace {

inline constexpr int pack_registers = SIDIS_PACK_REGISTERS;
inline constexpr int pack_width = pack_registers * register_width;

/// Builds a pack or a mask from an expression in the register's number i.
#define SIDIS_EACH_REGISTER(Type, expression)                            \
    Type result;                                                         \
    SIDIS_UNROLL                                                         \
    for (int i = 0; i < pack_registers; ++i) result.r[i] = (expression); \
    return result

struct PackMask {
    RegisterMask r[pack_registers];

    PackMask() = default;
    SIDIS_HD explicit PackMask(bool value) {
        for (RegisterMask& each : r) each = RegisterMask(value);
    }
};

struct Pack {
    Register r[pack_registers];

    Pack() = default;
    SIDIS_HD Pack(double value) {
        SIDIS_UNROLL
        for (Register& each : r) each = Register(value);
    }
    // Spelt out, because GCC would copy aggregates of packs in narrow pieces, or call memcpy.
    SIDIS_HD Pack(Pack const& other) { *this = other; }
    SIDIS_HD Pack& operator=(Pack const& other) {  // NOLINT(bugprone-unhandled-self-assignment)
        SIDIS_UNROLL
        for (int i = 0; i < pack_registers; ++i) r[i].data = other.r[i].data;
        return *this;
    }
};

SIDIS_HD Pack operator+(Pack const& a, Pack const& b) {
    SIDIS_EACH_REGISTER(Pack, a.r[i].data + b.r[i].data);
}
SIDIS_HD Pack operator-(Pack const& a, Pack const& b) {
    SIDIS_EACH_REGISTER(Pack, a.r[i].data - b.r[i].data);
}
SIDIS_HD Pack operator*(Pack const& a, Pack const& b) {
    SIDIS_EACH_REGISTER(Pack, a.r[i].data * b.r[i].data);
}
SIDIS_HD Pack operator/(Pack const& a, Pack const& b) { SIDIS_EACH_REGISTER(Pack, divide(a.r[i], b.r[i])); }
SIDIS_HD Pack operator-(Pack const& a) { SIDIS_EACH_REGISTER(Pack, -a.r[i].data); }

SIDIS_HD PackMask operator<(Pack const& a, Pack const& b) { SIDIS_EACH_REGISTER(PackMask, a.r[i] < b.r[i]); }
SIDIS_HD PackMask operator<=(Pack const& a, Pack const& b) {
    SIDIS_EACH_REGISTER(PackMask, a.r[i] <= b.r[i]);
}
SIDIS_HD PackMask operator>(Pack const& a, Pack const& b) { return b < a; }
SIDIS_HD PackMask operator>=(Pack const& a, Pack const& b) { return b <= a; }
SIDIS_HD PackMask operator&&(PackMask const& a, PackMask const& b) {
    SIDIS_EACH_REGISTER(PackMask, a.r[i] & b.r[i]);
}
SIDIS_HD PackMask operator||(PackMask const& a, PackMask const& b) {
    SIDIS_EACH_REGISTER(PackMask, a.r[i] | b.r[i]);
}
SIDIS_HD PackMask operator!(PackMask const& a) { SIDIS_EACH_REGISTER(PackMask, ~a.r[i]); }

SIDIS_HD bool any(PackMask const& mask) {
    RegisterMask either = mask.r[0];
    for (int i = 1; i < pack_registers; ++i) either = either | mask.r[i];
    return xsimd::any(either);
}
SIDIS_HD Pack select(PackMask const& condition, Pack const& if_true, Pack const& if_false) {
    SIDIS_EACH_REGISTER(Pack, xsimd::select(condition.r[i], if_true.r[i], if_false.r[i]));
}

SIDIS_HD Pack min(Pack const& a, Pack const& b) { SIDIS_EACH_REGISTER(Pack, minimum(a.r[i], b.r[i])); }
SIDIS_HD Pack max(Pack const& a, Pack const& b) { SIDIS_EACH_REGISTER(Pack, maximum(a.r[i], b.r[i])); }
SIDIS_HD Pack abs(Pack const& a) { SIDIS_EACH_REGISTER(Pack, xsimd::abs(a.r[i])); }
SIDIS_HD Pack sqrt(Pack const& a) { SIDIS_EACH_REGISTER(Pack, square_root(a.r[i])); }
SIDIS_HD Pack floor(Pack const& a) { SIDIS_EACH_REGISTER(Pack, xsimd::floor(a.r[i])); }
SIDIS_HD Root<Pack> root_of(Pack const& square) {
    Root<Pack> root;
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i) {
        Root<Register> const each = root_of(square.r[i]);
        root.value.r[i] = each.value;
        root.inverse.r[i] = each.inverse;
    }
    return root;
}

SIDIS_HD Pack load_pack(double const* first) {
    SIDIS_EACH_REGISTER(Pack, Register::load_unaligned(first + std::ptrdiff_t{i} * register_width));
}
SIDIS_HD void store_pack(double* first, Pack const& value) {
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i)
        value.r[i].store_unaligned(first + std::ptrdiff_t{i} * register_width);
}

/// A pack in memory, for work that goes lane by lane.
template <class T>
struct Lanes {
    alignas(sizeof(Register)) T value[pack_width];

    Lanes() = default;
    SIDIS_HD Lanes(Pack const& pack) {
        using Converted [[gnu::vector_size(sizeof(T) * register_width)]] = T;
        SIDIS_UNROLL
        for (int i = 0; i < pack_registers; ++i) {
            Converted const converted = __builtin_convertvector(pack.r[i].data, Converted);
            __builtin_memcpy(value + std::ptrdiff_t{i} * register_width, &converted, sizeof converted);
        }
        // Keeps them there: loading a lane is cheaper than extracting it from a register.
        asm("" : "+m"(value));
    }
    SIDIS_HD T operator[](int lane) const { return value[lane]; }
};

SIDIS_HD Pack gather(ConstReals values, Lanes<std::int32_t> const& at) {
    SIDIS_EACH_REGISTER(Pack, gather(values.data(), &at.value[std::ptrdiff_t{i} * register_width],
                                     std::make_integer_sequence<int, register_width>()));
}

SIDIS_HD_CALL inline Pack gather(ConstReals values, Pack const& index) {
    return gather(values, Lanes<std::int32_t>(index));
}

SIDIS_HD Pair<Pack> gather_pair(ConstReals values, Pack const& index) {
    Lanes<std::int32_t> const at(index);
    Pair<Pack> pair;
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i) {
        gather_pair(values.data(), &at.value[std::ptrdiff_t{i} * register_width], pair.first.r[i],
                    pair.second.r[i]);
    }
    return pair;
}

}  // namespace
}  // namespace sidis::kernels::SIDIS_ISA
