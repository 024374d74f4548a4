#include <cmath>

#include "tests/simulator/instructions/lanewise.hpp"

namespace sidis::simulator {
namespace {

template <class T>
void add_comparisons_of(InstructionTable& table) {
    auto const types = type_names<T>();
    table.add("setp.eq", types, vectorised([](T a, T b) { return a == b; }));
    table.add("setp.ne", types, vectorised([](T a, T b) { return a < b || a > b; }));
    table.add("setp.lt setp.lo", types, vectorised([](T a, T b) { return a < b; }));
    table.add("setp.le setp.ls", types, vectorised([](T a, T b) { return a <= b; }));
    table.add("setp.gt setp.hi", types, vectorised([](T a, T b) { return a > b; }));
    table.add("setp.ge setp.hs", types, vectorised([](T a, T b) { return a >= b; }));
    if constexpr (std::is_floating_point_v<T>) {
        // These also hold if an operand is a NaN.
        table.add("setp.equ", types, vectorised([](T a, T b) { return !(a < b || a > b); }));
        table.add("setp.neu", types, vectorised([](T a, T b) { return a != b; }));
        table.add("setp.ltu", types, vectorised([](T a, T b) { return !(a >= b); }));
        table.add("setp.leu", types, vectorised([](T a, T b) { return !(a > b); }));
        table.add("setp.gtu", types, vectorised([](T a, T b) { return !(a <= b); }));
        table.add("setp.geu", types, vectorised([](T a, T b) { return !(a < b); }));
        table.add("setp.nan", types, scalar([](T a, T b) { return std::isunordered(a, b); }));
        table.add("setp.num", types, scalar([](T a, T b) { return !std::isunordered(a, b); }));
    }
}

}  // namespace

void add_comparison_rows(InstructionTable& table) {
    add_comparisons_of<s16>(table);
    add_comparisons_of<u16>(table);
    add_comparisons_of<s32>(table);
    add_comparisons_of<u32>(table);
    add_comparisons_of<s64>(table);
    add_comparisons_of<u64>(table);
    add_comparisons_of<f32>(table);
    add_comparisons_of<f64>(table);
}

}  // namespace sidis::simulator
