// Loads, stores and atomics. Their rows name no space, since the instruction holds that.
#include <algorithm>
#include <cstring>

#include "tests/simulator/device/addressing.hpp"
#include "tests/simulator/instructions/lanewise.hpp"

namespace sidis::simulator {
namespace {

constexpr double skew_factor = 1 + 1e-4;

Locator locator = nullptr;

template <class T>
T value_at(std::byte const* place) {
    T value;
    std::memcpy(&value, place, sizeof value);
    return value;
}

template <class T>
void put_at(std::byte* place, T const& value) {
    std::memcpy(place, &value, sizeof value);
}

template <class T>
void broadcast(Lanes& target, Mask mask, std::byte const* place) {
    write_lanes(target, mask, [bits = to_bits(value_at<T>(place))](u64) { return bits; });
}

template <class T>
void load(Warp& warp, Instruction const& instruction, Mask mask) {
    Places places;
    locator(warp, instruction, mask, sizeof(T) * instruction.width, Use::read, places);
    for (std::size_t i = 0; i < instruction.width; ++i) {
        Lanes& target = warp[instruction.out[i]];
        std::byte const *const base = places.base + i * sizeof(T), *const first = base + places.offsets[0];
        if (places.pattern == Places::Pattern::same)
            broadcast<T>(target, mask, first);
        else if (places.pattern == Places::Pattern::consecutive)
            write_lanes(target, mask,
                        [=](u64 lane) { return to_bits(value_at<T>(first + lane * sizeof(u64))); });
        else
            write_lanes(target, mask,
                        [&](u64 lane) { return to_bits(value_at<T>(base + places.offsets[lane])); });
    }
}

/// From an offset that is known, and was checked, when the kernel is compiled.
template <class T>
void load_parameter(Warp& warp, Instruction const& instruction, Mask mask) {
    std::byte const* const place = warp.launch->parameters.data() + instruction.offset;
    for (std::size_t i = 0; i < instruction.width; ++i)
        broadcast<T>(warp[instruction.out[i]], mask, place + i * sizeof(T));
}

/// What a lane writes, after SIM_SKEW.
u64 written_bits(Warp const& warp, Instruction const& instruction, Places const& places, std::size_t element,
                 u32 lane) {
    u64 const bits = warp[instruction.in[1 + element]][lane];
    if (!instruction.skewed || !has_lane(places.global, lane)) return bits;
    u64 const skewed = to_bits(from_bits<f64>(bits) * skew_factor);
    warp.launch->skewed_values += skewed != bits;
    return skewed;
}

template <class T>
void store(Warp& warp, Instruction const& instruction, Mask mask) {
    Places places;
    locator(warp, instruction, mask, sizeof(T) * instruction.width, Use::write, places);
    if (sizeof(T) == sizeof(u64) && places.pattern == Places::Pattern::consecutive && mask == all_lanes &&
        !instruction.skewed)
        return put_at(places[0], warp[instruction.in[1]]);
    for (std::size_t i = 0; i < instruction.width; ++i)
        for_each_lane(mask, [&](u32 lane) {
            put_at(places[lane] + i * sizeof(T),
                   static_cast<T>(written_bits(warp, instruction, places, i, lane)));
        });
}

/// The update takes the old value and the instruction's two operands.
template <class T, class Update>
Handler atomic(Update) {
    return [](Warp& warp, Instruction const& instruction, Mask mask) {
        Places places;
        locator(warp, instruction, mask, sizeof(T), Use::write, places);
        for_each_lane(mask, [&](u32 lane) {
            T const old = value_at<T>(places[lane]);
            T const operand = from_bits<T>(written_bits(warp, instruction, places, 0, lane));
            put_at<T>(places[lane], Update{}(old, operand, from_bits<T>(warp[instruction.in[2]][lane])));
            warp[instruction.out[0]][lane] = to_bits(old);
        });
    };
}

template <class T>
void add_loads_and_stores(InstructionTable& table, std::string_view types) {
    table.add("ld", types, VectorLevels<load<T>>::best());
    table.add("ld.param", types, VectorLevels<load_parameter<T>>::best());
    table.add("st", types, store<std::make_unsigned_t<T>>);
}

template <class T>
void add_atomics(InstructionTable& table) {
    auto const types = type_names<T>();
    if constexpr (std::is_floating_point_v<T>) {
        table.add("atom.add", types, atomic<T>([](T old, T a, T) { return old + a; }));
    } else {
        table.add("atom.add", types,
                  atomic<T>([](T old, T a, T) { return static_cast<T>(to_bits(old) + to_bits(a)); }));
        table.add("atom.min", types, atomic<T>([](T old, T a, T) { return std::min(old, a); }));
        table.add("atom.max", types, atomic<T>([](T old, T a, T) { return std::max(old, a); }));
    }
    if constexpr (std::is_unsigned_v<T>) {
        table.add("atom.and", types, atomic<T>([](T old, T a, T) { return old & a; }));
        table.add("atom.or", types, atomic<T>([](T old, T a, T) { return old | a; }));
        table.add("atom.xor", types, atomic<T>([](T old, T a, T) { return old ^ a; }));
        table.add("atom.inc", types, atomic<T>([](T old, T last, T) { return old >= last ? 0 : old + 1; }));
        table.add("atom.dec", types,
                  atomic<T>([](T old, T last, T) { return old == 0 || old > last ? last : old - 1; }));
        table.add("atom.exch", types, atomic<T>([](T, T a, T) { return a; }));
        table.add("atom.cas", types,
                  atomic<T>([](T old, T expected, T a) { return old == expected ? a : old; }));
    }
}

}  // namespace

void add_access_rows(InstructionTable& table) {
    locator = best_locator();
    add_loads_and_stores<s8>(table, "s8");
    add_loads_and_stores<u8>(table, "u8 b8");
    add_loads_and_stores<s16>(table, "s16");
    add_loads_and_stores<u16>(table, "u16 b16");
    add_loads_and_stores<s32>(table, "s32");
    add_loads_and_stores<u32>(table, "u32 b32 f32");
    add_loads_and_stores<u64>(table, "s64 u64 b64 f64");
    add_atomics<s32>(table);
    add_atomics<u32>(table);
    add_atomics<s64>(table);
    add_atomics<u64>(table);
    add_atomics<f32>(table);
    add_atomics<f64>(table);
}

}  // namespace sidis::simulator
