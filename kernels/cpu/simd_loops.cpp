// Compiled once for each instruction set.
#include "kernels/cpu/cpu_loops.hpp"
#include "kernels/cpu/pack_lanes.hpp"

namespace sidis::kernels::SIDIS_ISA {
namespace {

SIDIS_HD PackLanes lanes_from(std::size_t first, std::size_t end, int stretch = 0) {
    return {first, end - first < pack_width ? static_cast<int>(end - first) : pack_width, stretch};
}

void for_each(Stage const& stage, Stretch points, int number) {
    std::size_t const end = points.first + points.count;
    std::visit(
        [&]<class Functor>(Functor const& functor) {
            if constexpr (requires { Functor::one_lane_only; }) {
                scalar::loops.for_each(stage, points, number);
            } else {
                for (std::size_t i = points.first; i < end; i += pack_width)
                    functor(lanes_from(i, end, number));
            }
        },
        stage);
}

Sums<double> reduce(TallyWeights const& stage, Stretch points, int number) {
    std::size_t const end = points.first + points.count;
    Sums<Register> by_lane;
    for (Register& sum : by_lane.of) sum = 0.0;
    for (std::size_t first = points.first; first < end; first += pack_width) {
        stage.each_term(lanes_from(first, end, number), [&](SumIndex index, Pack const& term) SIDIS_INLINED {
            Register& sum = by_lane.of[index];
            SIDIS_UNROLL
            for (Register const& part : term.r) sum = index == largest_w ? maximum(sum, part) : sum + part;
        });
    }

    double lanes[sum_count][register_width];
    for (int i = 0; i < sum_count; ++i) by_lane.of[i].store_unaligned(lanes[i]);
    Sums<double> sums{};
    for (int lane = 0; lane < register_width; ++lane) {
        Sums<double> one;
        for (int i = 0; i < sum_count; ++i) one.of[i] = lanes[i][lane];
        sums = sums + one;
    }
    return sums;
}

/// Returns how many it wrote. Values that were not chosen may land behind those, where a later stage's
/// padding lanes read them, so all must be valid indices.
SIDIS_HD std::size_t append(double* list, PackMask const& chosen, Pack const& values) {
    double* end = list;
    SIDIS_UNROLL
    for (int i = 0; i < pack_registers; ++i) end += compress(end, chosen.r[i], values.r[i]);
    return end - list;
}

std::size_t select_indices(ConstReals values, std::size_t count, Bound range, Reals indices) {
    std::size_t found = 0;
    for (std::size_t first = 0; first < count; first += pack_width) {
        PackLanes const at = lanes_from(first, count);
        found +=
            append(&indices[found], between(at.load(values), range.lo, range.hi) && at.active(), at.index());
    }
    return found;
}

std::size_t repeat_slots(ConstReals tickets, std::size_t count, Reals slots, std::size_t capacity) {
    std::size_t total = 0;
    for (std::size_t first = 0; first < count; first += pack_width) {
        PackLanes const at = lanes_from(first, count);
        Pack const slot_if_single = at.load(tickets) - Ticket::slots;
        if (at.count == pack_width && total + pack_width <= capacity &&
            !any(slot_if_single >= Ticket::slots)) {
            total += append(&slots[total], slot_if_single >= 0, max(slot_if_single, 0.0));
        } else {
            std::size_t const used = total < capacity ? total : capacity;
            total += scalar::loops.repeat(tickets.from(first), at.count, slots.from(used), capacity - used);
        }
    }
    return total;
}

}  // namespace

CpuLoops const loops{for_each, reduce, select_indices, repeat_slots};

}  // namespace sidis::kernels::SIDIS_ISA
