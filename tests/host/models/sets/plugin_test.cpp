#include <gtest/gtest.h>

#include <cmath>

#include <sidis/sf_set/prokudin.hpp>

#include "tests/host/models/sets/card_model.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

std::string plugin_card(std::string const& library, std::string const& target) {
    return sf_card("plugin", target, "pi+", "phys.sf_plugin " SIDIS_PLUGIN_FOLDER "/lib" + library + ".so");
}

/// Integrates F_UUT and two spin terms with the weight dx/x dz dQ^2/Q^4 dP^2, on the same points for both.
void expect_totals_of_built_in_model(char const* name, part::Nucleus target, host::SfReach const& reach,
                                     double tolerance) {
    CardModel const plugin(plugin_card("plugin_prokudin", name), reach);
    EXPECT_TRUE(mentions(plugin.notes, "interpolation error"));
    EXPECT_FALSE(mentions(plugin.warnings, "poorly"));
    sf::set::ProkudinSfSet const direct(target);

    sf::Values found{}, wanted{};
    for (int n = 1; n <= 4000; ++n) {
        auto const u = [&](double prime) { return std::fmod(n * std::sqrt(prime), 1); };
        auto const log_uniform = [](kernels::Bound range, double share) {
            return range.lo * std::pow(range.hi / range.lo, share);
        };
        host::SfRegion const& box = reach.measured;
        double const x = log_uniform(box.x, u(11)), z = std::lerp(box.z.lo, box.z.hi, u(13));
        double const Q_sq = log_uniform(box.Q_sq, u(17) * u(17)),
                     ph_t_sq = log_uniform({0.2, 0.2 + box.ph_t_sq.hi}, u(19) * u(19)) - 0.2;
        double const weight = u(17) / Q_sq * u(19) * (ph_t_sq + 0.2);
        sf::Values const tabulated = plugin.at(x, z, Q_sq, ph_t_sq),
                         exact = direct.values(part::Hadron::PI_P, x, z, Q_sq, ph_t_sq);
        for (std::size_t f = 0; f < sf::COUNT; ++f) {
            found[f] += weight * tabulated[f];
            wanted[f] += weight * exact[f];
        }
    }
    for (sf::Index const f : {sf::F_UUT, sf::F_UU_cos_phih, sf::F_UT_sin_phih_p_phis, sf::F_LT_cos_phis}) {
        EXPECT_NEAR(found[f] / wanted[f], 1, f == sf::F_UUT ? tolerance : 5 * tolerance) << sf::NAMES[f];
    }
    EXPECT_EQ(plugin.at(0.2, 0.5, 0.9999, 0.2), sf::Values{});
    EXPECT_GT(plugin.at(0.2, 0.5, 1, 0.2)[sf::F_UUT], 0);
}

TEST(Plugin, BuiltInModelKeepsItsTotals) {
    host::SfRegion const shifted{{0.1, 1}, {0.3, 1}, {0, 20}, {0, 30}};
    expect_totals_of_built_in_model("p", part::Nucleus::P, {USUAL_REGION, shifted}, 2e-4);
}

TEST(Plugin, BuiltInModelKeepsItsTotalsOverAWideReachOnANucleus) {
    host::SfRegion const wide{{1e-4, 1}, {0.01, 1}, {1, 1e4}, {0, 1e4}};
    expect_totals_of_built_in_model("He3", part::Nucleus::HE3, {wide, wide}, 2e-4);
}

TEST(Plugin, ExampleGivesItsFormula) {
    CardModel const example(plugin_card("gaussian_ww", "n"), {{{0.19, 0.21}, {0.5, 0.5}, {3, 4}, {0, 1}},
                                                              {{0.19, 0.21}, {0.5, 0.5}, {3, 4}, {0, 1}}});
    double const x = 0.2, L = 0.25 * 0.25 + 0.2, flavours = 4.0 / 9 * 1.2 * 0.8 * 1.5 + 1.0 / 9 * 2.2 * 0.5;
    double const F_UUT = std::sqrt(x) * std::pow(0.8, 3) * flavours * 0.25 * std::exp(-0.2 / L) / (PI * L);
    EXPECT_NEAR(example.at(x, 0.5, 3, 0.2)[sf::F_UUT] / F_UUT, 1, 1e-3);
    EXPECT_EQ(example.model.domain().z.hi, 0.9);
}

TEST(Plugin, NamesEachFault) {
    auto const message = [](std::string const& card) {
        return refusal_of([&] { CardModel const model(card); });
    };
    EXPECT_TRUE(mentions(message(plugin_card("absent", "p")), "card:4: phys.sf_plugin"));
    EXPECT_TRUE(mentions(message(plugin_card("sidis-gpu", "p")), "SIDIS_SF_PLUGIN"));
    EXPECT_TRUE(mentions(message(plugin_card("plugin_other_abi", "p")), "Compile it again"));
    EXPECT_TRUE(mentions(message(plugin_card("plugin_proton_only", "d")), "needs a neutron"));
    EXPECT_TRUE(
        mentions(message(sf_card("plugin", "p", "pi+", "phys.sf_plugin " + card_path("paper").string())),
                 "cannot be loaded"));
}

}  // namespace
}  // namespace sidis::test
