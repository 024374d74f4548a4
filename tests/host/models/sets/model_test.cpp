#include <sidis/sf_set/toy.hpp>

#include "tests/host/models/sets/card_model.hpp"
#include "tests/support/prokudin_reference.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/small_lhapdf.hpp"

namespace sidis::test {
namespace {

SfColumns evaluate_on_host(std::string const& card, batch::SfPoints const& points) {
    CardModel const model(card);
    SfColumns columns;
    for (std::size_t i = 0; i < points.x.size(); ++i) {
        sf::Values const values = model.at(points.x[i], points.z[i], points.Q_sq[i], points.ph_t_sq[i]);
        for (std::size_t f = 0; f < sf::COUNT; ++f) columns[f].push_back(values[f]);
    }
    return columns;
}

sf::Values at_usual_point(std::string const& card) { return CardModel(card).at(0.2, 0.5, 3, 0.2); }

TEST(Model, EvolutionMeetsTheReference) { expect_prokudin_by_evolution(evaluate_on_host); }

TEST(Model, MeetsEveryTargetAndHadron) { expect_prokudin_targets(evaluate_on_host); }

TEST(Model, LoadedGridsMeetTheReference) {
    auto const folder = external_path("data/ww-sidis");
    if (!folder) GTEST_SKIP() << "needs the external data";
    expect_prokudin_from_grids(evaluate_on_host, *folder);

    CardModel const loaded(sf_card("prokudin", "p", "pi0", "phys.sf_data " + folder->string()));
    EXPECT_NEAR(loaded.model.domain().Q_sq.hi, 89.11, 1e-9);
    EXPECT_NE(loaded.model.fingerprint(), "prokudin");
    EXPECT_NEAR(loaded.at(0.2, 0.5, 3, 0.2)[sf::F_UUT] / 0.0675294, 1, 0.005);
    // Beyond the file of gT, only the functions that need it vanish.
    EXPECT_GT(loaded.at(0.2, 0.5, 60, 0.2)[sf::F_LL], 0);
    EXPECT_EQ(loaded.at(0.2, 0.5, 60, 0.2)[sf::F_LT_cos_phis], 0);
}

TEST(Model, FiltersAndTestSets) {
    EXPECT_EQ(at_usual_point(sf_card("test", "He3", "K0")),
              sf::set::TestSfSet().values(part::Hadron::K_0, 0.2, 0.5, 3, 0.2));
    sf::Values const toy = sf::set::ToySfSet().values(part::Hadron::PI_P, 0.2, 0.5, 3, 0.2);
    sf::Values const filtered = at_usual_point(sf_card("leading lx toy", "d", "pi+"));
    for (std::size_t f = 0; f < sf::COUNT; ++f) {
        EXPECT_NEAR(filtered[f], f == sf::F_LL || f == sf::F_LT_cos_phih_m_phis ? toy[f] : 0, 1e-15)
            << sf::NAMES[f];
    }
}

TEST(Model, TellsWhatKaonsLack) {
    EXPECT_TRUE(mentions(CardModel(sf_card("prokudin", "p", "K+")).warnings, "Collins"));
    EXPECT_EQ(CardModel(sf_card("prokudin", "p", "pi+")).warnings, "");
    EXPECT_TRUE(mentions(refusal_of([] { CardModel(sf_card("prokudin", "p", "K0")); }), "phys.ff.K0"));
}

TEST(Model, AnUnpolarisedRunGetsTheSameFunctions) {
    for (char const* legacy : {"", "phys.legacy tables"}) {
        std::string const card = sf_card("prokudin", "p", "pi-", legacy);
        CardModel const lean(card, {USUAL_REGION, USUAL_REGION, {true, false}});
        kernels::Sf<double> F{};
        kernels::nucleon_functions<double>(lean.uploaded.view, lean.uploaded.view.kind, 0, {true, false},
                                           {0.2, 0.5, 3, 0.2}, F);
        EXPECT_EQ(F[sf::F_UU_cos_2phih], at_usual_point(card)[sf::F_UU_cos_2phih]);
    }
}

TEST(Model, TakesF1AndD1FromLhapdfSets) {
    ScratchFolder const scratch;
    std::string const set = write_small_lhapdf(scratch.path()).string() + " 7\n";
    auto const F_UUT = [&](std::string const& hadron, std::string const& ff) {
        return CardModel(sf_card("prokudin", "p", hadron, "phys.pdf " + set + "phys.ff." + ff + " " + set))
            .at(0.2, 0.5, 16, 0)[sf::F_UUT];
    };
    // At Q = 4 the set has x u = 60 and x ubar = 6.
    double const unit = 4.0 / 9 / 0.5 / (PI * (0.25 * 0.25 + 0.2)), same = 60 * 60 + 6 * 6,
                 crossed = 2 * 60 * 6;
    EXPECT_NEAR(F_UUT("pi+", "pi+"), unit * same, 1e-9);
    EXPECT_NEAR(F_UUT("pi-", "pi+"), unit * crossed, 1e-9);
    EXPECT_NEAR(F_UUT("K+", "K-"), unit * crossed, 1e-9);
    EXPECT_NEAR(F_UUT("pi0", "pi+"), unit * (same + crossed) / 2, 1e-9);
    EXPECT_NEAR(F_UUT("pi0", "pi0"), unit * same, 1e-9);
    EXPECT_NEAR(F_UUT("K0", "K0"), unit * same, 1e-9);

    CardModel const unused(sf_card("prokudin", "d", "pi0", "phys.ff.K+ " + set));
    EXPECT_TRUE(mentions(unused.notes, "not used"));
    sf::Values const fused = at_usual_point(sf_card("prokudin", "d", "pi0")),
                     separate = unused.at(0.2, 0.5, 3, 0.2);
    for (std::size_t f = 0; f < sf::COUNT; ++f)
        EXPECT_NEAR(separate[f], fused[f], 1e-3 * std::abs(fused[f])) << sf::NAMES[f];
}

TEST(Model, FingerprintFollowsContentNotPlace) {
    ScratchFolder const first, second;
    auto const fingerprint = [](ScratchFolder const& parent) {
        return CardModel(sf_card("prokudin", "p", "pi+", "phys.pdf " + (parent / "small").string() + " 7"))
            .model.fingerprint();
    };
    write_small_lhapdf(first.path());
    std::filesystem::path const copy = write_small_lhapdf(second.path());
    EXPECT_EQ(fingerprint(first), fingerprint(second));
    std::string changed = SMALL_LHAPDF_MEMBER;
    std::ofstream(copy / "small_0007.dat") << changed.replace(changed.find("90"), 2, "91");
    EXPECT_NE(fingerprint(first), fingerprint(second));
}

TEST(Model, PublishedLhapdfSetsAreCloseToTheBuiltInOnes) {
    auto const folder = external_path("data/lhapdf");
    if (!folder) GTEST_SKIP() << "needs the external data";
    std::string const ff = "phys.ff.pi+ " + (*folder / "dsspipLO").string() + "\n";
    sf::Values const built_in = at_usual_point(sf_card("prokudin", "p", "pi-"));
    sf::Values const loaded = at_usual_point(sf_card("prokudin", "p", "pi-", ff));
    for (sf::Index const f : {sf::F_UUT, sf::F_UU_cos_2phih, sf::F_UT_sin_phih_p_phis, sf::F_LL}) {
        EXPECT_NEAR(loaded[f] / built_in[f], 1, 0.01) << sf::NAMES[f];
    }

    CardModel const both(sf_card("prokudin", "p", "pi-", ff + "phys.pdf " + (*folder / "CJ15lo").string()));
    EXPECT_EQ(both.model.domain().Q_sq.lo, 1);
    EXPECT_NEAR(both.at(0.2, 0.5, 3, 0.2)[sf::F_UUT] / built_in[sf::F_UUT], 1, 0.15);
}

}  // namespace
}  // namespace sidis::test
