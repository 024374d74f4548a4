#include "host/base/card/settings.hpp"

#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

/// The paper's card, with the lines of `changes` set on it.
Card paper_with(std::string const& changes) {
    Card card = Card::load(test::card_path("paper")).set("mc.seed", "1");
    Card const changed = Card::parse(changes, "c");
    for (auto const& entry : changed.entries()) card.set(entry.key, entry.value, entry.origin);
    return card;
}

Settings resolved_with(std::string const& changes) { return resolve(paper_with(changes), Task::generate); }

std::vector<std::string> notes_with(std::string const& changes) {
    std::vector<std::string> notes;
    resolve(paper_with(changes), Task::generate, [&](std::string const& note) { notes.push_back(note); });
    return notes;
}

TEST(Settings, HoldTheCardsValuesInRadians) {
    Settings const s = resolved_with(
        "setup.beam mu+\nsetup.target_energy 275\nsetup.target_pol 0.1 0.2 0.3\ncut.phi 0 "
        "360\ncut.lab.theta_h 0 90\n"
        "phys.ff.pi+ dss 2\nphys.model.sivers_d 1 2 3\nphys.model.width_D1 0.3\nmc.flip_target 0.25\n"
        "file.precision single\nphys.legacy longitudinal_sign\nmc.negative_weights keep");
    EXPECT_EQ(s.beams.lepton, part::Lepton::MU);
    EXPECT_EQ(s.beams.lepton_charge, 1);
    EXPECT_EQ(s.beams.target_energy, 275);
    EXPECT_EQ(s.beams.target_pol, (std::array{0.1, 0.2, 0.3}));
    EXPECT_EQ(s.cuts[kernels::var_phi].value_or(kernels::Bound{}).hi, 2 * PI);
    EXPECT_EQ(s.cuts[kernels::var_theta_h].value_or(kernels::Bound{}).hi, PI / 2);
    EXPECT_EQ(s.cuts[kernels::var_Q_sq].value_or(kernels::Bound{}).hi, 3.5);
    EXPECT_FALSE(s.cuts[kernels::var_y]);
    EXPECT_EQ(s.model.fragmentation.at(part::Hadron::PI_P).member, 2);
    EXPECT_EQ(s.model.parameters.sivers_d.b, 3);
    EXPECT_EQ(s.model.parameters.width_D1, 0.3);
    EXPECT_EQ(s.mc.flip_target, 0.25);
    EXPECT_EQ(s.mc.num_events, 10000U);
    EXPECT_TRUE(s.file.single_precision && s.physics.legacy_longitudinal_sign && s.mc.keep_negative);
    EXPECT_FALSE(s.physics.legacy_tables || s.physics.legacy_running_alpha);
    EXPECT_EQ(s.cite("cut.phi"), "c:4: cut.phi 0 360");
}

TEST(Settings, FiltersIntersect) {
    auto const kept = [](std::string const& filters) {
        std::string bits = resolved_with("phys.sf_set " + filters + " test").model.selected.to_string();
        return std::string(bits.rbegin(), bits.rend());
    };
    EXPECT_EQ(kept("xx"), "111111111111111111");
    EXPECT_EQ(kept("leading"), "010101010101010100");
    EXPECT_EQ(kept("subleading"), "101010101010101011");
    EXPECT_EQ(kept("uu"), "111100000000000000");
    EXPECT_EQ(kept("up"), "000011111111000000");
    EXPECT_EQ(kept("xl"), "000011000000011000");
    EXPECT_EQ(kept("lx xt"), "000000000000000111");
    EXPECT_EQ(kept("select11 ut"), "000000000001000000");
}

TEST(Settings, OnlyToyAndTestTakeTheWholeDeuteron) {
    EXPECT_EQ(resolved_with("setup.target d").beams.target_mass, MASS_P);
    EXPECT_EQ(resolved_with("setup.target n").beams.target_mass, MASS_N);
    EXPECT_EQ(resolved_with("setup.target He3\nphys.sf_set toy").beams.target_mass, MASS_P);
    EXPECT_EQ(resolved_with("setup.target d\nphys.sf_set toy\nphys.mass_threshold 2").beams.target_mass,
              MASS_D);
}

TEST(Settings, EachTaskRequiresOnlyItsOwnKeys) {
    Card card = Card::parse("phys.sf_set toy\nsetup.target p\nsetup.hadron pi0");
    auto const fault = [&](Task task) { return test::refusal_of([&] { resolve(card, task); }); };
    EXPECT_NO_THROW(resolve(card, Task::structure_functions));
    EXPECT_TRUE(test::mentions(fault(Task::evaluate), "lacks setup.beam, setup.beam_energy"));
    card = Card::load(test::data_path("toy/e_6_unpolarised.params")).set("cut.tau", "0 1");
    EXPECT_NO_THROW(resolve(card, Task::evaluate));
    EXPECT_TRUE(test::mentions(fault(Task::sample), "lacks phys.rc_method."));
    card.set("phys.rc_method", "none");
    EXPECT_NO_THROW(resolve(card, Task::sample));
    EXPECT_TRUE(test::mentions(fault(Task::generate), "mc.num_events"));
    card = Card::parse(
        "mc.num_events 1\nmc.luminosity 1\nphys.sf_set toy\nphys.rc_method none\nphys.mass_threshold 1\n"
        "setup.beam e\nsetup.target p\nsetup.hadron pi0\nsetup.beam_energy 6\nsetup.beam_pol "
        "0\nsetup.target_pol 0 0 0");
    EXPECT_TRUE(test::mentions(fault(Task::generate), "card:2: mc.luminosity 1: mc.num_events is set too"));
}

