#include <future>

#include <sidis/sf_set/prokudin.hpp>

#include "host/base/card/settings.hpp"
#include "host/models/prokudin/evolution.hpp"
#include "host/models/prokudin/nucleons.hpp"
#include "host/models/prokudin/shapes.hpp"
#include "tests/support/prokudin_reference.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

using part::Hadron;

BeamSettings beams_of(std::string const& card) {
    return resolve(Card::parse(card), Task::structure_functions).beams;
}

/// With no table between the evolution and the structure functions.
kernels::Collinear<double> collinear_by_inversion(Hadron hadron, double x, double z, double Q_sq) {
    kernels::PartonShapes const shapes = parton_shapes({});
    kernels::Collinear<double> c{};
    c.f1 = evolve(F1_FIT, {&x, 1}, {&Q_sq, 1}).value[0][0];
    Evolved const g1 = evolve(G1_FIT, {&x, 1}, {&Q_sq, 1});
    c.g1 = g1.value[0][0];
    c.gT = g1.integral[0][0];
    kernels::derive_boer_mulders(shapes, x, c);
    kernels::derive_transverse(shapes, x, evolve(SOFFER_FIT, {&x, 1}, {&Q_sq, 1}).value[0][0],
                               evolve_h1L(shapes, {&x, 1}, {&Q_sq, 1})[0][0], c);
    for (Hadron const charged : charged_parts(hadron)) {
        kernels::Row<double> D1 =
            evolve(is_pion(hadron) ? PION_FIT : KAON_FIT, {&z, 1}, {&Q_sq, 1}).value[0][0];
        if (part::charge(charged) < 0) std::swap_ranges(D1.value, D1.value + 3, D1.value + 3);
        kernels::derive_collins(collins_shapes({}, charged).collins, z, D1);
        for (int i = 0; i < kernels::row_width; ++i) c.D1[i] += D1[i] / (hadron == Hadron::PI_0 ? 2 : 1);
    }
    return c;
}

TEST(ProkudinSet, DirectInversionMeetsEveryTargetAndHadron) {
    auto const evaluate = [](std::string const& card, batch::SfPoints const& points) {
        BeamSettings const beams = beams_of(card);
        kernels::SfPoint<double> const at{points.x[0], points.z[0], points.Q_sq[0], points.ph_t_sq[0]};
        auto const collinear = collinear_by_inversion(beams.hadron, at.x, at.z, at.Q_sq);
        kernels::ModelView view{};
        set_nucleons(view, beams.target);
        test::SfColumns columns;
        columns.fill({0});
        for (kernels::NucleonView const& nucleon : view.nucleons) {
            kernels::Sf<double> F{};
            kernels::gaussian_functions(gaussian_widths({}), collinear, nucleon.neutron, {true, true}, at, F);
            for (std::size_t f = 0; f < sf::COUNT; ++f) columns[f][0] += F.value[f] * nucleon.factor[f];
        }
        return columns;
    };
    test::expect_prokudin_targets(evaluate, 1e-5);
}

TEST(ProkudinSet, MeetsEveryTargetAndHadron) {
    test::expect_prokudin_targets([](std::string const& card, batch::SfPoints const& at) {
        BeamSettings const beams = beams_of(card);
        sf::Values const values = sf::set::ProkudinSfSet(beams.target)
                                      .values(beams.hadron, at.x[0], at.z[0], at.Q_sq[0], at.ph_t_sq[0]);
        test::SfColumns columns;
        for (std::size_t f = 0; f < sf::COUNT; ++f) columns[f] = {values[f]};
        return columns;
    });
}

TEST(ProkudinSet, IsZeroOnlyOutsideItsDomain) {
    sf::set::ProkudinSfSet const set;
    EXPECT_GT(set.F_UUT(Hadron::PI_P, 1e-4, 0.01, 1, 0), 0);
    EXPECT_GT(set.F_UUT(Hadron::PI_P, 0.99, 0.99, 1e4, 0), 0);
    EXPECT_EQ(set.values(Hadron::PI_P, 0.2, 0.5, 0.999, 0.1), sf::Values{});
    EXPECT_EQ(set.values(Hadron::PI_P, 1.2, 0.5, 2, 0.1), sf::Values{});
    EXPECT_EQ(set.values(Hadron::PI_P, 0.2, 0.5, 2, -0.1), sf::Values{});
    EXPECT_THROW(set.values(Hadron::K_0, 0.2, 0.5, 2, 0.1), InputError);

    auto const kaon = [&] { return set.values(Hadron::K_M, 0.2, 0.5, 2, 0.1); };
    auto other_thread = std::async(std::launch::async, kaon);
    EXPECT_EQ(kaon(), other_thread.get());
}

TEST(ProkudinSet, FollowsItsParameters) {
    sf::set::ProkudinParameters parameters;
    parameters.sivers_u.norm *= -2;
    parameters.sivers_d.norm *= -2;
    parameters.collins_favoured.norm *= 3;
    parameters.collins_unfavoured.norm *= 3;
    sf::Values const fit = sf::set::ProkudinSfSet().values(Hadron::PI_M, 0.2, 0.5, 3, 0.2);
    sf::Values const changed =
        sf::set::ProkudinSfSet(part::Nucleus::P, parameters).values(Hadron::PI_M, 0.2, 0.5, 3, 0.2);
    EXPECT_EQ(changed[sf::F_UUT], fit[sf::F_UUT]);
    EXPECT_NEAR(changed[sf::F_UTT_sin_phih_m_phis] / fit[sf::F_UTT_sin_phih_m_phis], -2, 1e-12);
    EXPECT_NEAR(changed[sf::F_UT_sin_phih_p_phis] / fit[sf::F_UT_sin_phih_p_phis], 3, 1e-12);

    parameters.width_D1 = 0;
    EXPECT_TRUE(test::mentions(
        test::refusal_of([&] { sf::set::ProkudinSfSet const set(part::Nucleus::P, parameters); }),
        "positive"));
}

}  // namespace
}  // namespace sidis::host
