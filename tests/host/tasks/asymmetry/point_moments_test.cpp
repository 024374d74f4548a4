#include <sidis/sf_set/toy.hpp>

#include "tests/host/tasks/asymmetry/formula.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

kin::Kinematics point_at_10_GeV() {
    return {{part::Nucleus::P, part::Lepton::E, part::Hadron::PI_P, 1.073249081},
            2 * MASS_P * 10.6,
            {0.3, 0.6, 0.4, 0.1, 1, 2}};
}

TEST(PointMoments, AtBornLevelAreThoseOfTheEighteenTerms) {
    auto const born = asym::PointMoments::born(point_at_10_GeV(), sf::set::ToySfSet());
    EighteenTerms const formula(example("paper", {{"phys.sf_set", "toy"}}), {10.6, 0.3, 0.6, 0.4, 0.1});
    for (asym::Modulation const& m : asym::MODULATIONS) {
        std::array const pol = m.target() == 'T' ? std::array{0.6, 0.8, 0.0} : std::array{0.0, 0.0, 1.0};
        // The formula has no lepton mass.
        EXPECT_NEAR(born.moment(m).value, formula.moment(m, pol), 1e-6) << m.name;
        EXPECT_NEAR(born.moment(m, asym::SpinAxis::photon).value, formula.moment(m, pol, true), 1e-6)
            << m.name;
    }
    EXPECT_NEAR(born.moment({"UU:cos(3phi_h)", asym::Modulation::cosine, 3, 0}).value, 0, 1e-12);
    EXPECT_TRUE(mentions(refusal_of([&] {
                             born.moment({"Sivers", asym::Modulation::sine, 1, -1});
                         }),
                         "start its name"));
}

TEST(PointMoments, WithCorrectionsAreThoseOfANarrowBin) {
    sf::set::ToySfSet const toy;
    auto const born = asym::PointMoments::born(point_at_10_GeV(), toy);
    auto const corrected = asym::PointMoments::corrected(point_at_10_GeV(), toy);
    std::vector const axes{asym::Axis::parse("x=0.2997,0.3003"), asym::Axis::parse("y=0.5994,0.6006"),
                           asym::Axis::parse("z=0.3996,0.4004"), asym::Axis::parse("ph_t_sq=0.0999,0.1001")};
    asym::Table const table = asym::integrate(
        example("transverse", {{"phys.sf_set", "toy"}, {"phys.rc_method", "exact"}, {"cut.Q_sq", "1 10"}}),
        axes, 2'000'000, on_cpu());
    ASSERT_FALSE(table.modulations.empty());
    for (auto const& [m, polarisation] : table.modulations)
        EXPECT_TRUE(agree(corrected.moment(m), table.moment(0, m.name).rc.value_or(Estimate{}))) << m.name;
    Estimate const ratio = table.moment(0, asym::COLLINS.name).ratio.value_or(Estimate{});
    EXPECT_TRUE(agree(ratio, {corrected.collins().value / born.collins().value}));
    EXPECT_TRUE(disagree(ratio, {1}));
    EXPECT_LT(corrected.sivers().error, 1e-3);
}

}  // namespace
}  // namespace sidis::test
