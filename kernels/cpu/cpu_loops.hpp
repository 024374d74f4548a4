#pragma once

#include "kernels/stages/stage.hpp"

namespace sidis::kernels {

/// The loops of a Launcher, compiled for one instruction set.
struct CpuLoops {
    /// `number` is that of the stretch.
    void (*for_each)(Stage const& stage, Stretch points, int number);
    Sums<double> (*reduce)(TallyWeights const& stage, Stretch points, int number);
    /// Lists, in order, the indices of the values inside `range`. Returns how many.
    std::size_t (*select)(ConstReals values, std::size_t count, Bound range, Reals indices);
    std::size_t (*repeat)(ConstReals tickets, std::size_t count, Reals slots, std::size_t capacity);
};

namespace scalar {
extern CpuLoops const loops;
}
namespace baseline {
extern CpuLoops const loops;
}
namespace avx2 {
extern CpuLoops const loops;
}
namespace avx512 {
extern CpuLoops const loops;
}

}  // namespace sidis::kernels
