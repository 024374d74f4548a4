#include <sidis/batch.hpp>

#include "tests/host/models/sets/card_model.hpp"
#include "tests/support/lhapdf_fixture.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

constexpr host::SfRegion AMONG_THE_NODES{{0.1, 0.5}, {0.3, 0.7}, {1.69, 8}, {0, 1}};
constexpr host::SfRegion FROM_ONE_GEV{{0.1, 0.5}, {0.3, 0.7}, {1, 8}, {0, 1}};

class LhapdfWarnings : public WithLhapdfPath {
protected:
    /// `lines` names the set `set`.
    CardModel model_of(MadeUpLhapdf const& set, std::string const& lines,
                       host::SfRegion const& measured = AMONG_THE_NODES,
                       host::SfRegion const& shifted = AMONG_THE_NODES) const {
        write(set);
        return CardModel(sf_card("prokudin", "p", "pi+", lines), {measured, shifted, {false, false}});
    }
    std::string warnings_of(MadeUpLhapdf const& set, std::string const& key) const {
        return model_of(set, key + " set").warnings;
    }
};

TEST_F(LhapdfWarnings, AreNoneForASetThatFitsItsKey) {
    EXPECT_EQ(warnings_of({"Particle: 2212\nFlavors: [-3, -2, -1, 1, 2, 3, 21]\n"}, "phys.pdf"), "");
    EXPECT_EQ(warnings_of({"Particle: 211\nSetType: fragfn\n"}, "phys.ff.pi+"), "");
    EXPECT_EQ(warnings_of({"Particle: -211\n"}, "phys.ff.pi-"), "");
}

TEST_F(LhapdfWarnings, NameAnotherParticleOrKindOfSet) {
    for (auto const& [info, key, part] :
         {std::array{"Particle: 321", "phys.ff.pi+",
                     "card:4: phys.ff.pi+ set: the set says `Particle: 321`, which is K+"},
          {"Particle: 321", "phys.pdf", "which is K+, but this key takes it as the proton's"},
          {"Particle: 211", "phys.ff.pi-",
           "which is pi+, but this key takes it as the fragmentation functions of pi-"},
          {"Particle: 2212", "phys.ff.pi+", "which is the proton"},
          {"Particle: 1000020030", "phys.pdf", "`Particle: 1000020030`"},
          {"Particle: 2212\nSetType: fragfn", "phys.pdf", "SetType 'fragfn'"},
          {"SetType: PDF", "phys.ff.pi+", "SetType 'PDF'"}}) {
        EXPECT_TRUE(mentions(warnings_of({info}, key), part));
    }
    MadeUpLhapdf const pion{.info = "Particle: 2212\n",
                            .xf = [](int code, double, double) { return code == 2 || code == -1 ? 2 : 1; }};
    EXPECT_TRUE(mentions(warnings_of(pion, "phys.pdf"), "more dbar than d"));
}

TEST_F(LhapdfWarnings, NameMissingFlavoursAndUnknownRules) {
    EXPECT_TRUE(
        mentions(warnings_of({.codes = {1, 2, 3}}, "phys.ff.pi+"), "count as zero: ubar, dbar, sbar."));
    EXPECT_TRUE(
        mentions(warnings_of({.xf = [](int code, double, double) { return code == 3 ? 0 : 1; }}, "phys.pdf"),
                 "count as zero: s."));
    EXPECT_TRUE(mentions(warnings_of({"Flavors: [-2, -1, 1, 2]\n"}, "phys.pdf"), "are used: s, sbar."));
    EXPECT_TRUE(mentions(warnings_of({"Extrapolator: spline\n"}, "phys.pdf"),
                         "set.info:3: 'spline' is none of continuation"));
    EXPECT_TRUE(mentions(model_of({"Interpolator: linear\n"}, "phys.pdf set\nphys.continuation off").warnings,
                         "logcubic is used"));
}

