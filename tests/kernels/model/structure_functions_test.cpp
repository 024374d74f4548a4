#include "tests/support/prokudin_reference.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

EvaluateSf batched(Simd simd) {
    return [simd](std::string const& card, batch::SfPoints const& points) {
        SfColumns columns;
        std::array<batch::Out, sf::COUNT> out;
        for (std::size_t i = 0; i < sf::COUNT; ++i)
            out[i] = columns[i] = std::vector<double>(points.x.size());
        batch::SfEvaluator(Card::parse(card), on_cpu(simd)).structure_functions(points, out);
        return columns;
    };
}

TEST(StructureFunctions, ByEvolutionMeetTheReferenceAtEverySimdLevel) {
    for (Simd const simd : simd_levels()) {
        SCOPED_TRACE(name(simd));
        expect_prokudin_by_evolution(batched(simd));
        expect_prokudin_targets(batched(simd));
    }
}

TEST(StructureFunctions, FromGridsMeetTheReferenceAtEverySimdLevel) {
    auto const folder = external_path("data/ww-sidis");
    if (!folder) GTEST_SKIP() << "needs the WW-SIDIS grids";
    for (Simd const simd : simd_levels()) expect_prokudin_from_grids(batched(simd), *folder);
}

}  // namespace
}  // namespace sidis::test