TEST(Settings, RefuseContradictions) {
    for (auto const& [changes, cause] : std::initializer_list<std::pair<char const*, char const*>>{
             {"phys.sf_set toy\nphys.model.width_f1 0.3",
              "c:2: phys.model.width_f1 0.3: the set toy would ignore"},
             {"phys.sf_table t.csv", "use phys.sf_set table"},
             {"phys.sf_set plugin", "phys.sf_plugin"},
             {"phys.mass_threshold 0.9", "from 0.9382720813"},
             {"setup.target d\nphys.mass_threshold 2.01", "per nucleon"},
             {"setup.beam tau\nsetup.beam_energy 1.5", "lepton's mass"},
             {"setup.target_energy 0.5", "target's mass"},
             {"phys.rc_method none\nmc.nrad.enable off", "no events are left"},
             {"cut.phi 0 90\ncut.lab.phi_k2 30 60", "cut.phi cuts on the same angle"},
             {"cut.lab.eta_k 1 2", "mc.nrad.enable off"},
             {"cut.R 1 2", "mc.nrad.enable off"},
             {"cut.k_0_bar 0.005 1", "Cover that range"},
             {"cut.k_0_bar 0 0.01", "End the cut above"},
             {"mc.unweight on\nmc.rad.gen.rej_scale 1", "weighted"},
         }) {
        std::string const lines = changes;
        EXPECT_TRUE(test::mentions(test::refusal_of([&] { resolved_with(lines); }), cause));
    }
}

TEST(Settings, NoteWhatHasNoEffect) {
    EXPECT_TRUE(notes_with("strict on\nversion 5.0\ncut.k_0_bar 0 1").empty());
    EXPECT_EQ(notes_with("mc.nrad.init.max_cells 100\nmc.rad.init.uid -7\nmc.rad.init.target_eff 0.5").size(),
              1U);
    EXPECT_TRUE(test::mentions(notes_with("phys.sf_set toy\nphys.legacy all").at(0), "tables"));
}

TEST(Settings, DependentDefaults) {
    EXPECT_TRUE(resolved_with("").mc.unweight);
    EXPECT_FALSE(resolved_with("mc.rad.gen.rej_scale 0").mc.unweight);
    EXPECT_FALSE(resolved_with("phys.rc_method none\nmc.rad.enable on").mc.rad_enabled);
    Settings const drawn = resolved_with("mc.seed any");
    EXPECT_FALSE(drawn.mc.seed_given);
    EXPECT_EQ(resolve(drawn.card, Task::generate).mc.seed, drawn.mc.seed);
}

TEST(Settings, ResolvedKeysLoadBackForAnyTask) {
    std::vector<Card> cards = {
        paper_with("phys.sf_set lt subleading toy\nphys.legacy all\nmc.nrad.gen.rej_scale 0.1\nfile.event 'a "
                   "#1.h5'"),
        paper_with(
            "phys.pdf \"set 7\"\nphys.rc_method none\ncut.R 1 2\ncut.phi 0.1 33.3\nmc.luminosity 1e-3"),
        paper_with("phys.sf_set table\nphys.sf_table t.csv\nmc.nrad.enable no\ncut.lab.theta_k 1 2")};
    for (auto const& file : std::filesystem::directory_iterator(test::source_path("examples/cards"))) {
        cards.push_back(Card::load(file));
    }
    for (Card const& card : cards) {
        auto const resolved = resolve(card, Task::generate).resolved;
        Card by_set;
        std::string text;
        for (auto const& [key, value] : resolved) {
            by_set.set(key, value);
            text.append(key).append(" ").append(value).append("\n");
        }
        EXPECT_EQ(resolve(by_set, Task::generate).resolved, resolved);
        EXPECT_EQ(resolve(Card::parse(text), Task::structure_functions).resolved, resolved);
    }
}

TEST(Settings, PhysicsKeysAreThoseThatShapeTheCrossSection) {
    auto const physics = [](std::string const& changes) {
        return physics_keys(resolved_with(changes).resolved);
    };
    auto const paper = physics("");
    EXPECT_EQ(paper.size(), 13U);  // the card's own, less the count and the default soft threshold
    EXPECT_EQ(
        physics(
            "setup.vertex_z -1 1\nsetup.raster 1\nmc.seed 9\nmc.unweight off\nfile.gen g\nphys.sf_data d\n"
            "cut.phi -180 180\ncut.k_0_bar 0 inf\nphys.model.width_f1 .250\nsetup.beam "
            "electron\nmc.rad.init.uid 3"),
        paper);
    for (char const* change :
         {"mc.rad.enable off", "mc.flip_beam on", "phys.soft_threshold 0.02", "cut.y 0 0.5",
          "phys.model.width_f1 0.3", "phys.sf_set uu prokudin", "setup.beam e+"}) {
        EXPECT_NE(physics(change), paper) << change;
    }
}

}  // namespace
}  // namespace sidis::host
