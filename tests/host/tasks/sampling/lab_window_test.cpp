#include "host/tasks/sampling/integration.hpp"
#include "host/tasks/sampling/sampler.hpp"
#include "tests/support/runs.hpp"

// Narrow windows, and the versions of the maps that make them limits.
namespace sidis::test {
namespace {

struct OnMaps {
    Estimate total;
    double efficiency;
    kernels::MapChoices maps;

    explicit OnMaps(Card const& card, int highest_version = kernels::latest_map_version,
                    double rel_error = 2e-3) {
        host::Sampler sampler(host::resolve(card, host::Task::sample), on_cpu());
        sampler.train_on_maps(highest_version);
        host::Ranks alone;
        Integral const integral = host::integrate_on(sampler.engine(), sampler.grid(), rel_error, alone);
        total = integral.cross_sections.total.value();
        efficiency = integral.statistics.unweighting_efficiency();
        maps = sampler.grid().maps;
    }
};

TEST(LabWindow, OfTheHadronKeepsTheEfficiencyHoweverNarrow) {
    for (Card const& card :
         {example("paper", {{"cut.lab.theta_h", "12 13"}, {"cut.lab.phi_h", "85 90"}}),
          example("paper", {{"cut.lab.theta_h", "19.9 20"}, {"cut.lab.phi_h", "179.9 180.1"}}),
          example("eic", {{"cut.Q_sq", "10 20"},
                          {"cut.y", "0.05 0.2"},
                          {"cut.lab.eta_h", "0 0.1"},
                          {"cut.lab.phi_h", "10 12"}})}) {
        EXPECT_GT(OnMaps(card).efficiency, 0.5) << card.get("cut.lab.phi_h").value_or("");
    }
}

TEST(LabWindow, OfBothArmsKeepsTheEfficiency) {
    OnMaps const both(example("spectrometer", {{"cut.lab.phi_k2", "73 107"}, {"cut.lab.phi_h", "-102 -78"}}));
    EXPECT_GT(both.efficiency, 0.5);
    EXPECT_EQ(both.maps.hadron_about_beam, 1);
}

TEST(LabWindow, GivesOneCrossSectionOnBothMapsOfTheHadron) {
    for (Card const& card :
         {example("spectrometer", {{"cut.lab.phi_k2", "73 107"}, {"cut.lab.phi_h", "-102 -78"}}),
          example("paper", {{"mc.nrad.enable", "off"}, {"cut.phi", "-20 20"}, {"cut.lab.phi_h", "100 120"}}),
          example("eic", {{"cut.lab.eta_h", "1 1.5"}, {"cut.phi", "0 30"}, {"cut.lab.phi_h", "170 200"}})}) {
        OnMaps const about_beam(card), about_q(card, 1, 5e-3);
        ASSERT_EQ(about_beam.maps.hadron_about_beam - about_q.maps.hadron_about_beam, 1) << card.name();
        EXPECT_TRUE(agree(about_beam.total, about_q.total)) << card.name();
    }
}

TEST(LabWindow, BesideACutOnPhiHIsSampledAboutTheBeam) {
    Card const card = example("paper", {{"phys.rc_method", "none"},
                                        {"cut.lab.theta_h", "15 15.5"},
                                        {"cut.phi_h", "0 180"},
                                        {"cut.phi", "0 90"}});
    OnMaps const second(card), first(card, 1, 5e-3);
    EXPECT_GT(second.efficiency, 3 * first.efficiency);
    EXPECT_TRUE(agree(second.total, first.total));
}

TEST(MapVersion2, MakesLimitsOfROrTheAngleOfQ) {
    for (Keys const& cut : {Keys{{"cut.r", "1.19 1.21"}}, Keys{{"cut.lab.theta_q", "9.9 10"}}}) {
        OnMaps const second(example("paper", cut)), first(example("paper", cut), 1, 5e-3);
        EXPECT_EQ(second.maps.version, 2);
        EXPECT_GT(second.efficiency, 3 * first.efficiency) << cut[0].first;
        EXPECT_TRUE(agree(second.total, first.total)) << cut[0].first;
    }
}

TEST(MapVersion2, IsNotUsedWhereItChangesNothing) {
    EXPECT_EQ(OnMaps(example("spectrometer")).maps.version, 1);
}

}  // namespace
}  // namespace sidis::test