TEST_F(LhapdfWarnings, TellWhereARunIsExtrapolated) {
    CardModel const measured = model_of({}, "phys.pdf set", FROM_ONE_GEV, FROM_ONE_GEV);
    EXPECT_TRUE(mentions(measured.warnings, "Q^2 below 1.69 GeV^2, so results there are extrapolated"));
    EXPECT_EQ(measured.model.domain().Q_sq.lo, 1);
    EXPECT_EQ(measured.model.domain().Q_sq.hi, 1e4);
    EXPECT_EQ(measured.model.domain().x.lo, 1e-4);

    CardModel const tail = model_of({}, "phys.pdf set", AMONG_THE_NODES, FROM_ONE_GEV);
    EXPECT_EQ(tail.warnings, "");
    EXPECT_TRUE(mentions(tail.notes, "Q^2 below 1.69 GeV^2, where radiation may reach"));

    host::SfRegion const wide{{0.1, 0.5}, {0, 1}, {2, 99}, {0, 1}};
    CardModel const fragmentation = model_of({.x = {0.05, 0.1, 0.5, 0.9}}, "phys.ff.pi+ set", wide, wide);
    EXPECT_TRUE(mentions(fragmentation.warnings, "z below 0.05 or Q^2 above 25 GeV^2, so"));
    EXPECT_TRUE(mentions(fragmentation.warnings, "z above 0.9, and the model ends there"));
    EXPECT_EQ(fragmentation.model.domain().z.lo, 0.01);
    EXPECT_NEAR(fragmentation.model.domain().z.hi, 0.9, 1e-15);
}

TEST_F(LhapdfWarnings, TellOfPointsOnlyIfTheyAreExtrapolated) {
    std::string warnings;
    batch::SfEvaluator evaluator(
        Card::parse(sf_card("prokudin", "p", "pi+", "phys.pdf " + write({}))),
        {.backend = Backend::cpu, .on_warning = [&](std::string const& text) { warnings += text; }});
    for (double const Q_sq : {3.0, 1.2}) {
        EXPECT_EQ(warnings, "");
        std::array<double, 1> const fraction{0.3};
        evaluator.structure_functions({fraction, fraction, {&Q_sq, 1}, fraction}, {});
    }
    EXPECT_TRUE(mentions(warnings, "Q^2 below 1.69 GeV^2, so results there are extrapolated"));
}

TEST_F(LhapdfWarnings, TellWhereASetEndsAndWhy) {
    CardModel const error = model_of({"Extrapolator: error\n"}, "phys.pdf set", FROM_ONE_GEV, FROM_ONE_GEV);
    EXPECT_TRUE(mentions(error.warnings, "the model ends there, because its Extrapolator is `error`"));
    EXPECT_NEAR(error.model.continued_below(), 1.69, 1e-15);

    CardModel const off = model_of({}, "phys.pdf set\nphys.continuation off", AMONG_THE_NODES, FROM_ONE_GEV);
    EXPECT_TRUE(mentions(off.warnings,
                         "radiation may reach. The model ends there, because phys.continuation is off"));
    EXPECT_NEAR(off.model.domain().Q_sq.lo, 1.69, 1e-15);
}

TEST(ModelWarnings, TellOfSpinTermsThatAreMissingOnlyWithTargetSpin) {
    auto const model_of = [](char const* hadron, std::string const& spin) {
        host::SfRegion const wide{{0.1, 0.5}, {0.3, 0.7}, {1, 80}, {0, 1}};
        return CardModel(sf_card("prokudin", "p", hadron, "phys.legacy tables\nsetup.target_pol " + spin),
                         {wide, wide});
    };
    std::string const polarised = model_of("K+", "0 1 0").warnings;
    EXPECT_TRUE(mentions(polarised, "no Collins function"));
    EXPECT_TRUE(mentions(polarised, "The polarised grids cover"));
    CardModel const unpolarised = model_of("K+", "0 0 0");
    EXPECT_EQ(unpolarised.warnings, "");
    EXPECT_TRUE(mentions(unpolarised.notes, "no Collins function"));
}

}  // namespace
}  // namespace sidis::test
