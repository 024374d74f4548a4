#include <sidis/asymmetry.hpp>

#include "tests/host/tasks/library/toy_setups.hpp"

namespace sidis::test {
namespace {

/// The toy set, whose 18 functions all differ, cut off at Q^2 = 1.5 GeV^2 and at x = 0.12.
class ToyWithEdges : public sf::JointSfSet {
public:
    static constexpr Real edge = 1.5;
    Real top_x = 0.12;

    ToyWithEdges() : JointSfSet(part::Nucleus::P) {}
    sf::Domain domain() const override { return {.x = {0, top_x}, .Q_sq = {edge, 100}}; }
    sf::Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override {
        return toy_.values(h, x, z, Q_sq, ph_t_sq);
    }

private:
    sf::set::ToySfSet toy_;
};

/// The rule of the manual, applied to each function as a user would.
class ContinuedByHand : public ToyWithEdges {
public:
    sf::Domain domain() const override { return {.x = {0, top_x}, .Q_sq = {0, 100}}; }
    sf::Values values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const override {
        using namespace sf;
        if (Q_sq >= edge) return ToyWithEdges::values(h, x, z, Q_sq, ph_t_sq);
        Real const x0 = edge / (Q_sq / x - Q_sq + edge), r = Q_sq / edge;
        if (x0 > top_x) return {};
        Values F = ToyWithEdges::values(h, x0, z, edge, ph_t_sq);
        for (Real& each : F) each *= r * (edge + 0.45) / (Q_sq + 0.45);
        for (Index const i : {sf::F_UUL, sf::F_UTL_sin_phih_m_phis}) F[i] *= r;
        for (Index const i :
             {sf::F_UU_cos_phih, sf::F_UL_sin_phih, sf::F_UT_sin_2phih_m_phis, sf::F_UT_sin_phis,
              sf::F_LU_sin_phih, sf::F_LL_cos_phih, sf::F_LT_cos_2phih_m_phis, sf::F_LT_cos_phis})
            F[i] *= std::sqrt(r);
        return F;
    }
};

class ContinuedSet : public testing::Test {
protected:
    static void expect_same(xs::Parts const& found, xs::Parts const& expected, Real tolerance) {
        for (std::size_t i = 0; i < 8; ++i) {
            ASSERT_NE(listed(expected)[i], 0) << i;
            EXPECT_NEAR(listed(found)[i], listed(expected)[i], tolerance * std::abs(expected.uu)) << i;
        }
    }

    ToyWithEdges set_;
    ContinuedByHand by_hand_;
    kin::Kinematics point_{pion_on_proton, 2 * MASS_P * 27.6, {0.05, 0.6, 0.3, 0.2, 1, 2}};
    kin::KinematicsRad photon_{point_, -0.035, 0.4, 15};  // from Q^2 = 1.55 to 1.03
    xs::Options off_{.continuation = false};
};

TEST_F(ContinuedSet, FollowsTheRuleInEveryPolarisedPart) {
    expect_same(xs::rad_parts(photon_, set_), xs::rad_parts(photon_, by_hand_), 1e-12);
    expect_same(xs::rad_f_parts(photon_, set_), xs::rad_f_parts(photon_, by_hand_), 1e-12);
    EXPECT_EQ(xs::rad_parts(photon_, set_, off_).uu, 0);
}

TEST_F(ContinuedSet, IsZeroWhereTheLookUpIsOutsideInX) {
    kin::KinematicsRad const harder(point_, -0.035, 0.4, 20);  // x is 0.077, and 0.128 at the edge
    EXPECT_EQ(xs::rad_parts(harder, set_).uu, 0);
    EXPECT_GT(xs::rad_parts(harder, sf::set::ToySfSet()).uu, 0);
}

TEST_F(ContinuedSet, FollowsItInTheIntegrals) {
    xs::Options const options{.soft_threshold = 0.3, .rel_error = 3e-4};
    expect_same(xs::rad_integ_parts(point_, set_, options).value,
                xs::rad_integ_parts(point_, by_hand_, options).value, 3e-4);
    expect_same(xs::rad_f_integ_parts(point_, set_, options).value,
                xs::rad_f_integ_parts(point_, by_hand_, options).value, 3e-4);
}

TEST_F(ContinuedSet, FollowsItInTheMoments) {
    set_.top_x = by_hand_.top_x = 1;  // a rule this coarse would blur the step in the user's set
    asym::Modulation const cahn = asym::MODULATIONS[0];
    auto const moment = [&](sf::SfSet const& set, bool continued) {
        return asym::PointMoments::corrected(point_, set, {.rel_error = 1e-2, .continuation = continued})
            .moment(cahn)
            .value;
    };
    Real const expected = moment(by_hand_, false);
    EXPECT_NEAR(moment(set_, true), expected, 2e-4);
    EXPECT_GT(std::abs(moment(set_, false) - expected), 2e-3);
}

TEST_F(ContinuedSet, FollowsItInTheHadronicCoefficients) {
    had::Linear const found = had::HadRadXX(photon_, set_).H, expected = had::HadRadXX(photon_, by_hand_).H;
    for (std::size_t i = 0; i < 9; ++i) {
        math::Vec3 const eta{0.3, 0.5, -0.6};
        EXPECT_NEAR((found.unpolarised[i] + dot(found.polarised[i], eta)) /
                        (expected.unpolarised[i] + dot(expected.polarised[i], eta)),
                    1, 1e-11);
    }
    Real const rad = xs::rad_uu_base(xs::Rad(photon_), lep::LepRadXX(photon_), had::HadRadXX(photon_, set_));
    EXPECT_NEAR(rad / xs::rad_parts(photon_, set_).uu, 1, 1e-10);
    EXPECT_EQ(had::HadRadFXX(photon_, set_).H.unpolarised, found.unpolarised);
    EXPECT_EQ(had::HadRadFXX(photon_, set_, off_).H.unpolarised[0], 0);
}

}  // namespace
}  // namespace sidis::test
