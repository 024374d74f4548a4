#include <string>

#include "kernels/stages/stage.hpp"

// These are checked as the tests are built.
namespace sidis::kernels {
namespace {

static_assert(RealNumber<double> && !RealNumber<int> && !RealNumber<Angle<double>>);

struct LaneThatCannotStore {
    using Real = double;
    double index() const;
    double load(ConstReals) const;
};
static_assert(PointLane<OneLane<SerialPlatform>> && !PointLane<LaneThatCannotStore>);

struct StageThatOwnsMemory : PickCells {
    std::string name;
};
struct StageTooLargeForAKernel : PickCells {
    double table[512];
};
static_assert(StageFunctor<PickCells> && !StageFunctor<StageThatOwnsMemory> &&
              !StageFunctor<StageTooLargeForAKernel> && !StageFunctor<Setup>);

}  // namespace
}  // namespace sidis::kernels
