#include "host/tasks/evaluate/lattice.hpp"
#include "tests/host/tasks/evaluate/photon_integrals.hpp"
#include "tests/support/photon_pulls.hpp"

namespace sidis::test {
namespace {

void expect_honest(Pulls const& pulls) {
    EXPECT_GT(pulls.width, 0.35);
    EXPECT_LT(pulls.width, 0.9);
    EXPECT_LT(pulls.worst, 4);
}

TEST(PhotonErrors, AreHonestAtRandomPoints) {
    for (char const* beam_energy : {"10.6", "10000"}) {
        SCOPED_TRACE(beam_energy);
        batch::Evaluator evaluator(plain_card(beam_energy), on_cpu());
        Rows const rows = random_rows(evaluator, std::stod(beam_energy), 80, 1);
        BothIntegrals const found(evaluator, rows, {}), finer(evaluator, rows, {Rule::deterministic, 1e-3});
        EXPECT_EQ(found.unconverged, 0U);
        for (std::size_t const which : {0, 1}) expect_honest({found, finer, which});
    }
}

TEST(PhotonErrors, AreHonestWhereFewShiftsHitThePeak) {
    // A slow hadron with a large ph_t: only the hardest photons can bring it to the axis.
    Rows const rows(400, {0.172, 0.46, 0.145, 1.493, 5.584, 0});
    batch::Evaluator evaluator(plain_card("160"), on_cpu());
    BothIntegrals const found(evaluator, rows, {.rel_error = 6e-3});
    BothIntegrals exact(evaluator, {rows[0]}, {Rule::deterministic, 1e-4});
    exact.value[0].resize(rows.size(), exact.value[0][0]);
    expect_honest({found, exact, 0});
}

TEST(PhotonErrors, OfTheDeterministicRuleCoverThePeakAlongTheVirtualPhoton) {
    // Boxes that ignore the peak leave an error of 1.7 times the estimate here.
    Rows const rows{{0.1725, 0.0723, 0.1389, 1.971, 5.5381, 0}};
    PhotonIntegrals const found(plain_card("10000"), rows, {Rule::deterministic, 3e-3});
    PhotonIntegrals const sampled(plain_card("10000"), rows, {Rule::monte_carlo, 1e-4});
    EXPECT_LT(sampled.hard_error[0], found.hard_error[0] / 3);
    EXPECT_NEAR(found.hard[0], sampled.hard[0], found.hard_error[0]);
}

TEST(LatticeSequence, DoesNotTrustOneSmallSpread) {
    host::LatticeSequence sequence(kernels::PhotonKind::hard);
    sequence.record({1, 0.1});
    EXPECT_EQ(sequence.estimate().error, HUGE_VAL);
    sequence.record({1, 1e-6});
    EXPECT_GT(sequence.estimate().error, 0.03);
    sequence.record({1, 1e-6});
    EXPECT_LT(sequence.estimate().error, 2e-6);
}

}  // namespace
}  // namespace sidis::test
