#include "kernels/kokkos/cpu_loops.hpp"

namespace sidis::kernels::scalar {
namespace {

using Lane = OneLane<SerialPlatform>;

void for_each(Stage const& stage, std::size_t count) {
    std::visit(
        [count](auto const& functor) {
            for (std::size_t i = 0; i < count; ++i) functor(Lane{i});
        },
        stage);
}

Sums<double> reduce(TallyWeights const& stage, std::size_t count) {
    Sums<double> sums{};
    for (std::size_t i = 0; i < count; ++i) sums = sums + stage(Lane{i});
    return sums;
}

std::size_t select_indices(ConstReals values, std::size_t count, Bound range, Reals indices) {
    std::size_t found = 0;
    for (std::size_t i = 0; i < count; ++i) {
        indices[found] = static_cast<double>(i);
        found +=
            static_cast<std::size_t>(values[i] >= range.lo) & static_cast<std::size_t>(values[i] <= range.hi);
    }
    return found;
}

}  // namespace

CpuLoops const loops{for_each, reduce, select_indices};

}  // namespace sidis::kernels::scalar
