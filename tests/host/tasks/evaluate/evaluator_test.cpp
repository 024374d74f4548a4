#include <sidis/batch.hpp>

#include "tests/support/refusal.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

/// x, y, z, ph_t_sq, phi_h, phi, tau, phi_k and R of two points.
struct TwoPoints {
    std::array<std::array<double, 2>, 9> values{
        {{0.25, 0.25}, {0.6, 0.6}, {0.4, 0.4}, {0.2, 0.2}, {1, 1}, {2, 2}, {0.1, 0.1}, {-1, -1}, {1, 1}}};

    batch::Points view() const {
        auto const& v = values;
        return {v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]};
    }
};

/// One result of each of the evaluator's calls.
struct EveryCall {
    std::array<double, 2> rad{}, theta{}, factor{};
    std::array<std::size_t, 3> unphysical{};

    EveryCall(batch::Evaluator& evaluator, batch::Points const& points) {
        batch::CoefficientColumns const coefficients{batch::CoefficientColumns::Term::rad, {theta}};
        batch::PhotonIntegration const method{batch::PhotonIntegration::Rule::deterministic, 0.1};
        unphysical = {evaluator.cross_sections(points, {.rad = rad}).unphysical,
                      evaluator.coefficients(points, coefficients).unphysical,
                      evaluator.integrate_photon(points, {.rc_factor = factor}, method).unphysical};
    }
};

batch::Evaluator toy_evaluator(char const* name) {
    return batch::Evaluator(example(name, {{"phys.sf_set", "toy"}}), on_cpu());
}

TEST(Evaluator, CountsAPointWithAnyVariableNotFinite) {
    for (char const* card : {"paper", "transverse"}) {
        batch::Evaluator evaluator = toy_evaluator(card);
        EveryCall const ordinary(evaluator, TwoPoints().view());
        for (std::size_t variable = 0; variable < 9; ++variable) {
            for (double const bad : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
                SCOPED_TRACE(testing::Message() << card << ", variable " << variable << " = " << bad);
                TwoPoints points;
                points.values[variable][0] = bad;
                EveryCall const found(evaluator, points.view());
                bool const measured = variable < 6;
                EXPECT_EQ(found.unphysical, (std::array<std::size_t, 3>{1, 1, measured ? 1U : 0U}));
                EXPECT_TRUE(std::isnan(found.rad[0]) && std::isnan(found.theta[0]));
                EXPECT_EQ(std::isnan(found.factor[0]), measured);
                EXPECT_EQ(found.rad[1], ordinary.rad[1]);
                EXPECT_EQ(found.factor[1], ordinary.factor[1]);
            }
        }
    }
}

TEST(Evaluator, ReducesHugeAzimuths) {
    batch::Evaluator evaluator = toy_evaluator("transverse");
    for (std::size_t const variable : {4, 5, 7}) {
        TwoPoints points;
        points.values[variable] = {1e22, -1.0201773925590869};  // the same, less whole turns
        EveryCall const found(evaluator, points.view());
        EXPECT_NEAR(found.rad[0] / found.rad[1], 1, 1e-12) << variable;
        EXPECT_NEAR(found.factor[0], found.factor[1], 1e-12) << variable;
    }
}

TEST(Evaluator, NeedsArraysOfOneLength) {
    batch::Evaluator evaluator = toy_evaluator("paper");
    EXPECT_EQ(evaluator.cross_sections({}, {}).unphysical, 0U);

    TwoPoints const two;
    batch::Points points = two.view();
    std::vector<double> one(1), pair(2), three(3, HUGE_VAL);
    auto const refusal = [&](batch::CrossSectionColumns const& out) {
        return refusal_of([&] { evaluator.cross_sections(points, out); });
    };
    EXPECT_TRUE(mentions(refusal({.born = one}), "born has 1 values, but x has 2"));
    points.R = {};
    EXPECT_EQ(refusal({.born = pair}), "(accepted)");
    EXPECT_TRUE(mentions(refusal({.rad = pair}), "R has 0 values"));
    points.phi = three;
    EXPECT_TRUE(mentions(refusal({.born = pair}), "phi has 3 values"));
}

}  // namespace
}  // namespace sidis::test
