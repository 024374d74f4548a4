#pragma once

#include "kernels/stages/stage.hpp"

namespace sidis::kernels {

/// The loops of a Launcher, compiled for one instruction set.
struct CpuLoops {
    void (*for_each)(Stage const& stage, std::size_t count);
    Sums<double> (*reduce)(TallyWeights const& stage, std::size_t count);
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
