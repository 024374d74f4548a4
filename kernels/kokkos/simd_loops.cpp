// Compiled once for each instruction set.
#include "kernels/kokkos/cpu_loops.hpp"
#include "kernels/kokkos/pack_lanes.hpp"

namespace sidis::kernels::SIDIS_ISA {
namespace {

SIDIS_HD PackLanes lanes_from(std::size_t first, std::size_t count) {
    return {first, count - first < pack_width ? static_cast<int>(count - first) : pack_width};
}

void for_each(Stage const& stage, std::size_t count) {
    std::visit(
        [&]<class Functor>(Functor const& functor) {
            if constexpr (requires { Functor::one_lane_only; }) {
                scalar::loops.for_each(stage, count);
            } else {
                for (std::size_t i = 0; i < count; i += pack_width) functor(lanes_from(i, count));
            }
        },
        stage);
}

Sums<double> reduce(TallyWeights const& stage, std::size_t count) {
    Sums<Pack> by_lane;
    for (Pack& sum : by_lane.of) sum = 0.0;
    for (std::size_t i = 0; i < count; i += pack_width) by_lane = by_lane + stage(lanes_from(i, count));

    Lanes<double> lanes[sum_count];
    for (int i = 0; i < sum_count; ++i) lanes[i] = by_lane.of[i];
    Sums<double> sums{};
    for (int lane = 0; lane < pack_width; ++lane) {
        Sums<double> one;
        for (int i = 0; i < sum_count; ++i) one.of[i] = lanes[i][lane];
        sums = sums + one;
    }
    return sums;
}

std::size_t select_indices(ConstReals values, std::size_t count, Bound range, Reals indices) {
    double* end = indices.data();
    for (std::size_t first = 0; first < count; first += pack_width) {
        PackLanes const at = lanes_from(first, count);
        PackMask const chosen = between(at.load(values), range.lo, range.hi) && at.active();
        Pack const index = at.index();
        SIDIS_UNROLL
        for (int i = 0; i < pack_registers; ++i) end += compress(end, chosen.r[i], index.r[i]);
    }
    return end - indices.data();
}

}  // namespace

CpuLoops const loops{for_each, reduce, select_indices};

}  // namespace sidis::kernels::SIDIS_ISA
